"""The ranges of a large LP, from the factors of its optimal basis."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from gmpy2 import mpq

from exactopt.methods.duality.ranges import Interval, Ranges
from exactopt.methods.large.sparse import Rational, Sparse, fraction
from exactopt.methods.large.vertex import Vertex
from exactopt.methods.steps import PULSE, Run
from exactopt.model.linear import Constraint, LinearProgram


def row_for_each(problem: LinearProgram) -> LinearProgram:
    """The two limits of a range move apart here, so they may not share a row."""
    rows = tuple(row._replace(terms=dict(row.terms)) for row in problem.constraints)
    return replace(problem, constraints=rows)


def _interval(conditions: Iterable[tuple[Rational, Rational]], start: Fraction) -> Interval:
    """Where constant + slope * change >= 0 for every pair."""
    roots = [(-constant / slope, slope > 0) for constant, slope in conditions if slope]
    ends = (
        max((r for r, up in roots if up), default=None),
        min((r for r, up in roots if not up), default=None),
    )
    return Interval(*(None if end is None else fraction(end) + start for end in ends))


def _rhs_range(vertex: Vertex, j: int, row: Constraint) -> Interval:
    program, values = vertex.program, vertex.values
    if j in vertex.basic:
        sign, activity = row.relation.sign, fraction(values[j])
        return Interval(activity if sign >= 0 else None, activity if sign <= 0 else None)
    rates = {vertex.basic[k]: -a for k, a in vertex.factor.solve(program.columns[j]).items()}
    conditions = (
        (side * (values[k] - bound), side * rate)
        for k, rate in rates.items()
        for side, bound in ((1, program.lower[k]), (-1, program.upper[k]))
        if bound is not None
    )
    return _interval(conditions, row.rhs)


def _cost_range(vertex: Vertex, j: int, sign: int, cost: Fraction, rows: list[Sparse]) -> Interval:
    """A variable that is free to rise may not have a negative reduced cost, nor one free to fall a positive one."""
    program, reduced, basic = vertex.program, vertex.priced()[1], set(vertex.basic)
    rates: Sparse = {j: mpq(sign)}
    if j in basic:
        for i, y in vertex.factor.solve_transposed({vertex.basic.index(j): mpq(sign)}).items():
            for k in rows[i].keys() - basic:
                rates[k] = rates.get(k, 0) - y * rows[i][k]
    conditions = (
        (side * reduced.get(k, 0), side * rates[k])
        for k in rates.keys() - basic
        for side, bounds in ((1, program.upper), (-1, program.lower))
        if vertex.values[k] != bounds[k]
    )
    return _interval(conditions, cost)


def ranges(problem: LinearProgram, vertex: Vertex) -> Run[Ranges]:
    """The vertex is an optimal one of `row_for_each(problem)`."""
    program, found = vertex.program, Ranges({}, {})
    rows: list[Sparse] = [{} for _ in range(program.height)]
    for j, column in enumerate(program.columns):
        for i, a in column.items():
            rows[i][j] = a
    for j, row in enumerate(problem.constraints, program.width):
        yield PULSE
        found.rhs[row.name] = _rhs_range(vertex, j, row)
    for j, name in enumerate(problem.names):
        yield PULSE
        found.costs[name] = _cost_range(vertex, j, -problem.sense.sign, problem.cost(name), rows)
    return found
