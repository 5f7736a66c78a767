"""The revised simplex method: the same pivots, found from the inverse of the basis."""

from dataclasses import dataclass
from functools import cached_property

from exactopt.methods.simplex.steps import TableauStep
from exactopt.methods.steps import Run, S, Step
from exactopt.model import algebra
from exactopt.model.numbers import Vector, dot
from exactopt.model.problem import Record


@dataclass(frozen=True)
class RevisedStep(Step):
    type = "tableau"
    step: TableauStep

    @property
    def is_move(self) -> bool:
        return self.step.is_move

    @cached_property
    def equations(self) -> list[int]:
        """Those that are left once redundant ones are dropped."""
        tableau = self.step.tableau
        return sorted(algebra.echelon(tableau.form.entries(tableau.columns[j]) for j in tableau.basis))

    def original(self, column: int) -> Vector:
        entries = self.step.tableau.form.entries(self.step.tableau.columns[column])
        return tuple(entries[i] for i in self.equations)

    @cached_property
    def basis_matrix(self) -> list[Vector]:
        return algebra.transpose([self.original(j) for j in self.step.tableau.basis], len(self.equations))

    @cached_property
    def inverse(self) -> list[Vector]:
        size = len(self.equations)
        columns = [algebra.solve(self.basis_matrix, algebra.unit(i, size), size) or () for i in range(size)]
        return algebra.transpose(columns, size)

    @property
    def basic_costs(self) -> Vector:
        return tuple(self.step.tableau.cost(j).constant for j in self.step.tableau.basis)

    @cached_property
    def multipliers(self) -> Vector:
        return tuple(dot(self.basic_costs, column) for column in zip(*self.inverse, strict=True))

    def record(self) -> Record:
        pivot = self.step.pivot
        return self.step.record() | {
            "basis_matrix": self.basis_matrix,
            "inverse": self.inverse,
            "multipliers": self.multipliers,
            "direction": self.step.tableau.column(pivot.column) if pivot else None,
        }


def revised(run: Run[S]) -> Run[S]:
    try:
        while True:
            step = next(run)
            yield RevisedStep(step) if isinstance(step, TableauStep) else step
    except StopIteration as stop:
        result: S = stop.value
        return result
