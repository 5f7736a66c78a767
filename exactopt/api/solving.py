"""Choosing the method for a problem."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from exactopt.api.work import Settings, Work, one_of
from exactopt.formats.language.lexer import spell
from exactopt.formats.style import find_style
from exactopt.methods.simplex.primal import Pivoting, Request
from exactopt.methods.simplex.rules import RULES
from exactopt.methods.simplex.solve import simplex
from exactopt.methods.simplex.standard import standard_form
from exactopt.methods.simplex.uniqueness import with_uniqueness
from exactopt.methods.steps import Run, Solution, Stated
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearProgram
from exactopt.model.problem import Problem
from exactopt.notes.simplex.notation import notation

if TYPE_CHECKING:
    from exactopt.api.result import Result


def listed(names: str | Sequence[str]) -> list[str]:
    items = names.split(",") if isinstance(names, str) else names
    return [item.strip() for item in items if item.strip()]


def plan(
    problem: Problem,
    settings: Settings,
    *,
    method: str | None = None,
    rule: str = "dantzig",
    pivots: str | Sequence[str] = (),
    basis: str | Sequence[str] = (),
) -> Work:
    if not isinstance(problem, LinearProgram):
        raise InputError("solve needs a problem", mend="Make one with read, parse or linear_program.")
    one_of("method", method or "two-phase", ["two-phase"])

    def ours(name: str) -> str:
        return notation(form, settings.style).ours(spell(name.strip()))

    form = standard_form(problem)
    requests: list[Request] = []
    for pivot in listed(pivots):
        entering, _, leaving = pivot.partition(":")
        requests.append((ours(entering), ours(leaving) or None))
    pivoting, start = Pivoting(one_of("rule", rule, RULES), requests), [ours(name) for name in listed(basis)]

    def run() -> Run[Solution]:
        yield Stated(problem)
        return (yield from with_uniqueness((yield from simplex(problem, pivoting, start))))

    return Work(problem, run(), settings)


def solve(
    problem: Problem,
    *,
    method: str | None = None,
    rule: str = "dantzig",
    pivots: str | Sequence[str] = (),
    basis: str | Sequence[str] = (),
    steps: str | None = None,
    style: str | Path = "z-row",
    max_steps: int | None = None,
    time_limit: float | None = None,
) -> "Result":
    """Solve a problem and check the proof. The options are those of `exactopt solve`."""
    from exactopt.api.result import Result

    settings = Settings(steps, max_steps, time_limit, find_style(style))
    return Result(plan(problem, settings, method=method, rule=rule, pivots=pivots, basis=basis))
