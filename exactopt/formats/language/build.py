"""Statements to a problem."""

from contextlib import suppress

from exactopt.formats.language.linearise import NotLinearError, Other, linearise, refuse
from exactopt.formats.language.logic import FullParser
from exactopt.formats.language.scope import Scope
from exactopt.formats.language.syntax import Comparison
from exactopt.formats.source import Source
from exactopt.model.errors import InputError
from exactopt.model.expressions import difference
from exactopt.model.linear import Affine, Constraint, LinearProgram
from exactopt.model.problem import Problem


def read_scope(source: Source) -> Scope:
    return Scope(list(FullParser(source).statements()), source)


def _linear_problem(scope: Scope) -> Problem:
    if not (scope.parameter or scope.alternatives or scope.value_sets):
        with suppress(NotLinearError):
            return linear_program(scope, linearise(scope.objective.expression))
    from exactopt.formats.language.variants import variant

    return variant(scope)


def read_program(source: Source) -> Problem:
    try:
        return _linear_problem(read_scope(source.copy()))
    except NotLinearError as refusal:
        from exactopt.formats.language import nonlinear

        return nonlinear.nonlinear_program(nonlinear.read_scope(source), refusal)


def read_formulas(source: Source) -> Problem:
    """For the non-linear commands, to which a ratio or an absolute value is a formula like any other."""
    from exactopt.formats.language import nonlinear

    problem = None
    with suppress(InputError):
        problem = _linear_problem(nonlinear.read_scope(source.copy()))
    if isinstance(problem, LinearProgram):
        return problem
    return nonlinear.nonlinear_program(
        nonlinear.read_scope(source), linear=getattr(problem, "variety", "") == "parametric"
    )


def linear_program(scope: Scope, objective: Affine, other: Other = refuse) -> LinearProgram:
    constraints = tuple(constraint(row, other) for row in scope.rows)
    variables = scope.variables()
    if not variables:
        mend = "Name the unknowns, as in 'max 3x + 2y'. A term such as 3e1 is the number 30; write 3*e1."
        raise InputError("the problem has no variables", scope.objective.expression.place, mend)
    sense, name, _ = scope.objective
    return LinearProgram(
        sense, objective, constraints, variables, name, scope.unsigned(), warnings=scope.source.warnings
    )


def constraint(row: Comparison, other: Other = refuse) -> Constraint:
    moved = linearise(difference(row.left, row.right), other)
    return Constraint(row.label.name if row.label else "", moved.terms, row.relation, -moved.constant)
