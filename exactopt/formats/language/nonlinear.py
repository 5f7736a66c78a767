"""Statements to a non-linear problem."""

import re
from collections.abc import Container, Iterator
from fractions import Fraction

from exactopt.formats.language.formulas import RESERVED
from exactopt.formats.language.lexer import Token, tokenize
from exactopt.formats.language.logic import FullParser
from exactopt.formats.language.scope import Scope
from exactopt.formats.language.syntax import Comparison, Declaration, Objective, Statement
from exactopt.formats.source import Source
from exactopt.model.errors import InputError
from exactopt.model.expressions import Expression, Number, Operation, difference, substitute, symbols
from exactopt.model.linear import Variable
from exactopt.model.names import in_textbook_order
from exactopt.model.nonlinear import NonlinearProgram, Range, Requirement

_FACTOR = re.compile(r"pi|[^\W\d_]\d*")
_USUAL = re.compile(r"[xyzπ]|pi|x\d+")


def _is_label(tokens: list[Token], k: int) -> bool:
    return tokens[k + 1].text == ":"


def with_products(tokens: list[Token], source: Source, known: Container[str] = ()) -> Iterator[Token]:
    """`xy` is x times y where both are variables, as it is on paper."""
    names = {token.text for token in tokens if token.kind == "name"}
    for k, token in enumerate(tokens):
        factors = _FACTOR.findall(token.text) if token.kind == "name" and token.text not in known else []
        if (
            len(factors) > 1
            and "".join(factors) == token.text
            and len(set(factors)) == len(factors)
            and token.word not in {*RESERVED, "min", "max", "at", "of", "st"}
            and not _is_label(tokens, k)
            and all(factor in names or factor in known or _USUAL.fullmatch(factor) for factor in factors)
        ):
            source.warn(f"{token.text} is read as {'*'.join(factors)}")
            yield token._replace(text=factors[0])
            yield from (token._replace(text=factor, spaced=False) for factor in factors[1:])
        else:
            yield token


def _formulas(statement: Statement) -> list[Expression]:
    if isinstance(statement, Objective):
        return [statement.expression]
    return [statement.left, statement.right] if isinstance(statement, Comparison) else []


def _raises_e(expression: Expression) -> bool:
    """Whether `e` has a variable in its exponent, and so is no variable itself."""
    if not isinstance(expression, Operation):
        return False
    if (
        expression.operator == "^"
        and expression.operands[0][0] == "e"
        and any(symbols(expression.operands[1]))
    ):
        return True
    return any(map(_raises_e, expression.operands))


def with_constants(expression: Expression, euler: bool) -> Expression:
    place = expression.place
    for name in ("pi", "π"):
        expression = substitute(expression, name, Operation("pi", (), place))
    e = Operation("exp", (Number(Fraction(1), place),), place)
    return substitute(expression, "e", e) if euler else expression


def read_scope(source: Source) -> Scope:
    statements = list(FullParser(source, list(with_products(tokenize(source), source))).statements())
    euler = any(_raises_e(formula) for statement in statements for formula in _formulas(statement))
    for k, statement in enumerate(statements):
        formulas = [with_constants(formula, euler) for formula in _formulas(statement)]
        if isinstance(statement, Objective):
            statements[k] = statement._replace(expression=formulas[0])
        elif isinstance(statement, Comparison):
            statements[k] = statement._replace(left=formulas[0], right=formulas[1])
    return Scope(statements, source)


def nonlinear_program(
    scope: Scope, refusal: InputError | None = None, linear: bool = False
) -> NonlinearProgram:
    """With `linear` the variables keep the default sign of a linear problem."""
    whole = any(isinstance(s, Declaration) and s.quality != "free" for s in scope.statements)
    if whole or scope.alternatives or scope.value_sets:
        cause = "integers and alternatives are for linear problems"
        raise InputError(
            f"{refusal.cause}, and {cause}" if refusal else cause, (refusal or scope.objective[2]).place
        )
    free = (scope.signed.get(name, Variable(name, None)) for name in in_textbook_order(scope.first))
    if not (variables := scope.variables() if linear else tuple(free)):
        raise InputError("the problem has no variables", scope.objective.expression.place)
    rows = tuple(
        Requirement(row.label.name if row.label else "", difference(row.left, row.right), row.relation)
        for row in scope.rows
    )
    sense, name, objective = scope.objective
    parameter = scope.parameter and Range(scope.parameter.symbol.name, *scope.parameter[1:])
    return NonlinearProgram(
        sense, objective, rows, variables, name, parameter, refusal, warnings=scope.source.warnings
    )
