"""What the plots show: a feasible region, a game's envelope, a value function."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, product
from math import ceil, floor
from typing import TYPE_CHECKING

from exactopt.document.figures import Plot, Point, Shape
from exactopt.document.inline import Inline, Name, math
from exactopt.methods.simplex.graphical import Region, drawn_order
from exactopt.model.linear import Constraint, LinearProgram, Relation
from exactopt.model.numbers import ONE, ZERO, Values
from exactopt.notes.formulas import sum_of, vector

if TYPE_CHECKING:
    from exactopt.methods.duality.parametric import ValueFunction
    from exactopt.methods.games.envelope import Envelope

_MOST_LATTICE_POINTS = 900


def _window(
    points: Sequence[Point], before: Fraction = Fraction(1, 10), after: Fraction = Fraction(1, 5)
) -> tuple[Point, Point]:
    (left, right), (bottom, top) = ((min(side), max(side)) for side in zip(*points, strict=True))
    width, height = right - left or top - bottom or 4 * ONE, top - bottom or right - left or 4 * ONE
    return (left - before * width, bottom - before * height), (right + after * width, top + after * height)


def _clipped(polygon: list[Point], normal: Point, rhs: Fraction) -> list[Point]:
    """The part of a convex polygon where normal · point <= rhs."""
    kept = []
    for p, q in pairwise([*polygon, *polygon[:1]]):
        here, there = (rhs - normal[0] * x - normal[1] * y for x, y in (p, q))
        kept += [p] * (here >= 0)
        if here * there < 0:
            share = here / (here - there)
            kept.append((p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])))
    return list(dict.fromkeys(kept))


def region(
    problem: LinearProgram,
    name: Inline,
    point: Values,
    ray: Values,
    path: Sequence[Values] = (),
    cuts: Sequence[Constraint] = (),
) -> Plot:
    """`point` is the optimum, or the start of the ray; there is none if the problem is infeasible."""
    region = Region(drawn_order(problem))
    x, y = region.problem.names

    def at(values: Values) -> Point:
        return values[x], values[y]

    axes = [Constraint("", {x: ONE}, Relation.EQ, ZERO), Constraint("", {y: ONE}, Relation.EQ, ZERO)]
    sights = [
        (ZERO, ZERO),
        *(at(corner.point) for corner in region.corners),
        *map(at, filter(None, (point, *path))),
    ]
    crossings = [at(p) for row in problem.constraints for axis in axes if (p := region.crossing(row, axis))]
    reach = [2 * max(abs(p[k]) for p in sights) for k in (0, 1)]
    sights += [p for p in crossings if len(region.corners) < 2 or all(0 <= p[k] <= reach[k] for k in (0, 1))]
    low, high = _window(sights, after=Fraction(3, 5) if ray else Fraction(1, 5))
    frame = [low, (high[0], low[1]), high, (low[0], high[1])]

    def inside(rows: Sequence[Constraint]) -> list[Point]:
        polygon = frame
        for row, side in ((row, side) for row in rows for side in (1, -1) if side != -row.relation.sign):
            a, b = region.normal(row)
            polygon = _clipped(polygon, (side * a, side * b), side * row.rhs)
        return polygon

    def line(row: Constraint) -> list[Point]:
        return sorted(inside([row._replace(relation=Relation.EQ)])) if row.terms else []

    feasible = inside(region.lines)
    shapes = [Shape("area" if len(feasible) > 2 else "bold", feasible)]
    if not feasible:
        shapes += [Shape("area", inside([row, *problem.bounds()])) for row in problem.constraints]
    shapes += [Shape("line", line(row), row.name) for row in region.lines] + [
        Shape("cut", line(row), row.name) for row in cuts
    ]
    if len(problem.integers) == 2 and (high[0] - low[0] + 1) * (high[1] - low[1] + 1) < _MOST_LATTICE_POINTS:
        lattice = product(
            *(map(Fraction, range(ceil(a), floor(b) + 1)) for a, b in zip(low, high, strict=True))
        )
        shapes.append(Shape("lattice", [(a, b) for a, b in lattice if not problem.broken_by({x: a, y: b})]))
    if point:
        value = problem.objective.at(point)
        level = Constraint("", problem.objective.terms, Relation.EQ, value - problem.objective.constant)
        shapes += [
            Shape("level", line(level), math("{} = {}", name, value)),
            Shape("path", list(map(at, path))),
        ]
    if ray:
        length = min(
            ((high if ray[v] > 0 else low)[k] - point[v]) / ray[v] for k, v in enumerate((x, y)) if ray[v]
        )
        shapes.append(
            Shape("path", [at(point), at({v: point[v] + length * ray[v] for v in point})], "unbounded")
        )
    best = [at(point)] if point and not ray else []
    corners = [at(corner.point) for corner in region.corners if at(corner.point) not in best]
    shapes += [Shape("corner", [p], vector(p) if len(corners) < 12 else "") for p in corners] + [
        Shape("best", [p], vector(p)) for p in best
    ]
    return Plot((Name(x), Name(y)), low, high, shapes)


def envelope(step: "Envelope", probability: str) -> Plot:
    lines = [Shape("line", [(p, line.at(p)) for p in (ZERO, ONE)], line.label) for line in step.lines]
    low, high = _window([point for shape in lines for point in shape.points], after=Fraction(1, 10))
    shapes = [*lines, Shape("bold", step.corners), Shape("best", [step.best], vector(step.best))]
    return Plot((Name(probability), "expected payoff"), (ZERO, low[1]), (ONE, high[1]), shapes)


def value_function(result: "ValueFunction", name: Inline) -> Plot:
    """An infinite piece is drawn for a while."""
    pieces, t = result.pieces, result.problem.parameter
    ends = [end for piece in pieces for end in piece.ends if end is not None] or [ZERO]
    margin = (max(ends) - min(ends)) / 2 or 2 * ONE
    spans = [
        (min(ends) - margin if low is None else low, max(ends) + margin if high is None else high)
        for (low, high), _, _ in pieces
    ]
    drawn = [
        (piece.line, [(s, piece.line[0] + piece.line[1] * s) for s in span])
        for piece, span in zip(pieces, spans, strict=True)
        if piece.line
    ]
    heights = [value for _, points in drawn for _, value in points] or [ZERO]
    low, high = _window(
        [(spans[0][0], min(heights)), (spans[-1][1], max(heights))], Fraction(1, 12), Fraction(1, 12)
    )
    shapes = [Shape("bold", points, sum_of([(None, line[0]), (t, line[1])])) for line, points in drawn]
    middle = (low[1] + high[1]) / 2
    shapes += [
        Shape("cut", [(s, middle) for s in span], piece.status)
        for piece, span in zip(pieces, spans, strict=True)
        if not piece.line
    ]
    shapes += [
        Shape("corner", [p], vector(p))
        for p in dict.fromkeys(p for _, points in drawn for p in points if p[0] in ends)
    ]
    return Plot((Name(t), name), low, high, shapes)
