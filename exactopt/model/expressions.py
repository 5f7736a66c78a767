"""Formulas as the parser builds them. Users' text is never evaluated."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from exactopt.model.errors import Place


class Number(NamedTuple):
    value: Fraction
    place: Place


class Symbol(NamedTuple):
    name: str
    place: Place


class Operation(NamedTuple):
    """`+`, `*`, `/`, `^` or a function such as `abs`, applied to operands."""

    operator: str
    operands: tuple["Expression", ...]
    place: Place


Expression: TypeAlias = Number | Symbol | Operation


def negated(expression: Expression) -> Expression:
    place = expression.place
    if isinstance(expression, Number):
        return Number(-expression.value, place)
    return Operation("*", (Number(Fraction(-1), place), expression), place)


def difference(left: Expression, right: Expression) -> Expression:
    return Operation("+", (left, negated(right)), left.place)


def symbols(expression: Expression) -> Iterator[Symbol]:
    """Every mention of a name, from left to right."""
    if isinstance(expression, Symbol):
        yield expression
    elif isinstance(expression, Operation):
        for operand in expression.operands:
            yield from symbols(operand)


def substitute(expression: Expression, name: str, value: Expression) -> Expression:
    if isinstance(expression, Operation):
        return expression._replace(operands=tuple(substitute(e, name, value) for e in expression.operands))
    return value if isinstance(expression, Symbol) and expression.name == name else expression
