"""Lines, areas and points on a pair of axes."""

from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor
from typing import Any, cast

from contourpy import contour_generator
from numpy.ma import masked_invalid

from exactopt.document.figures import Contours, Plot, Point, Shape
from exactopt.model.numbers import digits
from exactopt.render.figures.canvas import BLUE, GREEN, GREY, INK, ORANGE, Canvas, Spot, text_size
from exactopt.render.plain import pretty

_FRAME = 4.7 + 3.4j
_LINES = {
    "line": (INK, 0.9, False),
    "contour": (GREY, 0.6, False),
    "level": (ORANGE, 1.3, True),
    "cut": (GREEN, 1.3, True),
    "bold": (BLUE, 2.6, False),
}
_ENDS = (0.9, 0.1, 0.8, 0.2, 0.7, 0.3, 0.6, 0.4, 0.5, 0.97)
_MIDDLE = (0.5, 0.4, 0.6, 0.3, 0.7)
_DOTS = {"lattice": (GREY, 0.045), "corner": (INK, 0.07), "best": (ORANGE, 0.12)}


def _ticks(low: Fraction, high: Fraction) -> dict[Fraction, str]:
    """At 1, 2 or 5 times a power of ten."""
    span = high - low
    power = Fraction(10) ** (len(digits(span.numerator)) - len(digits(span.denominator)) - 2)
    step = next(k * power for k in (1, 2, 5, 10, 20, 50, 100, 200, 500) if span / (k * power) <= 8)
    values = (k * step for k in range(ceil(low / step), floor(high / step) + 1))
    return {x: format(Decimal(x.numerator) / x.denominator, ".7g").replace("-", "−") for x in values}


class _Axes:
    def __init__(self, plot: Plot) -> None:
        self.plot = plot
        self.ticks = [_ticks(low, high) for low, high in zip(plot.low, plot.high, strict=True)]
        self.origin = complex(max(text_size(text).real for text in self.ticks[1].values()) + 0.2, 0.5)
        self.canvas = Canvas(self.origin + _FRAME + 0.5 + 0.4j)

    def spot(self, point: Point) -> Spot:
        x, y = (
            float((p - low) / (high - low))
            for p, low, high in zip(point, self.plot.low, self.plot.high, strict=True)
        )
        return self.origin + complex(x * _FRAME.real, y * _FRAME.imag)

    def frame(self) -> None:
        canvas, (left, bottom), origin = self.canvas, self.plot.low, self.origin
        canvas.line([origin + _FRAME.imag * 1j, origin, origin + _FRAME.real], GREY, 0.8)
        for x, text in self.ticks[0].items():
            canvas.line([at := self.spot((x, bottom)), at - 0.05j], GREY, 0.8)
            canvas.text(at - 0.16j, text, GREY)
        for y, text in self.ticks[1].items():
            canvas.line([at := self.spot((left, y)), at - 0.05], GREY, 0.8)
            canvas.text(at - 0.09 - text_size(text).real / 2, text, GREY)
        across, up = map(pretty, self.plot.axes)
        canvas.text(origin + _FRAME.real / 2 - 0.37j, across)
        canvas.text(
            complex(max(origin.real, text_size(up).real / 2 + 0.05), origin.imag + _FRAME.imag + 0.25), up
        )

    def shape(self, shape: Shape) -> None:
        canvas, spots = self.canvas, list(map(self.spot, shape.points))
        if shape.role == "area":
            canvas.area(spots, BLUE, 0.2)
        elif shape.role in _LINES:
            canvas.line(spots, *_LINES[shape.role])
        elif shape.role == "path":
            for a, b in (pair for pair in pairwise(spots) if pair[0] != pair[1]):
                canvas.line([a, b], BLUE, 2.4)
                if abs(b - a) > 0.3:
                    canvas.arrowhead(a + 0.6 * (b - a), b - a, BLUE, 0.16)
        else:
            for spot in spots:
                canvas.dot(spot, *_DOTS[shape.role])
            canvas.boxes += [(spot, 0.12 + 0.12j) for spot in spots if shape.role != "lattice"]

    def contours(self, contours: Contours) -> list[Spot]:
        """Returns the spots of the longest line."""
        heights, longest = contours.heights, list[Spot]()
        tracer = contour_generator(z=masked_invalid(heights), line_type="Separate")
        cell = complex(_FRAME.real / (len(heights[0]) - 1), _FRAME.imag / (len(heights) - 1))
        for line in (line for level in contours.levels for line in cast(Any, tracer.lines(level))):
            spots = [self.origin + complex(x * cell.real, y * cell.imag) for x, y in line]
            self.canvas.line(spots, *_LINES[contours.role])
            longest = max(longest, spots, key=len)
        return longest

    def label(self, shape: Shape) -> None:
        spots = list(map(self.spot, shape.points))
        if len(spots) > 1:
            spots = [
                spots[0] + (spots[-1] - spots[0]) * share
                for share in (_MIDDLE if shape.role == "bold" else _ENDS)
            ]
        colour = _LINES[shape.role][0] if shape.role in _LINES else _DOTS.get(shape.role, (INK,))[0]
        self.canvas.beside(
            pretty(shape.label), spots, colour, 0.07 + 0.05j if len(spots) == 1 else 0.02 + 0.01j
        )


def draw_plot(plot: Plot) -> Canvas:
    axes = _Axes(plot)
    axes.frame()
    curves = [(contours.label, axes.contours(contours)) for contours in plot.contours]
    shapes = [shape for shape in plot.shapes if shape.points]
    for shape in shapes:
        axes.shape(shape)
    for shape in sorted(shapes, key=lambda shape: (len(shape.points) > 1, shape.role != "best")):
        if shape.label != "":
            axes.label(shape)
    for label, spots in curves:
        if label != "" and spots:
            axes.canvas.beside(
                pretty(label), [spots[int(share * len(spots))] for share in _ENDS], INK, 0.02 + 0.01j
            )
    return axes.canvas
