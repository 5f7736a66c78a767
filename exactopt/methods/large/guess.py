"""HiGHS guesses a basis in floating point. Nothing that it says is trusted."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import accumulate
from math import inf
from typing import Any, NamedTuple

from exactopt.methods.large.highs import HIGHS, run, solver
from exactopt.methods.large.sparse import Basis, Rational, Sparse, SparseProgram
from exactopt.methods.large.vertex import Vertex
from exactopt.model.linear import Variable

_HUGE = 10**18
_STATUS = HIGHS.HighsBasisStatus

Bounds = Sequence[Rational | None]


def _float(number: Rational) -> float:
    return float(max(-_HUGE, min(number, _HUGE)))


def _floats(bounds: Bounds, missing: float) -> list[float]:
    return [missing if bound is None else _float(bound) for bound in bounds]


def _solver(
    columns: list[Sparse], costs: Sequence[Rational], lower: Bounds, upper: Bounds, seconds: float | None
) -> Any:
    starts, rows = [0, *accumulate(map(len, columns))], [i for column in columns for i in column]
    entries = [float(a) for column in columns for a in column.values()]
    limits = _floats(lower, -inf), _floats(upper, inf)
    return solver((starts, rows, entries), list(map(_float, costs)), *limits, seconds)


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
    run(highs)
    if not highs.getBasis().valid:  # Presolve found it infeasible or unbounded, and kept no basis.
        highs.setOptionValue("presolve", "off")
    for option in ("primal_feasibility_tolerance", "dual_feasibility_tolerance"):
        highs.setOptionValue(option, 1e-10)
    first = _statuses(highs)
    if (
        not first
        or max(highs.getInfo().max_primal_infeasibility, highs.getInfo().max_dual_infeasibility) > 1e-10
    ):
        run(highs)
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
    start, (basic, at_upper) = HIGHS.HighsBasis(), map(set, vertex.basis())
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
    run(highs)
    return _basis(program, _statuses(highs))


class Estimate(NamedTuple):
    """With no `value` the relaxation seems infeasible, and the prices are meant to show it."""

    value: float | None
    point: list[float]
    prices: list[float]


class Relaxation:
    """One LP, solved again and again as the bounds of its variables change."""

    def __init__(self, program: SparseProgram, seconds: float | None) -> None:
        self.highs: Any = None
        self.held: Sequence[Variable | None] = [None] * program.width
        with suppress(OverflowError):
            columns, costs = program.columns[: program.width], program.costs[: program.width]
            self.highs = _solver(columns, costs, program.lower, program.upper, seconds)
            self.highs.setOptionValue("presolve", "off")

    def estimate(self, variables: Sequence[Variable], prices: bool = True) -> Estimate | None:
        """Without `prices` only the value is fetched."""
        if (highs := self.highs) is None:
            return None
        for j, (variable, held) in enumerate(zip(variables, self.held, strict=True)):
            if variable is not held:
                highs.changeColBounds(j, *_floats([variable.lower], -inf), *_floats([variable.upper], inf))
        self.held = variables
        highs.run()
        status, statuses = highs.getModelStatus(), HIGHS.HighsModelStatus
        if status == statuses.kInfeasible:
            return Estimate(None, [], list(highs.getDualRay()[2]) if prices else [])
        if status != statuses.kOptimal:
            return None
        if not prices:
            return Estimate(highs.getObjectiveValue(), [], [])
        solution = highs.getSolution()
        return Estimate(highs.getObjectiveValue(), solution.col_value, solution.row_dual)
