"""The legal pivots of the primal simplex method, and why another is illegal."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from exactopt.methods.simplex.tableau import Pivot, Tableau
from exactopt.methods.steps import Objection
from exactopt.model.numbers import ZERO, WithM

NO_GAIN = WithM(ZERO, ZERO)

Fault = Literal["basic", "worsens", "zero-entry", "negative-entry", "not-smallest"]


@dataclass(frozen=True)
class IllegalPivot(Objection):
    tableau: Tableau
    pivot: Pivot
    fault: Fault


def possible_entering(tableau: Tableau) -> list[int]:
    """The columns that improve the objective."""
    return [j for j in tableau.nonbasic if tableau.gain(j) > NO_GAIN]


def ratios(tableau: Tableau, column: int) -> dict[int, Fraction]:
    """For each row that limits the entering variable, how far it can rise."""
    return {i: tableau.rhs[i] / entry for i, entry in enumerate(tableau.column(column)) if entry > 0}


def smallest(scores: dict[int, Fraction]) -> list[int]:
    least = min(scores.values(), default=None)
    return [key for key, score in scores.items() if score == least]


def possible_leaving(tableau: Tableau, column: int) -> list[int]:
    """The rows with the smallest ratio."""
    return smallest(ratios(tableau, column))


def drives_out(tableau: Tableau, pivot: Pivot) -> bool:
    """Whether the pivot swaps an artificial that is basic at zero for a real variable."""
    stuck = tableau.is_artificial(tableau.basis[pivot.row]) and not tableau.rhs[pivot.row]
    return stuck and not tableau.is_artificial(pivot.column) and tableau.rows[pivot.row][pivot.column] != 0


def entering_fault(tableau: Tableau, column: int) -> Fault | None:
    """A column that neither improves nor worsens may enter: that is how other optima are found."""
    if column in tableau.basis:
        return "basic"
    return "worsens" if tableau.gain(column) < NO_GAIN else None


def leaving_fault(tableau: Tableau, pivot: Pivot) -> Fault | None:
    entry = tableau.rows[pivot.row][pivot.column]
    if entry <= 0:
        return "negative-entry" if entry else "zero-entry"
    return None if pivot.row in possible_leaving(tableau, pivot.column) else "not-smallest"


def objection(tableau: Tableau, pivot: Pivot) -> IllegalPivot | None:
    if drives_out(tableau, pivot):
        return None
    fault = entering_fault(tableau, pivot.column) or leaving_fault(tableau, pivot)
    return IllegalPivot(tableau, pivot, fault) if fault else None
