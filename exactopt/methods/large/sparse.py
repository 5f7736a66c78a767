"""A linear program as columns: minimise c x subject to A x - r = 0, with bounds on x and on the row values r."""

from fractions import Fraction
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactopt.model.linear import LinearProgram
from exactopt.model.numbers import in_lowest_terms

Rational = Any
"""gmpy2's mpq."""

Sparse = dict[int, Rational]


class Basis(NamedTuple):
    """A variable that is not basic stands at its upper bound if it is listed so, else at its lower one, else at 0."""

    basic: list[int]
    at_upper: set[int]


def rational(number: Fraction) -> Rational:
    return mpq(number.numerator, number.denominator)


def fraction(number: Rational) -> Fraction:
    return in_lowest_terms(int(number.numerator), int(number.denominator))


class SparseProgram:
    """The variables are the problem's, and then one for each row. The two limits of a range share a row."""

    def __init__(self, problem: LinearProgram) -> None:
        place = {name: j for j, name in enumerate(problem.names)}
        self.width, self.row_of = len(place), list[int]()
        self.columns: list[Sparse] = [{} for _ in place]
        self.costs = [-problem.sense.sign * rational(problem.cost(name)) for name in place]
        self.lower, self.upper = (
            [None if (b := v.bound(side)) is None else rational(b) for v in problem.variables]
            for side in (-1, 1)
        )
        previous = None
        for row in problem.constraints:
            if not (
                previous and previous.terms is row.terms and previous.relation.sign * row.relation.sign < 0
            ):
                i = len(self.columns) - self.width
                for name, a in row.terms.items():
                    self.columns[place[name]][i] = mpq(a.numerator, a.denominator)
                self.columns.append({i: mpq(-1)})
                self.costs.append(mpq(0))
                self.lower.append(None)
                self.upper.append(None)
                previous = row
            else:
                previous = None
            self.row_of.append(len(self.columns) - self.width - 1)
            for bounds in [self.lower] * (row.relation.sign <= 0) + [self.upper] * (row.relation.sign >= 0):
                bounds[-1] = rational(row.rhs)
        self.height = len(self.columns) - self.width

    def slack_basis(self) -> Basis:
        return Basis(list(range(self.width, len(self.columns))), set())

    def resting(self, j: int, at_upper: bool) -> Rational:
        """Where a variable that is not basic stands."""
        first, second = (self.upper[j], self.lower[j]) if at_upper else (self.lower[j], self.upper[j])
        return first if first is not None else second if second is not None else mpq(0)
