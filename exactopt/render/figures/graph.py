"""Networks and trees."""

from exactopt.document.figures import Edge, Graph
from exactopt.render.figures.canvas import BLUE, GREY, INK, ORANGE, PAPER, Canvas, Spot, text_size
from exactopt.render.figures.layout import network_layout, tree_layout
from exactopt.render.plain import pretty

_WEIGHTS = {
    "faint": (GREY, 0.8, True),
    "plain": (INK, 0.9, False),
    "bold": (BLUE, 2.2, False),
    "marked": (ORANGE, 2.6, False),
}
_BENDS = (0, 0.22, -0.22, 0.4, -0.4, 0.6, -0.6, 0.8, -0.8)
_STEPS = 48


def _inside(spot: Spot, centre: Spot, size: Spot, margin: float = 0) -> bool:
    gap = spot - centre
    if size.real == size.imag:
        return abs(gap) < size.real / 2 + margin
    return abs(gap.real) < size.real / 2 + margin and abs(gap.imag) < size.imag / 2 + margin


def _curve(a: Spot, b: Spot, bend: float) -> list[Spot]:
    """From a node to itself it is a loop."""
    shares = [k / _STEPS for k in range(_STEPS + 1)]
    if a == b:
        return [a + (0.3j + abs(bend) / 2 * 1j) * (1 - 1j ** (4 * t)) for t in shares]
    control = (a + b) / 2 + (b - a) * 1j * bend
    return [(1 - t) ** 2 * a + 2 * t * (1 - t) * control + t**2 * b for t in shares]


def _routes(graph: Graph, spots: dict[int, Spot], sizes: list[Spot]) -> list[list[Spot]]:
    """The straightest curve that misses the other nodes and the arcs before it."""
    routes: list[list[Spot]] = []

    def cost(edge: Edge, curve: list[Spot]) -> int:
        hits = sum(
            _inside(s, spots[n], sizes[n], 0.12) for n in spots if n not in edge[:2] for s in curve[::2]
        )
        middle = curve[_STEPS // 2]
        twins = (
            route
            for other, route in zip(graph.edges, routes, strict=False)
            if set(other[:2]) == set(edge[:2])
        )
        return hits + 50 * sum(abs(route[_STEPS // 2] - middle) < 0.12 for route in twins)

    for edge in graph.edges:
        shared = sum(set(other[:2]) == set(edge[:2]) for other in graph.edges) == 2
        curves = [_curve(spots[edge.tail], spots[edge.head], bend) for bend in _BENDS[shared:]]
        routes.append(min(curves, key=lambda curve: cost(edge, curve)))
    return routes


def draw_graph(graph: Graph) -> Canvas:
    notes, labels = [pretty(node.note) for node in graph.nodes], [pretty(edge.label) for edge in graph.edges]
    texts = [
        f"{pretty(node.text)}\n{note}" if graph.tree else pretty(node.text)
        for node, note in zip(graph.nodes, notes, strict=True)
    ]
    sizes = [
        complex(max(size.real + 0.14, 0.32), max(size.imag + 0.1, 0.32)) for size in map(text_size, texts)
    ]
    widest, longest = (
        max(size.real for size in sizes),
        max((text_size(label).real for label in labels), default=0),
    )
    across, down = (
        (max(widest, longest) + 0.25, 1.0) if graph.tree else (widest + max(longest + 0.85, 1.1), 1.3)
    )
    units = tree_layout(graph) if graph.tree else network_layout(graph)
    spots = {node: complex(unit.real * across, unit.imag * down) for node, unit in units.items()}
    routes = _routes(graph, spots, sizes)
    everything = [*spots.values(), *(spot for route in routes for spot in route)]
    margin = complex(widest / 2 + 0.1, 0.3) + (
        0 if graph.tree else complex(max(text_size(note).real for note in notes) / 2 + 0.1, 0.2)
    )
    low = complex(min(s.real for s in everything), min(s.imag for s in everything)) - margin
    canvas = Canvas(complex(max(s.real for s in everything), max(s.imag for s in everything)) + margin - low)
    for k, node in enumerate(graph.nodes):
        canvas.box(
            spots[k] - low,
            sizes[k],
            ORANGE if node.marked else INK,
            width=2.4 if node.marked else 1,
            rounding=0.06 if graph.tree else 0.16,
        )
        canvas.text(spots[k] - low, texts[k])
        canvas.boxes.append((spots[k] - low, sizes[k]))
    strokes = []
    for edge, route in zip(graph.edges, routes, strict=True):
        colour, width, dashed = _WEIGHTS[edge.weight]
        free = [s - low for s in route if not any(_inside(s, spots[n], sizes[n]) for n in edge[:2])] or [
            s - low for s in route
        ]
        strokes.append(
            canvas.line(
                [route[0] - low, *free[: -1 - edge.directed], *[route[-1] - low] * (not edge.directed)],
                colour,
                width,
                dashed,
            )
        )
        if edge.directed:
            canvas.arrowhead(free[-1], free[-1] - free[-4:][0], colour, 0.1 + width / 50)
    for edge, label, stroke in sorted(
        zip(graph.edges, labels, strokes, strict=True), key=lambda item: len(item[2])
    ):
        if label:
            shares = (0.5, 0.56, 0.44, 0.62, 0.38, 0.7, 0.3, 0.78, 0.24)
            centre = canvas.place(label, (stroke[int(share * len(stroke))] for share in shares), stroke)
            canvas.box(centre, text_size(label) + 0.06, PAPER, width=0, rounding=0.03)
            canvas.text(centre, label, ORANGE if edge.weight == "marked" else INK)
    for k, note in enumerate([] if graph.tree else notes):
        if note:
            canvas.beside(note, [spots[k] - low], BLUE, sizes[k] / 2 + 0.04 + 0.02j)
    return canvas
