"""Dictionaries: equations that give each basic variable in terms of the others."""

import re
from fractions import Fraction
from typing import NamedTuple

from exactopt.formats.language.formulas import Formulas
from exactopt.formats.language.lexer import tokenize
from exactopt.formats.language.linearise import linearise
from exactopt.formats.source import Source
from exactopt.homework.cells import Written, decimal_places, name_of, plain_number
from exactopt.homework.simplex.written import Row, WrittenTableau
from exactopt.homework.text import Line
from exactopt.model.errors import InputError
from exactopt.model.expressions import Number, substitute
from exactopt.model.numbers import ZERO, WithM

_EQUATION = re.compile(
    r"(?i)\s*(?:(?:max|min)\w*\s+)?(-?[^\W\d][\w'{}]*)\s*=(?:[^=<>≤≥,;:]+=)*([^=<>≤≥,;:]+?)[,.;]?\s*"
)


class Solved(NamedTuple):
    """name = constant + terms. `terms` is None if the right side cannot be read."""

    line: int
    name: str
    terms: dict[str, Written] | None
    constant: Written


def read_equation(line: Line) -> Solved | None:
    match = _EQUATION.fullmatch(line.text.replace("|", " "))
    if not match:
        return None
    try:
        formulas = Formulas(tokenize(Source(match[2])))
        expression = formulas.expression()
        low, high = (
            linearise(substitute(expression, "M", Number(Fraction(m), expression.place))) for m in (0, 1)
        )
    except InputError:
        return Solved(line.number, name_of(match[1]), None, plain_number(0))
    places = decimal_places(match[2])

    def number(a: Fraction, b: Fraction) -> Written:
        return Written(WithM(b - a, a), places)

    terms = {
        name: number(low.terms.get(name, ZERO), high.terms.get(name, ZERO))
        for name in (*low.terms, *high.terms)
    }
    return Solved(
        line.number,
        name_of(match[1]),
        None if formulas.peek().text else terms,
        number(low.constant, high.constant),
    )


def as_tableau(equations: list[Solved], objectives: list[Solved]) -> WrittenTableau:
    """A basic variable's terms move to the left, as in a tableau; an objective's stay as they are."""
    basic = [equation.name for equation in equations if equation not in objectives]
    names = list(dict.fromkeys([*(name for equation in equations for name in equation.terms or ()), *basic]))
    rows = []
    for equation in equations:
        sign = 1 if equation in objectives else -1
        terms = {name: value.times(sign) for name, value in (equation.terms or {}).items()}
        if sign < 0:
            terms[equation.name] = Written(
                terms.get(equation.name, plain_number(0)).value.plus(plain_number(1).value)
            )
        rows.append(
            Row(
                equation.line,
                equation.name,
                [terms.get(name, plain_number(0)) for name in names],
                equation.constant,
            )
        )
    return WrittenTableau(equations[0].line, names, rows, dictionary=True)
