"""What all methods yield, return and raise."""

from collections.abc import Generator
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, Literal, TypeAlias, TypeVar

from exactopt.model.problem import Problem, Record

Status = Literal["optimal", "infeasible", "unbounded", "limit", "unproved"]
CONCLUSIONS = ("optimal", "infeasible", "unbounded")


class Step:
    """One step of a worked solution."""

    type: ClassVar[str] = ""
    """One with no type is neither shown nor saved."""

    @property
    def is_move(self) -> bool:
        """Whether it counts towards a limit on steps."""
        return False

    def record(self) -> Record:
        """What is saved of it."""
        return {}


class Solution(Step):
    """The conclusion of a run. Its record holds the certificate."""

    type = "solution"
    status: Status
    objective: Fraction | None

    @property
    def is_answer(self) -> bool:
        """Whether the run did what was asked of it."""
        return self.status in CONCLUSIONS

    def conclusion(self) -> Record:
        return {"status": self.status, "objective": self.objective, **self.record()}


S = TypeVar("S")
Run: TypeAlias = Generator[Step, None, S]


@dataclass(frozen=True)
class Stated(Step):
    """The problem as it was understood."""

    type = "problem"
    problem: Problem


@dataclass(frozen=True)
class Stopped(Solution):
    """A limit ended the run before a conclusion."""

    limit: str
    status: Status = "limit"
    objective: Fraction | None = None

    def record(self) -> Record:
        return {"limit": self.limit}


class LimitError(Exception):
    """Thrown into a run to stop it. A method may catch it and return what it has found so far."""

    def __init__(self, limit: Literal["steps", "time", "nodes"]) -> None:
        super().__init__(limit)
        self.limit = limit


class Objection:
    """Why a move is illegal, as data."""


class IllegalMoveError(Exception):
    """The user asked for a move or a start that the method does not allow."""

    def __init__(self, objection: Objection) -> None:
        super().__init__(objection)
        self.objection = objection


def quietly(run: Run[S]) -> Run[S]:
    """Do a side calculation. Its steps are not shown, but a limit can still stop it."""
    try:
        while True:
            next(run)
            yield PULSE
    except StopIteration as stop:
        result: S = stop.value
        return result


PULSE = Step()
"""Yielded during unseen work, so that the driver can look at the clock."""


def finish(run: Run[S]) -> S:
    """Run to the end without looking at the steps."""
    try:
        while True:
            next(run)
    except StopIteration as stop:
        result: S = stop.value
        return result
