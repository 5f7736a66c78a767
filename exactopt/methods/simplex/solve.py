"""An LP from its statement to its solution, by one of the simplex methods."""

from collections.abc import Sequence
from dataclasses import replace

from exactopt.methods.simplex.primal import Pivoting, primal_simplex, two_phase
from exactopt.methods.simplex.solution import LinearSolution, read_solution
from exactopt.methods.simplex.standard import standard_form
from exactopt.methods.simplex.start import feasible_start, first_tableau, solved_for
from exactopt.methods.simplex.steps import Standardised, Started
from exactopt.methods.steps import Run
from exactopt.model.linear import LinearProgram


def simplex(
    problem: LinearProgram,
    pivoting: Pivoting | None = None,
    basis: Sequence[str] = (),
    method: str = "two-phase",
) -> Run[LinearSolution]:
    pivoting = pivoting or Pivoting()
    form = standard_form(problem, slack_basis=method == "dual")
    if method == "dual":
        from exactopt.methods.simplex.dual import DualStart, basis_near, reoptimise

        start = DualStart(solved_for(form, basis).priced_out(), ()) if basis else basis_near(form)
        yield Standardised(form)
        yield start
        end = yield from reoptimise(start.tableau, pivoting)
    else:
        tableau = feasible_start(form, basis) if basis else first_tableau(form)
        tableau = replace(tableau, big_m=method == "big-m" and tableau.phase == 1)
        yield Standardised(form)
        yield Started(tableau, given=bool(basis), method=method)
        end = yield from (primal_simplex if tableau.big_m else two_phase)(tableau.priced_out(), pivoting)
    pivoting.require_all_used(end.tableau)
    return read_solution(end)
