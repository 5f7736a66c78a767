"""An irreducible set of conflicting constraints: infeasible together, feasible without any one."""

from dataclasses import replace

from exactopt.methods.simplex.solution import LinearSolution
from exactopt.methods.simplex.solve import simplex
from exactopt.methods.steps import Run, quietly
from exactopt.model.linear import Affine
from exactopt.model.numbers import ZERO


def with_conflict(solution: LinearSolution) -> Run[LinearSolution]:
    """Drop each constraint of the proof in turn, and keep it only if the rest become feasible."""
    if solution.status != "infeasible":
        return solution
    problem, farkas, witnesses = solution.problem, solution.farkas, {}
    for name in solution.farkas:
        if farkas.get(name):
            rest = tuple(row for row in problem.constraints if farkas.get(row.name) and row.name != name)
            trial = yield from quietly(simplex(replace(problem, objective=Affine({}), constraints=rest)))
            if trial.status == "infeasible":
                farkas = trial.farkas
            else:
                witnesses[name] = trial.values
    return replace(
        solution, farkas={name: farkas.get(name, ZERO) for name in solution.farkas}, witnesses=witnesses
    )
