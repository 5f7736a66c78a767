"""The Hungarian method."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from exactopt.methods.steps import Run, Step
from exactopt.methods.transport.plan import balanced
from exactopt.methods.transport.solution import Pairings, Shipments, optimal, other_optimum
from exactopt.model.names import fresh
from exactopt.model.numbers import ONE, ZERO, Vector
from exactopt.model.problem import Record, Sense
from exactopt.model.tables import Assignment, Costs, Position


class Cover(NamedTuple):
    """Lines through rows and columns."""

    rows: frozenset[int]
    columns: frozenset[int]

    def times(self, cell: Position) -> int:
        return (cell[0] in self.rows) + (cell[1] in self.columns)


@dataclass(frozen=True)
class Matrix:
    """A square matrix, after subtracting u from its rows and v from its columns."""

    rows: tuple[str, ...]
    columns: tuple[str, ...]
    entries: Costs
    u: Vector
    v: Vector

    def subtract(self, u: Sequence[Fraction], v: Sequence[Fraction]) -> "Matrix":
        entries = tuple(
            tuple(None if entry is None else entry - a - b for entry, b in zip(row, v, strict=True))
            for row, a in zip(self.entries, u, strict=True)
        )
        u, v = ([a + b for a, b in zip(*pair, strict=True)] for pair in ((self.u, u), (self.v, v)))
        return Matrix(self.rows, self.columns, entries, tuple(u), tuple(v))

    def minima(self, side: int) -> Vector:
        lines = zip(*self.entries, strict=True) if side else self.entries
        return tuple(min((entry for entry in line if entry is not None), default=ZERO) for line in lines)

    def reduced(self, side: int) -> "Matrix":
        minima, zeros = self.minima(side), [ZERO] * len(self.rows)
        return self.subtract(zeros, minima) if side else self.subtract(minima, zeros)

    @cached_property
    def zeros(self) -> list[list[int]]:
        return [[j for j, entry in enumerate(row) if entry == 0] for row in self.entries]

    @cached_property
    def matching(self) -> dict[int, int]:
        """As many zeros as can be chosen with no two in a line, as column: row."""
        chosen: dict[int, int] = {}
        for row in range(len(self.rows)):
            reached = self._alternate([row], chosen)
            column = next((j for j in reached if j not in chosen), None)
            owner = {i: j for j, i in chosen.items()}
            while column is not None:
                chosen[column] = reached[column]
                column = owner.get(reached[column])
        return chosen

    def _alternate(self, rows: list[int], chosen: dict[int, int]) -> dict[int, int]:
        """The columns reached by zeros and back by chosen zeros, each with the row that it was reached from."""
        reached: dict[int, int] = {}
        for row in rows:
            for column in self.zeros[row]:
                if column not in reached:
                    reached[column] = row
                    rows += [chosen[column]] if column in chosen else []
        return reached

    def cover(self) -> Cover:
        """The fewest lines through all zeros, by König's construction."""
        marked = [i for i in range(len(self.rows)) if i not in self.matching.values()]
        columns = self._alternate(marked, self.matching)
        return Cover(frozenset(range(len(self.rows))) - set(marked), frozenset(columns))

    def smallest_uncovered(self, cover: Cover) -> Fraction | None:
        cells = ((entry, (i, j)) for i, row in enumerate(self.entries) for j, entry in enumerate(row))
        return min(
            (entry for entry, cell in cells if entry is not None and not cover.times(cell)), default=None
        )

    def adjusted(self, cover: Cover, amount: Fraction) -> "Matrix":
        lines = range(len(self.rows))
        return self.subtract(
            [amount * (i not in cover.rows) for i in lines], [-amount * (j in cover.columns) for j in lines]
        )


@dataclass(frozen=True)
class Squared(Step):
    """Dummies are added, and profits are turned into costs by subtracting them from `top`."""

    type = "square"
    problem: Assignment
    matrix: Matrix
    top: Fraction | None

    def record(self) -> Record:
        return {
            "row_labels": self.matrix.rows,
            "column_labels": self.matrix.columns,
            "matrix": self.matrix.entries,
        }


@dataclass(frozen=True)
class Reduced(Step):
    type = "reduce"
    before: Matrix
    side: int

    def record(self) -> Record:
        lines = ("rows", "columns")[self.side]
        return {
            "lines": lines,
            "minima": self.before.minima(self.side),
            "matrix": self.before.reduced(self.side).entries,
        }


@dataclass(frozen=True)
class Covered(Step):
    type = "cover"
    matrix: Matrix
    cover: Cover
    amount: Fraction | None

    @property
    def is_move(self) -> bool:
        return self.amount is not None

    def record(self) -> Record:
        return {
            "matrix": self.matrix.entries,
            "covered_rows": [self.matrix.rows[i] for i in sorted(self.cover.rows)],
            "covered_columns": [self.matrix.columns[j] for j in sorted(self.cover.columns)],
            "amount": self.amount,
        }


def _with_dummies(labels: tuple[str, ...], size: int) -> tuple[str, ...]:
    count = size - len(labels)
    return (*labels, *(fresh(f"dummy{k + 1}" if count > 1 else "dummy", labels) for k in range(count)))


def square(problem: Assignment) -> Squared:
    size, allowed = problem.size, [cost for row in problem.costs for cost in row if cost is not None]
    top = max(allowed, default=ZERO) if problem.sense is Sense.MAX else None
    costs = [[cost if top is None or cost is None else top - cost for cost in row] for row in problem.costs]
    entries = tuple((*row, *[ZERO] * (size - len(row))) for row in [*costs, *[[]] * (size - len(costs))])
    zeros = (ZERO,) * size
    labels = _with_dummies(problem.rows, size), _with_dummies(problem.columns, size)
    return Squared(problem, Matrix(*labels, entries, zeros, zeros), top)


def hungarian(problem: Assignment) -> Run[Shipments]:
    yield (start := square(problem))
    matrix = start.matrix
    for side in (0, 1):
        yield Reduced(matrix, side)
        matrix = matrix.reduced(side)
    while True:
        cover = matrix.cover()
        amount = matrix.smallest_uncovered(cover)
        yield Covered(matrix, cover, amount)
        if len(matrix.matching) == problem.size:
            return _pairings(problem, matrix, start.top)
        if amount is None:
            unserved = tuple(j for j in range(problem.size) if j not in cover.columns)
            return Pairings(problem.as_transport(), "infeasible", unserved=unserved)
        matrix = matrix.adjusted(cover, amount)


def _pairings(problem: Assignment, matrix: Matrix, top: Fraction | None) -> Shipments:
    """All the dummies are merged into the one line of the transportation table."""
    table, m, n = problem.as_transport(), len(problem.rows), len(problem.columns)
    u, v = matrix.u[: m + 1], matrix.v[: n + 1]
    if top is not None:
        u = tuple(top * (i < m and m <= n) - x for i, x in enumerate(u))
        v = tuple(top * (j < n and m > n) - x for j, x in enumerate(v))
    amounts = {(min(i, m), min(j, n)): ONE for j, i in matrix.matching.items()}
    return optimal(table, amounts, u, v, other_optimum(balanced(table), amounts, u, v), Pairings)
