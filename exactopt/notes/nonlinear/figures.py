"""Contour maps of a function of two variables. Floats only draw here."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import isfinite, nan

import flint

from exactopt.calculus.cases import Found
from exactopt.calculus.numbers import Expr, Point, ball, nearby
from exactopt.calculus.program import Program
from exactopt.document import figures
from exactopt.document.figures import Contours, Figure, Plot, Shape
from exactopt.document.inline import Name

_CELLS = 70
_LEVELS = 12


def _spot(point: Point) -> figures.Point:
    x, y = map(nearby, point.values())
    return x, y


def _plot(
    program: Program, spots: Sequence[figures.Point], shapes: Sequence[Shape], least_margin: Fraction
) -> Plot:
    sides = [(min(side), max(side)) for side in zip(*spots, strict=True)]
    margin = max(least_margin, *((high - low) / 4 for low, high in sides)) or Fraction(1)
    (left, right), (bottom, top) = ((low - margin, high + margin) for low, high in sides)
    xs, ys = (
        [flint.arb(float(low + (high - low) * k / _CELLS)) for k in range(_CELLS + 1)]
        for low, high in ((left, right), (bottom, top))
    )

    def heights(e: Expr) -> list[list[float]]:
        values = ([ball(e, dict(zip(program.variables, (x, y), strict=True))) for x in xs] for y in ys)
        return [[float(value) if value.is_finite() else nan for value in row] for row in values]

    surface = heights(program.objective)
    ordered = sorted(
        filter(isfinite, (height for row in surface for height in row)), reverse=program.sense.sign > 0
    )
    # Closer together near the best values, where the optimum is.
    levels = {ordered[int((k / (_LEVELS + 1)) ** 2 * len(ordered))] for k in range(1, _LEVELS + 1) if ordered}
    curves = [Contours("line", heights(row.gap), [0], row.name) for row in (*program.rows, *program.bounds)]
    across, up = (Name(x.name) for x in program.variables)
    return Plot(
        (across, up),
        (left, bottom),
        (right, top),
        shapes,
        [Contours("contour", surface, sorted(levels)), *curves],
    )


def _drawable(program: Program, spots: Sequence[Point]) -> bool:
    return len(program.variables) == 2 and all(
        abs(nearby(e)) < 10**100 for point in spots for e in point.values()
    )


def optimum_figure(program: Program, best: Found) -> Iterator[Figure]:
    def drawing() -> Plot:
        spot = _spot(best.point)
        margin = max(map(abs, spot)) * Fraction(2, 3)
        return _plot(program, [spot, (Fraction(0), Fraction(0))], [Shape("best", [spot])], margin)

    if _drawable(program, [best.point]):
        yield Figure(
            "Contours of the objective, the constraints' curves, and the best candidate.", drawing, main=True
        )


def path_figure(program: Program, points: Sequence[Point]) -> Iterator[Figure]:
    def drawing() -> Plot:
        spots = list(map(_spot, points))
        shapes = [
            Shape("path", spots),
            Shape("corner", spots[1:-1]),
            Shape("corner", spots[:1], "start"),
            Shape("best", spots[-1:]),
        ]
        return _plot(program, spots, shapes, Fraction(0))

    if _drawable(program, points):
        yield Figure("Contours of the objective, and the iterates.", drawing, main=True)
