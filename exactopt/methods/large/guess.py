"""HiGHS guesses a basis in floating point. Nothing that it says is trusted."""

from collections.abc import Sequence
from itertools import accumulate
from math import inf
from typing import Any

import highspy

from exactopt.methods.large.sparse import Basis, Rational, Sparse, SparseProgram
from exactopt.methods.large.vertex import Vertex

_HUGE = 10**18
_HIGHS: Any = highspy
_STATUS = _HIGHS.HighsBasisStatus

Bounds = Sequence[Rational | None]


def _float(number: Rational) -> float:
    return float(max(-_HUGE, min(number, _HUGE)))


def _floats(bounds: Bounds, missing: float) -> list[float]:
    return [missing if bound is None else _float(bound) for bound in bounds]


def _solver(
    columns: list[Sparse], costs: Sequence[Rational], lower: Bounds, upper: Bounds, seconds: float | None
) -> Any:
    """The bounds of the rows follow those of the columns."""
    highs, lp, width = _HIGHS.Highs(), _HIGHS.HighsLp(), len(columns)
    for option, value in (
        ("output_flag", False),
        ("threads", 1),
        ("time_limit", inf if seconds is None else float(seconds)),
    ):
        highs.setOptionValue(option, value)
    lp.num_col_, lp.num_row_, lp.col_cost_ = width, len(lower) - width, list(map(_float, costs))
    lp.col_lower_, lp.row_lower_ = _floats(lower[:width], -inf), _floats(lower[width:], -inf)
    lp.col_upper_, lp.row_upper_ = _floats(upper[:width], inf), _floats(upper[width:], inf)
    lp.a_matrix_.start_ = [0, *accumulate(map(len, columns))]
    lp.a_matrix_.index_ = [i for column in columns for i in column]
    lp.a_matrix_.value_ = [float(a) for column in columns for a in column.values()]
    highs.passModel(lp)
    return highs


def _statuses(highs: Any) -> list[int]:
    basis = highs.getBasis()
    return [status.value for status in (*basis.col_status, *basis.row_status)] if basis.valid else []


def _basis(program: SparseProgram, statuses: list[int]) -> Basis | None:
    """A status beyond the program's variables is that of a row, and counts for the row's own variable."""
    count, is_basic, is_upper = len(program.columns), _STATUS.kBasic.value, _STATUS.kUpper.value
    basic = {
        j if j < count else j - program.height for j, status in enumerate(statuses) if status == is_basic
    }
    at_upper = {j for j, status in enumerate(statuses[:count]) if status == is_upper}
    return Basis(sorted(basic), at_upper) if statuses and len(basic) == program.height else None


def guess(program: SparseProgram, seconds: float | None) -> Basis | None:
    width = program.width
    try:
        highs = _solver(program.columns[:width], program.costs[:width], program.lower, program.upper, seconds)
    except OverflowError:
        return None
    highs.run()
    if not highs.getBasis().valid:  # Presolve found it infeasible or unbounded, and kept no basis.
        highs.setOptionValue("presolve", "off")
    for option in ("primal_feasibility_tolerance", "dual_feasibility_tolerance"):
        highs.setOptionValue(option, 1e-10)
    first = _statuses(highs)
    if (
        not first
        or max(highs.getInfo().max_primal_infeasibility, highs.getInfo().max_dual_infeasibility) > 1e-10
    ):
        highs.run()
    return _basis(program, _statuses(highs) or first)


def refine(vertex: Vertex, seconds: float | None) -> Basis | None:
    """Iterative refinement: move the origin to the vertex and magnify its errors until floats can see them."""
    program, values, (_, reduced) = vertex.program, vertex.values, vertex.priced()
    outside = (
        abs(values[j] - (program.upper if out > 0 else program.lower)[j])
        for j in vertex.basic
        if (out := vertex.violation(j))
    )
    errors = max(outside, default=0), max((abs(reduced[j]) for j in vertex.improving(reduced)), default=0)
    primal, dual = (max(int(1 / error) >> 10, 1) if error else 10**4 for error in errors)
    lower, upper = (
        [None if b is None else (b - x) * primal for b, x in zip(side, values, strict=True)]
        + [0] * program.height
        for side in (program.lower, program.upper)
    )
    costs = [max(-(10**9), min(reduced.get(j, 0) * dual, 10**9)) for j in range(len(values))]
    try:
        highs = _solver(program.columns, costs, lower, upper, seconds)
    except OverflowError:
        return None
    start, (basic, at_upper) = _HIGHS.HighsBasis(), map(set, vertex.basis())
    start.col_status = [
        _STATUS.kBasic
        if j in basic
        else _STATUS.kUpper
        if j in at_upper
        else _STATUS.kZero
        if lower[j] is None
        else _STATUS.kLower
        for j in range(len(values))
    ]
    start.row_status = [_STATUS.kLower] * program.height
    highs.setBasis(start)
    highs.run()
    return _basis(program, _statuses(highs))
