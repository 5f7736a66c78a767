"""Problems given as plain Python lists."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational

from exactopt.formats.numbers import read_number
from exactopt.model.errors import InputError
from exactopt.model.linear import Affine, Constraint, LinearProgram, Relation, Variable
from exactopt.model.problem import Sense

Numeric = int | float | str | Fraction | Decimal
"""A float means the decimal that it prints as, so 0.1 is 1/10."""


def number(value: Numeric, where: str) -> Fraction:
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    found = read_number(str(value))
    if found is None:
        raise InputError(f"{where} is {value!r}, which is not a finite number")
    return found


def vector(values: Iterable[Numeric], where: str, length: int | None = None) -> tuple[Fraction, ...]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{where} must be a list of numbers")
    found = tuple(number(value, f"{where}[{i}]") for i, value in enumerate(values))
    if length is not None and len(found) != length:
        raise InputError(f"{where} has {len(found)} entries, but {length} are needed")
    return found


def labels(given: Sequence[str] | None, stem: str, count: int, where: str) -> tuple[str, ...]:
    names = tuple(f"{stem}{i}" for i in range(1, count + 1)) if given is None else tuple(map(str, given))
    if len(set(names)) != count or len(names) != count:
        raise InputError(f"{where} must hold {count} different names")
    return names


def linear_program(
    objective: Sequence[Numeric],
    rows: Sequence[Sequence[Numeric]],
    rhs: Sequence[Numeric],
    *,
    maximize: bool,
    relations: str | Sequence[str] = "<=",
    bounds: Sequence[tuple[Numeric | None, Numeric | None]] | None = None,
    names: Sequence[str] | None = None,
) -> LinearProgram:
    """Build an LP from its numbers.

    `relations` is "<=", ">=" or "=", for all rows or one for each. `bounds` holds (lower, upper) for each
    variable, with None for no bound; without it the variables are non-negative.
    """
    costs = vector(objective, "objective")
    named = labels(names, "x", len(costs), "names")
    limits = vector(rhs, "rhs", len(rows))
    signs = [relations] * len(rows) if isinstance(relations, str) else list(relations)
    if len(signs) != len(rows) or not set(signs) <= set(Relation):
        raise InputError('relations must be "<=", ">=" or "=", for all rows or one for each')
    if bounds is not None and (len(bounds) != len(costs) or any(len(pair) != 2 for pair in bounds)):
        raise InputError(f"bounds must hold a (lower, upper) pair for each of the {len(costs)} variables")

    def terms(row: Iterable[Fraction]) -> dict[str, Fraction]:
        return {name: entry for name, entry in zip(named, row, strict=True) if entry}

    def bound(j: int, side: int) -> Fraction | None:
        given = (0, None)[side] if bounds is None else bounds[j][side]
        return (
            None
            if given in (None, float("inf") if side else -float("inf"))
            else number(given or 0, f"bounds[{j}]")
        )

    return LinearProgram(
        Sense.MAX if maximize else Sense.MIN,
        Affine(terms(costs)),
        tuple(
            Constraint(
                f"c{i + 1}", terms(vector(row, f"rows[{i}]", len(costs))), Relation(signs[i]), limits[i]
            )
            for i, row in enumerate(rows)
        ),
        tuple(Variable(name, bound(j, 0), bound(j, 1)) for j, name in enumerate(named)),
    )
