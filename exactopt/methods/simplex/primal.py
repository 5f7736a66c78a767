"""The primal simplex method and its two phases."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from exactopt.methods.simplex.moves import drives_out, objection
from exactopt.methods.simplex.rules import Choice, choose, choose_row
from exactopt.methods.simplex.steps import DriveOut, Ending, PhaseTwo, PrimalStep, RowDropped
from exactopt.methods.simplex.tableau import Pivot, Tableau
from exactopt.methods.steps import IllegalMoveError, Objection, Run

Request = tuple[str, str | None]
"""A pivot by name: the entering variable, and the leaving one unless the ratio test is to find it."""


@dataclass(frozen=True)
class UnusablePivot(Objection):
    tableau: Tableau
    fault: Literal["unknown", "not-basic", "too-many", "no-row"]
    name: str


class End(NamedTuple):
    """The last tableau, and the column or row in it that shows unboundedness or infeasibility."""

    tableau: Tableau
    ending: Ending
    column: int | None = None
    row: int | None = None


class Pivoting:
    """Who picks the pivots: the user while they have named some, then the rule."""

    def __init__(self, rule: str = "dantzig", forced: Sequence[Request] = ()) -> None:
        self.rule = rule
        self.forced = deque(forced)

    def next_request(self, tableau: Tableau) -> tuple[int, int | None]:
        """The column and the row of the user's next pivot."""
        entering, leaving = self.forced.popleft()
        for name in filter(None, (entering, leaving)):
            if name not in tableau.names:
                raise IllegalMoveError(UnusablePivot(tableau, "unknown", name))
        if leaving and leaving not in tableau.basic_names:
            raise IllegalMoveError(UnusablePivot(tableau, "not-basic", leaving))
        return tableau.names.index(entering), tableau.basic_names.index(leaving) if leaving else None

    def choose(self, tableau: Tableau, reference: tuple[int, ...]) -> Choice | None:
        choice = choose(tableau, self.rule, reference)
        if not self.forced or (choice is None and tableau.phase == 1):
            return choice
        column, row = self.next_request(tableau)
        if row is None:
            row, _ = choose_row(tableau, column, self.rule, reference)
        if row is None:
            if column not in (choice.scores if choice else ()):
                raise IllegalMoveError(UnusablePivot(tableau, "too-many", tableau.names[column]))
        elif illegal := objection(tableau, Pivot(row, column)):
            raise IllegalMoveError(illegal)
        return Choice("forced", column, row, {})

    def require_all_used(self, tableau: Tableau) -> None:
        if self.forced:
            raise IllegalMoveError(UnusablePivot(tableau, "too-many", self.forced[0][0]))


def primal_simplex(tableau: Tableau, pivoting: Pivoting) -> Run[End]:
    """Pivot until no column improves the objective being worked on, or one does so without limit."""
    reference = tableau.basis
    visited: dict[frozenset[int], tuple[str, ...]] = {}
    while True:
        cycle = _cycle(visited, tableau)
        if cycle:
            pivoting.rule = "bland"
        choice = pivoting.choose(tableau, reference)
        if choice is None or choice.row is None:
            if not _stuck_pivots(tableau):  # Otherwise it is shown with the pivot that drives one out.
                yield PrimalStep(tableau, None, choice, cycle)
            return End(tableau, "unbounded", choice.column) if choice else End(tableau, "optimal")
        pivot = Pivot(choice.row, choice.column)
        yield PrimalStep(tableau, pivot, choice, cycle)
        before, tableau = tableau, tableau.pivot(pivot)
        if tableau.value != before.value:
            visited.clear()
        if choice.rule == "forced":
            reference = tableau.basis


def _cycle(visited: dict[frozenset[int], tuple[str, ...]], tableau: Tableau) -> tuple[tuple[str, ...], ...]:
    """Note the basis. If it has stood before, return the bases from then to now."""
    key = frozenset(tableau.basis)
    cycle: tuple[tuple[str, ...], ...] = ()
    if key in visited:
        cycle = (*list(visited.values())[list(visited).index(key) :], tableau.basic_names)
        visited.clear()
    visited[key] = tableau.basic_names
    return cycle


def _stuck_pivots(tableau: Tableau) -> list[Pivot]:
    """The pivots that would swap a basic artificial for a real variable, once the artificials are all 0."""
    if tableau.phase != 1 or tableau.value.constant:
        return []
    pivots = (Pivot(i, j) for i in range(len(tableau.rows)) for j in tableau.nonbasic)
    return [pivot for pivot in pivots if drives_out(tableau, pivot)]


def _drive_out_artificials(tableau: Tableau, pivoting: Pivoting) -> Run[Tableau]:
    """Remove the artificials that are basic at zero, by a pivot or else with their row."""
    if pivots := _stuck_pivots(tableau):
        while pivots:
            named = {(tableau.names[p.column], tableau.basic_names[p.row]): p for p in pivots}
            asked = [pivot for key, pivot in named.items() if pivoting.forced and pivoting.forced[0] == key]
            if asked:
                pivoting.forced.popleft()
            pivot = (asked or pivots)[0]
            yield DriveOut(tableau, pivot)
            tableau = tableau.pivot(pivot)
            pivots = _stuck_pivots(tableau)
        yield PrimalStep(tableau, None, None)
    while stuck := [i for i, j in enumerate(tableau.basis) if tableau.is_artificial(j)]:
        yield RowDropped(tableau, stuck[0])
        tableau = tableau.without_row(stuck[0])
    return tableau


def two_phase(tableau: Tableau, pivoting: Pivoting) -> Run[End]:
    """From a priced-out first tableau to the last one."""
    if tableau.phase == 1:
        tableau = (yield from primal_simplex(tableau, pivoting)).tableau
        if tableau.value.constant > 0:
            return End(tableau, "infeasible")
        tableau = (yield from _drive_out_artificials(tableau, pivoting)).without_artificials()
        yield PhaseTwo(tableau)
    return (yield from primal_simplex(tableau, pivoting))
