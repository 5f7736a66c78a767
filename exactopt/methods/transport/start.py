"""The first plan: north-west corner, least cost, Vogel, or the user's own."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from exactopt.methods.steps import IllegalMoveError, Objection, Run, Step
from exactopt.methods.transport.plan import Plan, all_cells, price, route
from exactopt.model.numbers import ZERO, Vector, WithM, total
from exactopt.model.problem import Record
from exactopt.model.tables import Position, Transport

STARTS = ("northwest", "least-cost", "vogel")
Line = tuple[int, int]
"""(0, i) is row i and (1, j) is column j."""


@dataclass(frozen=True)
class Starting(Step):
    type = "start"
    problem: Transport
    table: Transport
    rule: str

    def record(self) -> Record:
        return {"rule": self.rule, "row_labels": self.table.rows, "column_labels": self.table.columns}


@dataclass(frozen=True)
class Allocated(Step):
    type = "allocate"
    table: Transport
    rule: str
    cell: Position
    supply: Vector
    demand: Vector
    """What is left before this allocation."""
    open_lines: tuple[Line, ...]
    closed: Line
    penalties: Mapping[Line, WithM] = field(default_factory=dict)

    @property
    def amount(self) -> Fraction:
        return min(self.supply[self.cell[0]], self.demand[self.cell[1]])

    def record(self) -> Record:
        labels = self.table.rows, self.table.columns
        record: Record = {
            "from": labels[0][self.cell[0]],
            "to": labels[1][self.cell[1]],
            "amount": self.amount,
        }
        for side, key in enumerate(("row_penalties", "column_penalties") if self.penalties else ()):
            record[key] = {labels[s][k]: penalty for (s, k), penalty in self.penalties.items() if s == side}
        return record


@dataclass(frozen=True)
class Completed(Step):
    """Basic zeros are added to the user's plan."""

    type = "complete"
    table: Transport
    zeros: tuple[Position, ...]


@dataclass(frozen=True)
class IllegalPlan(Objection):
    table: Transport
    fault: Literal["sum", "loop"]
    line: Line = (0, 0)
    shipped: Fraction = ZERO
    loop: tuple[Position, ...] = ()


def dearness(table: Transport, cell: Position) -> WithM:
    """Lower is better, for profits too."""
    return price(table, cell).times(-table.sense.sign)


def _penalties(table: Transport, lines: list[Line], cells: list[Position]) -> dict[Line, WithM]:
    """The gap between the two best open cells of each line, until one row or one column is left."""
    best = {(side, k): sorted(dearness(table, c) for c in cells if c[side] == k)[:2] for side, k in lines}
    return (
        {line: two[1].minus(two[0]) for line, two in best.items()} if min(map(len, best.values())) > 1 else {}
    )


def first_plan(table: Transport, rule: str) -> Run[Plan]:
    """Each allocation closes exactly one line, so the cells always form a spanning tree."""
    left = [list(table.supply), list(table.demand)]
    lines = [(side, k) for side in (0, 1) for k in range(len(left[side]))]
    cells, amounts = all_cells(table), {}
    while cells:
        penalties = _penalties(table, lines, cells) if rule == "vogel" else {}
        choices = cells
        if penalties:
            side, k = max(penalties, key=penalties.__getitem__)
            choices = [cell for cell in cells if cell[side] == k]
        i, j = cell = (
            cells[0] if rule == "northwest" else min(choices, key=lambda cell: dearness(table, cell))
        )
        last_row = all(other[0] == i for other in cells)
        closed = (0, i) if left[0][i] <= left[1][j] and not last_row else (1, j)
        step = Allocated(table, rule, cell, tuple(left[0]), tuple(left[1]), tuple(lines), closed, penalties)
        yield step
        amounts[cell] = step.amount
        left[0][i] -= step.amount
        left[1][j] -= step.amount
        lines.remove(closed)
        cells = [other for other in cells if other[closed[0]] != closed[1]]
    return Plan(table, amounts)


def with_dummy(problem: Transport, amounts: Mapping[Position, Fraction]) -> dict[Position, Fraction]:
    """Fill in the dummy line of a plan that leaves it out."""
    m, n, filled = len(problem.rows), len(problem.columns), dict(amounts)
    if problem.surplus and all(i < m and j < n for i, j in amounts):
        side = int(problem.surplus < 0)
        for k, wanted in enumerate(problem.demand if side else problem.supply):
            if (rest := wanted - total(x for cell, x in amounts.items() if cell[side] == k)) > 0:
                filled[(m, k) if side else (k, n)] = rest
    return filled


def plan_fault(table: Transport, amounts: Mapping[Position, Fraction]) -> IllegalPlan | None:
    for side, wanted in enumerate((table.supply, table.demand)):
        for k, amount in enumerate(wanted):
            if (shipped := total(x for cell, x in amounts.items() if cell[side] == k)) != amount:
                return IllegalPlan(table, "sum", (side, k), shipped)
    used: list[Position] = []
    for cell in sorted(cell for cell, amount in amounts.items() if amount):
        if path := route(used, *cell):
            return IllegalPlan(table, "loop", loop=(cell, *path))
        used.append(cell)
    return None


def spanning(table: Transport, amounts: Mapping[Position, Fraction]) -> Plan:
    """A basis on the filled cells: written zeros are taken first, then the cheapest cells that close no loop."""
    basis = {cell: amount for cell, amount in amounts.items() if amount}
    for cell in sorted(all_cells(table), key=lambda cell: (cell not in amounts, dearness(table, cell))):
        if len(basis) < table.size - 1 and not route(basis, *cell):
            basis[cell] = ZERO
    return Plan(table, basis)


def own_plan(table: Transport, amounts: Mapping[Position, Fraction]) -> Run[Plan]:
    if fault := plan_fault(table, amounts):
        raise IllegalMoveError(fault)
    plan = spanning(table, amounts)
    if zeros := tuple(cell for cell, amount in plan.amounts.items() if not amount):
        yield Completed(table, zeros)
    return plan
