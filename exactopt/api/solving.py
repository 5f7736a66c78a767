"""From a problem and options to the work that solves it."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from exactopt.api.options import Options
from exactopt.api.work import Settings, Work, settings_of
from exactopt.methods.steps import Run, Solution, Stated
from exactopt.model.errors import InputError
from exactopt.model.problem import Problem

if TYPE_CHECKING:
    from exactopt.api.result import Result

# For each kind, the module whose function of that name picks the method.
_PLANNERS = {
    "lp": "linear",
    **dict.fromkeys(("transport", "assignment", "maxflow", "mincost", "game"), "networks"),
}


def stating(problem: Problem, run: Run[Solution]) -> Run[Solution]:
    yield Stated(problem)
    return (yield from run)


def refuse_nonlinear(problem: Problem) -> None:
    if problem.kind == "nonlinear":
        refusal = getattr(problem, "refusal", None)
        raise refusal or InputError("this problem is read as non-linear", mend="Use 'exactopt lagrange'.")


def plan(problem: Problem, settings: Settings, options: Options) -> Work:
    if not isinstance(problem, Problem):
        raise InputError("solve needs a problem", mend="Make one with read or parse.")
    refuse_nonlinear(problem)
    planner = getattr(
        import_module(f"exactopt.api.{_PLANNERS[problem.kind]}"), problem.variety or problem.kind
    )
    return Work(problem, stating(problem, planner(problem, settings, options)), settings)


def solve(
    problem: Problem,
    *,
    steps: str | None = None,
    style: str | Path = "z-row",
    max_steps: int | None = None,
    time_limit: float | None = None,
    **options: Unpack[Options],
) -> "Result":
    """Solve a problem and check the proof. The keywords are the options of `exactopt solve`."""
    from exactopt.api.result import Result

    return Result(plan(problem, settings_of(steps, style, max_steps, time_limit), options))
