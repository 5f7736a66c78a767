"""The steps and the conclusions of the Lagrangian method."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from exactopt.calculus.cases import Case, Found
from exactopt.calculus.numbers import Expr, Point
from exactopt.calculus.program import Program, Row
from exactopt.calculus.sufficiency import Sufficiency
from exactopt.calculus.trees import approximate, saved, to_tree
from exactopt.methods.steps import Solution, Status, Step
from exactopt.model.problem import Record

Local = Literal["optimum", "opposite", "saddle", "no optimum", "silent"]
"""What the second-order test says of a candidate."""


def point_record(point: Point) -> Record:
    return {x.name: saved(value) for x, value in point.items()}


def trees(point: Point) -> Record:
    return {x.name: to_tree(value) for x, value in point.items()}


def by_row(program: Program, found: Found) -> dict[str, Expr]:
    given = found.multipliers
    return {} if given is None else {row.name: given[row.multiplier] for row in program.rows}


def found_record(program: Program, found: Found) -> Record:
    multipliers = {name: saved(value) for name, value in by_row(program, found).items()}
    return {
        "objective": None if found.value is None else saved(found.value),
        "values": point_record(found.point),
        "multipliers": None if found.multipliers is None else multipliers,
    }


@dataclass(frozen=True)
class Posed(Step):
    type = "lagrangian"
    program: Program

    def record(self) -> Record:
        return {"lagrangian": saved(self.program.lagrangian)}


@dataclass(frozen=True)
class Solved(Step):
    type = "case"
    program: Program
    case: Case

    @property
    def is_move(self) -> bool:
        return True

    def record(self) -> Record:
        solutions = [
            found_record(self.program, found) | {"fails": found.flaw and found.flaw.kind}
            for found in self.case.found
        ]
        tight = [row.name or str(row.left) for row in self.case.tight]
        return {"case": self.case.kind, "tight": tight, "solutions": solutions}


@dataclass(frozen=True)
class Irregular(Step):
    """The search for points that have no multipliers."""

    type = "irregular_points"
    program: Program
    cases: Sequence[Case]

    def record(self) -> Record:
        return {"cases": [Solved(self.program, case).record() for case in self.cases if case.found]}


@dataclass(frozen=True)
class Listed(Step):
    """`tests` has the second-order test of each candidate."""

    type = "candidates"
    program: Program
    candidates: Sequence[Found]
    tests: Sequence[Local]

    def record(self) -> Record:
        return {"candidates": [found_record(self.program, found) for found in self.candidates]}


class Curve(NamedTuple):
    point: Point
    t: Expr
    start: Expr
    objective: Expr


@dataclass(frozen=True)
class Conclusion(Solution):
    """With no `sufficiency`, an optimum is proved by compactness. `complete` says that no candidate was missed."""

    program: Program
    status: Status
    best: Found | None = None
    sufficiency: Sufficiency | None = None
    curve: Curve | None = None
    others: Sequence[Found] = ()
    """Further optimal points."""
    complete: bool = True
    compact: bool = False
    """The whole feasible set is, and not only the part that is as good as the best candidate."""
    local: Local = "silent"
    conflict: Row | None = None
    among_many: bool = False

    def certificate(self) -> Record | None:
        if self.curve:
            point, t, start, _ = self.curve
            return {"type": "curve", "point": trees(point), "parameter": t.name, "from": to_tree(start)}
        if self.status != "optimal" or self.best is None:
            return {"type": "empty"} if self.status == "infeasible" else None
        multipliers = {name: to_tree(value) for name, value in by_row(self.program, self.best).items()}
        return {
            "type": "sufficiency" if self.sufficiency else "candidates",
            "point": trees(self.best.point),
            "multipliers": None if self.best.multipliers is None else multipliers,
            "objective": to_tree(self.best.value),
        }

    def conclusion(self) -> Record:
        record: Record = {"status": self.status, "objective": None}
        if self.curve:
            record["curve"] = point_record(self.curve.point)
        elif best := self.best:
            multipliers = {name: approximate(value) for name, value in by_row(self.program, best).items()}
            record |= found_record(self.program, best)
            record["approx"] = {
                "objective": approximate(best.value),
                "values": {x.name: approximate(value) for x, value in best.point.items()},
                "multipliers": None if best.multipliers is None else multipliers,
            }
        return record | {"certificate": self.certificate()}
