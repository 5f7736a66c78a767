"""What a figure shows, in no format and with no layout."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from exactopt.document.inline import Inline

Point: TypeAlias = tuple[Fraction, Fraction]


class Shape(NamedTuple):
    """`area` is filled; `line`, `level`, `cut` and `bold` join their points; `path` has arrows; the others are dots."""

    role: Literal["area", "line", "level", "cut", "bold", "path", "lattice", "corner", "best"]
    points: Sequence[Point]
    label: Inline = ""


class Contours(NamedTuple):
    """Where a function takes these levels. `heights` runs evenly over the plot, from its lowest row up."""

    role: Literal["contour", "line"]
    heights: Sequence[Sequence[float]]
    levels: Sequence[float]
    label: Inline = ""


class Plot(NamedTuple):
    axes: tuple[Inline, Inline]
    low: Point
    high: Point
    shapes: Sequence[Shape]
    contours: Sequence[Contours] = ()


class Node(NamedTuple):
    text: Inline
    note: Inline = ""
    marked: bool = False


class Edge(NamedTuple):
    """The ends are positions in the list of nodes."""

    tail: int
    head: int
    label: Inline = ""
    weight: Literal["faint", "plain", "bold", "marked"] = "plain"
    directed: bool = True


class Graph(NamedTuple):
    """A network runs from its `first` nodes on the left to its `last` ones; a tree hangs from its first node."""

    nodes: Sequence[Node]
    edges: Sequence[Edge]
    first: Sequence[int] = ()
    last: Sequence[int] = ()
    tree: bool = False


class Figure(NamedTuple):
    """It is worked out only if a format draws it. The last `main` one stands for the whole solution."""

    caption: Inline
    drawing: Callable[[], Plot | Graph]
    main: bool = False
