"""The answer to a transportation or assignment problem, with its certificate."""

from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from exactopt.methods.steps import Solution, Status
from exactopt.methods.transport.plan import all_cells
from exactopt.model.numbers import ZERO, Vector, total
from exactopt.model.problem import Record
from exactopt.model.tables import Position, Transport

Amounts = Mapping[Position, Fraction]


@dataclass(frozen=True)
class Shipments(Solution):
    """In the user's own table: the dummy line is left out."""

    problem: Transport
    status: Status
    objective: Fraction | None = None
    amounts: Amounts = field(default_factory=dict)
    u: Vector = ()
    v: Vector = ()
    other: Amounts | None = None
    """Another optimal plan; empty if there is none, None if none was looked for."""
    unserved: tuple[int, ...] = ()

    def left_over(self, side: int) -> dict[str, Fraction]:
        labels = (self.problem.rows, self.problem.columns)[side]
        left = list((self.problem.supply, self.problem.demand)[side])
        for cell, amount in self.amounts.items():
            left[cell[side]] -= amount
        return {label: amount for label, amount in zip(labels, left, strict=True) if amount}

    def _flows(self, amounts: Amounts) -> list[Record]:
        rows, columns = self.problem.rows, self.problem.columns
        return [{"from": rows[i], "to": columns[j], "amount": amount} for (i, j), amount in amounts.items()]

    def record(self) -> Record:
        problem = self.problem
        if self.status == "infeasible":
            unserved = {"unserved": [problem.columns[j] for j in self.unserved]}
            return {"sense": problem.sense, **unserved, "certificate": {"type": "shortage", **unserved}}
        potentials = {
            "u": dict(zip(problem.rows, self.u, strict=True)),
            "v": dict(zip(problem.columns, self.v, strict=True)),
        }
        return {
            "sense": problem.sense,
            "flows": self._flows(self.amounts),
            "unused_supply": self.left_over(0),
            "unmet_demand": self.left_over(1),
            "potentials": potentials,
            **({"other_flows": self._flows(self.other)} if self.other else {}),
            "certificate": {"type": "potentials", **potentials},
        }


class Pairings(Shipments):
    """The answer to an assignment problem."""


def real_part(problem: Transport, amounts: Amounts) -> dict[Position, Fraction]:
    m, n = len(problem.rows), len(problem.columns)
    return {(i, j): amount for (i, j), amount in sorted(amounts.items()) if amount and i < m and j < n}


def optimal(
    problem: Transport,
    amounts: Amounts,
    u: Sequence[Fraction],
    v: Sequence[Fraction],
    other: Amounts | None = None,
    kind: type[Shipments] = Shipments,
) -> Shipments:
    """From an optimal plan of the balanced table. The potentials are shifted to make the dummy's 0."""
    m, n = len(problem.rows), len(problem.columns)
    shift = max(v[n:]) if len(v) > n else -max(u[m:]) if len(u) > m else ZERO
    real = real_part(problem, amounts)
    value = total(amount * (problem.costs[i][j] or ZERO) for (i, j), amount in real.items())
    potentials = tuple(x + shift for x in u[:m]), tuple(x - shift for x in v[:n])
    return kind(problem, "optimal", value, real, *potentials, other and real_part(problem, other))


def unserved(table: Transport, amounts: Amounts, short: Iterable[int]) -> tuple[int, ...]:
    """The columns that compete with the `short` ones, in a plan that ships all it can by allowed routes."""
    columns = set(short)
    while True:
        rows = {i for i, row in enumerate(table.costs) if any(row[j] is not None for j in columns)}
        rivals = {j for (i, j), amount in amounts.items() if amount and i in rows}
        if rivals <= columns:
            return tuple(sorted(columns))
        columns |= rivals


def other_optimum(
    table: Transport, amounts: Amounts, u: Sequence[Fraction], v: Sequence[Fraction]
) -> Amounts:
    """Another optimal plan, or none. It differs by a loop of cells with reduced cost 0, basic or not."""
    tight = [(i, j) for i, j in all_cells(table) if table.costs[i][j] == u[i] + v[j]]
    used = [cell for cell in tight if amounts.get(cell)]
    for entering in (cell for cell in tight if not amounts.get(cell)):
        loops, queue = {entering[0]: [entering]}, deque([entering[0]])
        while queue:
            row = queue.popleft()
            for losing in (cell for cell in used if cell[0] == row):
                loop = [*loops[row], losing]
                if losing[1] == entering[1]:
                    theta = min(amounts[cell] for cell in loop[1::2])
                    return {**amounts} | {
                        c: amounts.get(c, ZERO) + (-1) ** k * theta for k, c in enumerate(loop)
                    }
                for gaining in (cell for cell in tight if cell[1] == losing[1] and cell[0] not in loops):
                    loops[gaining[0]] = [*loop, gaining]
                    queue.append(gaining[0])
    return {}
