"""The dual simplex method: its legal pivots, and going on from any basis."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from exactopt.methods.simplex.moves import possible_entering, smallest
from exactopt.methods.simplex.primal import End, Pivoting, UnusablePivot, primal_simplex
from exactopt.methods.simplex.rules import choose
from exactopt.methods.simplex.standard import StandardForm
from exactopt.methods.simplex.start import artificial, tableau_on
from exactopt.methods.simplex.steps import TableauStep
from exactopt.methods.simplex.tableau import Pivot, Tableau
from exactopt.methods.steps import IllegalMoveError, Objection, Run, Step
from exactopt.model.numbers import Vector


@dataclass(frozen=True)
class DualStart(Step):
    """`solved` pairs each constraint that has no slack with the variable that it is solved for."""

    type = "start"
    tableau: Tableau
    solved: tuple[tuple[str, str], ...]

    def record(self) -> dict[str, object]:
        return {"basis": self.tableau.basic_names}


@dataclass(frozen=True)
class DualStep(TableauStep):
    """`row` is the leaving row; without a pivot it proves infeasibility. The rule "feasibility" ignores the costs."""

    row: int | None
    rule: str


@dataclass(frozen=True)
class Contradiction(Step):
    """Once the other equations are substituted, this row has no variable left, but a right-hand side."""

    type = "contradiction"
    tableau: Tableau
    row: int


@dataclass(frozen=True)
class SeekingStep(TableauStep):
    """A primal pivot on trial right-hand sides, made to reach a dual feasible basis."""

    trial: Vector
    column: int
    first: bool


@dataclass(frozen=True)
class IllegalDualPivot(Objection):
    tableau: Tableau
    pivot: Pivot
    fault: Literal["not-negative", "entry", "not-smallest"]


def dual_ratios(tableau: Tableau, row: int, sign: int = -1) -> dict[int, Fraction]:
    """For each column whose entry has this sign, how soon its reduced cost would reach 0."""
    entries = ((j, sign * tableau.rows[row][j]) for j in tableau.nonbasic if not tableau.is_artificial(j))
    return {j: abs(tableau.objective.reduced_costs[j]) / entry for j, entry in entries if entry > 0}


def dual_objection(tableau: Tableau, pivot: Pivot) -> IllegalDualPivot | None:
    if tableau.rhs[pivot.row] >= 0:
        return IllegalDualPivot(tableau, pivot, "not-negative")
    limits = dual_ratios(tableau, pivot.row)
    if pivot.column in smallest(limits):
        return None
    return IllegalDualPivot(tableau, pivot, "not-smallest" if pivot.column in limits else "entry")


def basis_near(form: StandardForm, old_basis: Sequence[str] = (), old_rows: Container[str] = ()) -> DualStart:
    """The old basis, the slack of each new row, and whatever the dual ratio test picks for a new equation.

    An artificial stays in the basis only if its equation contradicts the others.
    """
    count = len(form.equations)
    tableau = replace(tableau_on(form, [artificial(form, i) for i in range(count)]), infeasibility=None)
    new = [equation.constraint.name not in old_rows for equation in form.equations]
    slacks = (
        j for j, column in enumerate(form.columns) if column.role != "decision" and new[column.equation]
    )
    order: list[int] = []
    for column in (*map(form.names.index, old_basis), *slacks):
        if rows := [i for i, entry in enumerate(tableau.column(column)) if entry and i not in order]:
            order.append(min(rows, key=new.__getitem__))
            tableau = tableau.pivot(Pivot(order[-1], column))
    solved = []
    for row in (i for i in range(count) if i not in order):
        sign = 1 if tableau.rhs[row] >= 0 else -1
        if columns := smallest(dual_ratios(tableau, row, sign) or dual_ratios(tableau, row, -sign)):
            tableau = tableau.pivot(Pivot(row, columns[0]))
            solved.append((form.equations[row].constraint.name, form.names[columns[0]]))
        if columns or tableau.rhs[row]:
            order.append(row)
    tableau = tableau.with_rows(order if old_basis else sorted(order))
    kept = (j for j in range(len(tableau.columns)) if not tableau.is_artificial(j) or j in tableau.basis)
    return DualStart(tableau.with_columns(kept), tuple(solved))


def _dual_choice(tableau: Tableau, rule: str) -> tuple[int | None, int | None]:
    negative = [i for i, value in enumerate(tableau.rhs) if value < 0]
    if not negative:
        return None, None
    row = min(negative, key=(tableau.rhs if rule == "dantzig" else tableau.basis).__getitem__)
    limits = dual_ratios(tableau, row)
    return row, min(limits if rule == "feasibility" else smallest(limits), default=None)


def _requested(tableau: Tableau, pivoting: Pivoting) -> tuple[int, int]:
    column, row = pivoting.next_request(tableau)
    if row is None:
        raise IllegalMoveError(UnusablePivot(tableau, "no-row", tableau.names[column]))
    if illegal := dual_objection(tableau, Pivot(row, column)):
        raise IllegalMoveError(illegal)
    return row, column


def dual_simplex(tableau: Tableau, pivoting: Pivoting, rule: str) -> Run[End]:
    """Pivot until no right-hand side is negative. That last tableau is left to the caller to show."""
    seen = set()
    while not tableau.feasible:
        if rule == "dantzig" and frozenset(tableau.basis) in seen:
            rule = "cycle"
        seen.add(frozenset(tableau.basis))
        forced = bool(pivoting.forced) and rule != "feasibility"
        row, column = _requested(tableau, pivoting) if forced else _dual_choice(tableau, rule)
        pivot = None if row is None or column is None else Pivot(row, column)
        yield DualStep(tableau, pivot, row, "forced" if forced else rule)
        if pivot is None:
            return End(tableau, "infeasible", row=row)
        tableau = tableau.pivot(pivot)
    return End(tableau, "optimal")


def _seek(tableau: Tableau) -> Run[Tableau]:
    """Reduced costs do not depend on the right-hand sides, so primal pivots on positive ones can mend them."""
    trial, reference, first = replace(tableau, rhs=tuple(map(abs, tableau.rhs))), tableau.basis, True
    while not tableau.feasible and (choice := choose(trial, "lexicographic", reference)):
        if choice.row is None:
            break
        pivot = Pivot(choice.row, choice.column)
        yield SeekingStep(tableau, pivot, trial.rhs, choice.column, first)
        tableau, trial, first = tableau.pivot(pivot), trial.pivot(pivot), False
    return tableau


def reoptimise(tableau: Tableau, pivoting: Pivoting | None = None) -> Run[End]:
    """From any basis: dual pivots while it is infeasible, then primal ones."""
    pivoting = pivoting or Pivoting()
    for row in (i for i, j in enumerate(tableau.basis) if tableau.is_artificial(j)):
        yield Contradiction(tableau, row)
        return End(tableau, "infeasible", row=row)
    tableau = yield from _seek(tableau)
    rule = "feasibility" if possible_entering(tableau) else "bland" if pivoting.rule == "bland" else "dantzig"
    end = yield from dual_simplex(tableau, pivoting, rule)
    if end.ending == "infeasible":
        return end
    if rule != "feasibility" and end.tableau is not tableau and not pivoting.forced:
        yield DualStep(end.tableau, None, None, rule)
        return end
    return (yield from primal_simplex(end.tableau, pivoting))


def same_basis(old: Tableau, form: StandardForm) -> DualStart:
    """The old basis in the standard form of a changed problem."""
    names = {meaning: name for name, meaning in form.meanings().items()}
    meanings = old.form.meanings()
    basis = [names[meanings[name]] for name in old.basic_names if meanings.get(name) in names]
    return basis_near(form, basis, {equation.constraint.name for equation in old.form.equations})
