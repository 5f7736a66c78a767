"""Reading the answer and its certificate off the last tableau."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from exactopt.methods.simplex.primal import End
from exactopt.methods.simplex.tableau import Tableau
from exactopt.methods.steps import Solution, Status
from exactopt.model import algebra
from exactopt.model.linear import LinearProgram
from exactopt.model.numbers import Values, Vector
from exactopt.model.problem import Record


class Uniqueness(NamedTuple):
    """Either dual values that pin the optimum to one point, or a second optimal point."""

    pinning_duals: Values | None = None
    other_point: Values | None = None
    endless: bool = False
    """The optimal points go on for ever beyond the second one."""


@dataclass(frozen=True)
class LinearSolution(Solution):
    problem: LinearProgram
    status: Status
    objective: Fraction | None = None
    values: Values = field(default_factory=dict)
    duals: Values = field(default_factory=dict)
    ray: Values = field(default_factory=dict)
    farkas: Values = field(default_factory=dict)
    uniqueness: Uniqueness | None = None
    tableau: Tableau | None = None

    @property
    def reduced_costs(self) -> Values:
        return self.problem.reduced_costs(self.duals) if self.status == "optimal" else {}

    @property
    def unique(self) -> bool | None:
        return None if self.uniqueness is None else self.uniqueness.other_point is None

    def certificate(self) -> Record:
        if self.status == "infeasible":
            return {"type": "farkas", "multipliers": self.farkas}
        if self.status == "unbounded":
            return {"type": "ray", "point": self.values, "ray": self.ray}
        record: Record = {"type": "duality", "point": self.values, "duals": self.duals}
        if self.uniqueness and self.unique:
            record["pinning_duals"] = self.uniqueness.pinning_duals
        elif self.uniqueness:
            record["other_point"] = self.uniqueness.other_point
        return record

    def record(self) -> Record:
        record: Record
        if self.status == "infeasible":
            record = {"farkas": self.farkas}
        elif self.status == "unbounded":
            record = {"values": self.values, "ray": self.ray}
        else:
            record = {"values": self.values, "duals": self.duals, "reduced_costs": self.reduced_costs}
            record |= {"unique": self.unique} if self.uniqueness else {}
        return record | {"certificate": self.certificate()}


def simplex_multipliers(tableau: Tableau, basic_costs: Sequence[Fraction]) -> Vector:
    """The y with y B = the basic costs: one multiplier for each equation of the standard form."""
    form = tableau.form
    y = algebra.solve(
        [form.entries(tableau.columns[j]) for j in tableau.basis], basic_costs, len(form.equations)
    )
    assert y is not None, "the columns of a basis are independent"
    return y


def _penalty_multipliers(tableau: Tableau) -> Vector:
    return simplex_multipliers(tableau, [Fraction(tableau.is_artificial(j)) for j in tableau.basis])


def read_solution(end: End) -> LinearSolution:
    tableau, form = end.tableau, end.tableau.form
    problem = form.problem
    if end.ending == "infeasible":
        farkas = form.multipliers(-y for y in _penalty_multipliers(tableau))
        return LinearSolution(problem, "infeasible", farkas=farkas, tableau=tableau)
    point = form.point(tableau.values())
    if end.column is not None:
        ray = form.direction(tableau.edge(end.column))
        return LinearSolution(problem, "unbounded", values=point, ray=ray, tableau=tableau)
    duals = form.multipliers(simplex_multipliers(tableau, [tableau.columns[j].cost for j in tableau.basis]))
    return LinearSolution(problem, "optimal", tableau.objective.value, point, duals, tableau=tableau)
