"""An LP from its statement to its solution."""

from collections.abc import Sequence

from exactopt.methods.simplex.primal import Pivoting, two_phase
from exactopt.methods.simplex.solution import LinearSolution, read_solution
from exactopt.methods.simplex.standard import standard_form
from exactopt.methods.simplex.start import feasible_start, first_tableau
from exactopt.methods.simplex.steps import Standardised, Started
from exactopt.methods.steps import Run
from exactopt.model.linear import LinearProgram


def simplex(
    problem: LinearProgram, pivoting: Pivoting | None = None, basis: Sequence[str] = ()
) -> Run[LinearSolution]:
    pivoting = pivoting or Pivoting()
    form = standard_form(problem)
    tableau = feasible_start(form, basis) if basis else first_tableau(form)
    yield Standardised(form)
    yield Started(tableau, given=bool(basis))
    end = yield from two_phase(tableau.priced_out(), pivoting)
    pivoting.require_all_used(end.tableau)
    return read_solution(end)
