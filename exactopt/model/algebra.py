"""Dense exact linear algebra for problems of hand size."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from exactopt.model.numbers import ONE, ZERO, Vector


def subtract(row: Sequence[Fraction], factor: Fraction, other: Sequence[Fraction]) -> Vector:
    """The row operation row - factor * other."""
    if not factor:
        return tuple(row)
    return tuple(a - factor * b if b else a for a, b in zip(row, other, strict=True))


def transpose(rows: Sequence[Sequence[Fraction]], width: int) -> list[Vector]:
    return [tuple(row[j] for row in rows) for j in range(width)]


def unit(position: int, length: int) -> Vector:
    return tuple(ONE if i == position else ZERO for i in range(length))


def echelon(rows: Iterable[Sequence[Fraction]]) -> dict[int, Vector]:
    """The non-zero rows of a row echelon form, by the column of their leading 1."""
    found: dict[int, Vector] = {}
    for row in rows:
        for lead in range(len(row)):
            if row[lead] and lead in found:
                row = subtract(row, row[lead], found[lead])
            elif row[lead]:
                found[lead] = tuple(entry / row[lead] for entry in row)
                break
    return found


def rank(rows: Iterable[Sequence[Fraction]]) -> int:
    return len(echelon(rows))


def _back_substitute(found: dict[int, Vector], start: Vector) -> Vector:
    values = list(start)
    for lead in sorted(found, reverse=True):
        values[lead] = -sum((a * x for a, x in zip(found[lead], values, strict=True) if a and x), ZERO)
    return tuple(values)


def solve(rows: Sequence[Sequence[Fraction]], rhs: Sequence[Fraction], unknowns: int) -> Vector | None:
    """One solution of rows * x = rhs, with 0 wherever there is a choice; None if there is none."""
    found = echelon((*row, -value) for row, value in zip(rows, rhs, strict=True))
    return None if unknowns in found else _back_substitute(found, unit(unknowns, unknowns + 1))[:-1]


def null_vector(rows: Iterable[Sequence[Fraction]], unknowns: int) -> Vector | None:
    """A non-zero solution of rows * x = 0, if there is one."""
    found = echelon(rows)
    free = next((j for j in range(unknowns) if j not in found), None)
    return None if free is None else _back_substitute(found, unit(free, unknowns))
