"""Solving with a sparse basis exactly.

Cheap pivots are eliminated in rationals. What is left once they run out is a core, on which fractions would grow
long, so FLINT solves it by p-adic lifting instead.
"""

from heapq import heapify, heappop, heappush
from typing import Any

from gmpy2 import lcm, mpq, mpz

from exactopt.methods.large.sparse import Rational, Sparse

_SMALL_CORE = 40
_DEAREST_PIVOT = 400
_LONGEST_PIVOT = 700
"""In bits."""


class SingularError(ArithmeticError):
    """The columns are dependent."""


def _subtract(target: Sparse, factor: Rational, other: Sparse) -> None:
    for k, a in other.items():
        target[k] = target[k] - factor * a if k in target else -factor * a


class _Core:
    """Each row is scaled to integers."""

    def __init__(self, rows: dict[int, Sparse], columns: list[int]) -> None:
        import flint

        self.flint: Any = flint
        self.rows, self.columns, place = list(rows), columns, {j: k for k, j in enumerate(columns)}
        self.scales = [lcm(*(a.denominator for a in row.values())) for row in rows.values()]
        self.matrix = self.flint.fmpz_mat(len(rows), len(rows))
        for i, (row, scale) in enumerate(zip(rows.values(), self.scales, strict=True)):
            for j, a in row.items():
                self.matrix[i, place[j]] = int(a * scale)
        # Full rank modulo a prime proves full rank.
        if self.flint.nmod_mat(self.matrix, 2**31 - 1).rank() < len(rows) and self.matrix.rank() < len(rows):
            raise SingularError

    def _solve(self, matrix: Any, rhs: list[Rational]) -> list[Rational]:
        if not any(rhs):
            return rhs
        common = lcm(*(b.denominator for b in rhs))
        solved = matrix.solve(self.flint.fmpz_mat(len(rhs), 1, [int(b * common) for b in rhs]))
        return [mpq(mpz(int(x.p)), mpz(int(x.q))) / common for x in solved.entries()]

    def solve(self, rhs: Sparse) -> Sparse:
        scaled = [rhs.get(i, mpq(0)) * scale for i, scale in zip(self.rows, self.scales, strict=True)]
        return dict(zip(self.columns, self._solve(self.matrix, scaled), strict=True))

    def solve_transposed(self, rhs: Sparse) -> Sparse:
        solved = self._solve(self.matrix.transpose(), [rhs.get(j, mpq(0)) for j in self.columns])
        return {i: y * scale for i, y, scale in zip(self.rows, solved, self.scales, strict=True)}


class Factor:
    """Of a square matrix given by columns. `replace` keeps it up to date as the basis changes."""

    def __init__(self, columns: list[Sparse]) -> None:
        self.steps: list[tuple[int, int, Rational, Sparse, Sparse]] = []
        """The pivot's row, column and value, the rest of its row, and the multiples taken from other rows."""
        self.updates: list[tuple[int, Rational, Sparse]] = []
        rows: dict[int, Sparse] = {i: {} for i in range(len(columns))}
        for j, column in enumerate(columns):
            for i, a in column.items():
                rows[i][j] = a
        holders = {j: set(column) for j, column in enumerate(columns)}
        self._eliminate(rows, holders)
        if not (all(rows.values()) and all(holders.values())):
            raise SingularError
        self.core = _Core(rows, list(holders)) if rows else None

    def _eliminate(self, rows: dict[int, Sparse], holders: dict[int, set[int]]) -> None:
        """Rows with one entry first; then the shortest column, in its shortest row."""
        singles = [i for i, row in rows.items() if len(row) == 1]
        queue = [(len(held), j) for j, held in holders.items()]
        heapify(queue)
        while singles or queue:
            if singles:
                if len(rows.get(i := singles.pop(), ())) != 1:
                    continue
                j = next(iter(rows[i]))
            else:
                count, j = heappop(queue)
                if count != len(holders.get(j, ())) or not count:
                    continue
                i = min(holders[j], key=lambda i: len(rows[i]))
                long = (
                    count > 1 and max(a.denominator.bit_length() for a in rows[i].values()) > _LONGEST_PIVOT
                )
                if len(rows) > _SMALL_CORE and (long or (count - 1) * (len(rows[i]) - 1) > _DEAREST_PIVOT):
                    continue
            row, multiples = rows.pop(i), {}
            pivot = row.pop(j)
            for k in holders.pop(j) - {i}:
                other = rows[k]
                factor = multiples[k] = other.pop(j) / pivot
                for column, a in row.items():
                    if value := other.get(column, 0) - factor * a:
                        other[column] = value
                        holders[column].add(k)
                    else:
                        del other[column]
                        holders[column].discard(k)
                singles += [k] * (len(other) == 1)
            for column in row:
                holders[column].discard(i)
                heappush(queue, (len(holders[column]), column))
            self.steps.append((i, j, pivot, row, multiples))

    def solve(self, given: Sparse) -> Sparse:
        rhs = dict(given)
        for i, _, _, _, multiples in self.steps:
            if multiples and (value := rhs.get(i)):
                _subtract(rhs, value, multiples)
        x = self.core.solve(rhs) if self.core else {}
        for i, j, pivot, row, _ in reversed(self.steps):
            if value := rhs.get(i, 0) - sum(a * x[k] for k, a in row.items() if k in x):
                x[j] = value / pivot
        for j, pivot, rest in self.updates:
            if x.get(j):
                x[j] /= pivot
                _subtract(x, x[j], rest)
        return {j: value for j, value in x.items() if value}

    def solve_transposed(self, given: Sparse) -> Sparse:
        rhs, y = dict(given), {}
        for j, pivot, rest in reversed(self.updates):
            rhs[j] = (rhs.get(j, 0) - sum(a * rhs[k] for k, a in rest.items() if k in rhs)) / pivot
        for i, j, pivot, row, _ in self.steps:
            if value := rhs.get(j):
                y[i] = value / pivot
                _subtract(rhs, y[i], row)
        y |= self.core.solve_transposed(rhs) if self.core else {}
        for i, _, _, _, multiples in reversed(self.steps):
            if value := sum(factor * y[k] for k, factor in multiples.items() if k in y):
                y[i] = y.get(i, 0) - value
        return {i: value for i, value in y.items() if value}

    def replace(self, position: int, solved: Sparse) -> None:
        """`solved` is what `solve` gave for the new column."""
        self.updates.append((position, solved[position], {k: a for k, a in solved.items() if k != position}))
