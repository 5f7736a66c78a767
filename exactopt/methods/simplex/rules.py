"""The rules that pick one of the legal pivots."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from exactopt.methods.simplex.moves import NO_GAIN, possible_entering, possible_leaving, ratios
from exactopt.methods.simplex.tableau import Tableau
from exactopt.model.numbers import ONE, WithM, dot


class Choice(NamedTuple):
    """A rule's pick, with what it was picked from. Without a row, the column is an unbounded edge."""

    rule: str
    column: int
    row: int | None
    scores: dict[int, WithM]
    tie_break: int | None = None
    """The column that settled a tie in the lexicographic ratio test."""


def improvement(tableau: Tableau, column: int) -> WithM:
    return tableau.gain(column).times(min(ratios(tableau, column).values()))


def edge_length_squared(tableau: Tableau, column: int) -> Fraction:
    return ONE + dot(tableau.column(column), tableau.column(column))


def slope_squared(tableau: Tableau, column: int) -> WithM:
    """Squared, so that no root is needed. Of a gain with M, only the multiple of M counts."""
    m, constant = tableau.gain(column)
    return WithM(m * m, constant * constant * (not m)).times(1 / edge_length_squared(tableau, column))


_SCORES: dict[str, Callable[[Tableau, int], WithM]] = {
    "dantzig": Tableau.gain,
    "bland": lambda tableau, column: NO_GAIN,
    "lexicographic": Tableau.gain,
    "greatest-improvement": improvement,
    "steepest-edge": slope_squared,
}
RULES = tuple(_SCORES)


def candidates(tableau: Tableau) -> list[int]:
    """Columns that reduce the penalty M come first, so a ray is met only when feasibility is settled."""
    improving = possible_entering(tableau)
    return [j for j in improving if tableau.gain(j).m] or improving


def choose(tableau: Tableau, rule: str, reference: tuple[int, ...]) -> Choice | None:
    """The rule's pivot, or None at an optimum. `reference` is the basis that the rule started from."""
    columns = candidates(tableau)
    if not columns:
        return None
    if rule == "greatest-improvement" and (endless := [j for j in columns if not ratios(tableau, j)]):
        return Choice(rule, endless[0], None, {})
    scores = {j: _SCORES[rule](tableau, j) for j in columns}
    column = max(scores, key=scores.__getitem__)
    row, tie_break = choose_row(tableau, column, rule, reference)
    return Choice(rule, column, row, scores, tie_break)


def choose_row(
    tableau: Tableau, column: int, rule: str, reference: tuple[int, ...]
) -> tuple[int | None, int | None]:
    """The leaving row, and the column that broke a lexicographic tie."""
    tied, tie_break = possible_leaving(tableau, column), None
    if rule == "bland":
        tied.sort(key=tableau.basis.__getitem__)
    for j in reference if rule == "lexicographic" else ():
        if len(tied) > 1:
            scaled = {i: tableau.rows[i][j] / tableau.rows[i][column] for i in tied}
            tied, tie_break = [i for i in tied if scaled[i] == min(scaled.values())], j
    return (tied[0] if tied else None), tie_break
