"""The state of the transportation algorithm: a plan on a spanning tree of cells, and the moves from it."""

from collections import deque
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from exactopt.methods.steps import Objection
from exactopt.model.names import fresh
from exactopt.model.numbers import ZERO, WithM
from exactopt.model.tables import Position, Transport

NOTHING = WithM(ZERO, ZERO)


def balanced(problem: Transport) -> Transport:
    """With a dummy row or column, at no cost, if supply and demand differ."""
    rows, columns, costs, supply, demand = (
        problem.rows,
        problem.columns,
        problem.costs,
        problem.supply,
        problem.demand,
    )
    if (surplus := problem.surplus) > 0:
        columns, costs, demand = (
            (*columns, fresh("dummy", columns)),
            tuple((*r, ZERO) for r in costs),
            (*demand, surplus),
        )
    elif surplus:
        rows, costs, supply = (
            (*rows, fresh("dummy", rows)),
            (*costs, (ZERO,) * len(columns)),
            (*supply, -surplus),
        )
    return Transport(rows, columns, costs, supply, demand, problem.sense)


def price(table: Transport, cell: Position) -> WithM:
    """A forbidden route costs the symbol M."""
    cost = table.costs[cell[0]][cell[1]]
    return WithM(Fraction(-table.sense.sign), ZERO) if cost is None else WithM(ZERO, cost)


def all_cells(table: Transport) -> list[Position]:
    """In reading order."""
    return [(i, j) for i in range(len(table.rows)) for j in range(len(table.columns))]


def route(cells: Iterable[Position], row: int, column: int) -> list[Position] | None:
    """The cells that lead from a row to a column, turning at each one."""
    lines: dict[tuple[int, int], list[Position]] = {}
    for cell in sorted(cells):
        for side in (0, 1):
            lines.setdefault((side, cell[side]), []).append(cell)
    routes: dict[tuple[int, int], list[Position]] = {(0, row): []}
    queue = deque(routes)
    while queue:
        line = queue.popleft()
        for cell in lines.get(line, ()):
            if (other := (1 - line[0], cell[1 - line[0]])) not in routes:
                routes[other] = [*routes[line], cell]
                queue.append(other)
    return routes.get((1, column))


class Potentials(NamedTuple):
    u: tuple[WithM, ...]
    v: tuple[WithM, ...]
    order: tuple[tuple[Position, int], ...] = ()
    """Each basic cell as it was used, with the side (0 for u, 1 for v) that it gave."""


@dataclass(frozen=True)
class Plan:
    """The amounts in the basic cells of a balanced table. They need not add up."""

    table: Transport
    amounts: Mapping[Position, Fraction]

    @property
    def cost(self) -> WithM:
        cost = NOTHING
        for cell, amount in self.amounts.items():
            cost = cost.plus(price(self.table, cell).times(amount))
        return cost

    @property
    def empty(self) -> list[Position]:
        return [cell for cell in all_cells(self.table) if cell not in self.amounts]

    def matrix(self) -> list[list[Fraction]]:
        columns = range(len(self.table.columns))
        return [[self.amounts.get((i, j), ZERO) for j in columns] for i in range(len(self.table.rows))]

    @cached_property
    def potentials(self) -> Potentials:
        """u1 = 0, and u + v is the cost in every basic cell."""
        known: tuple[dict[int, WithM], ...] = ({0: NOTHING}, {})
        order, queue, cells = [], deque([(0, 0)]), sorted(self.amounts)
        while queue:
            side, index = queue.popleft()
            for cell in cells:
                if cell[side] == index and cell[1 - side] not in known[1 - side]:
                    known[1 - side][cell[1 - side]] = price(self.table, cell).minus(known[side][index])
                    order.append((cell, 1 - side))
                    queue.append((1 - side, cell[1 - side]))
        u, v = (tuple(side[k] for k in sorted(side)) for side in known)
        return Potentials(u, v, tuple(order))

    def reduced_cost(self, cell: Position, potentials: Potentials | None = None) -> WithM:
        u, v, _ = potentials or self.potentials
        return price(self.table, cell).minus(u[cell[0]]).minus(v[cell[1]])

    def gain(self, cell: Position, potentials: Potentials | None = None) -> WithM:
        return self.reduced_cost(cell, potentials).times(self.table.sense.sign)

    def possible_entering(self, potentials: Potentials | None = None) -> list[Position]:
        return [cell for cell in self.empty if self.gain(cell, potentials) > NOTHING]

    def loop(self, entering: Position) -> list[Position]:
        """The entering cell, then the basic cells round the loop: they lose and gain θ by turns."""
        return [entering, *(route(self.amounts, *entering) or ())]

    def theta(self, entering: Position) -> Fraction:
        return min(self.amounts[cell] for cell in self.loop(entering)[1::2])

    def possible_leaving(self, entering: Position) -> list[Position]:
        theta = self.theta(entering)
        return sorted(cell for cell in self.loop(entering)[1::2] if self.amounts[cell] == theta)

    def pivot(self, entering: Position, leaving: Position) -> "Plan":
        amounts, theta = {**self.amounts, entering: ZERO}, self.amounts[leaving]
        for position, cell in enumerate(self.loop(entering)):
            amounts[cell] += -theta if position % 2 else theta
        del amounts[leaving]
        return Plan(self.table, amounts)


@dataclass(frozen=True)
class IllegalCell(Objection):
    plan: Plan
    entering: Position
    leaving: Position | None
    fault: Literal["basic", "worsens", "not-losing", "not-smallest"]


def objection(plan: Plan, entering: Position, leaving: Position | None = None) -> IllegalCell | None:
    if entering in plan.amounts:
        return IllegalCell(plan, entering, leaving, "basic")
    if plan.gain(entering) < NOTHING:
        return IllegalCell(plan, entering, leaving, "worsens")
    if leaving is None or leaving in plan.possible_leaving(entering):
        return None
    return IllegalCell(
        plan, entering, leaving, "not-smallest" if leaving in plan.loop(entering)[1::2] else "not-losing"
    )
