"""The figures of the notes and their captions. What they show is worked out only if they are drawn."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Literal

from exactopt.document.figures import Edge, Figure, Graph, Node, Plot
from exactopt.document.inline import Inline
from exactopt.model.linear import Constraint, LinearProgram
from exactopt.model.numbers import Values

if TYPE_CHECKING:
    from exactopt.model.network import Arc

Weight = Literal["faint", "plain", "bold", "marked"]

_MOST_LINES = 20
_MOST_ARCS = 40


def region_figure(
    problem: LinearProgram,
    name: Inline,
    point: Values,
    ray: Values,
    path: Sequence[Values] = (),
    cuts: Sequence[Constraint] = (),
) -> Iterator[Figure]:
    """None unless there are two variables."""

    def drawing() -> Plot:
        from exactopt.notes import plots

        return plots.region(problem, name, point, ray, path, cuts)

    if len(problem.variables) == 2 and len(problem.constraints) <= _MOST_LINES:
        caption = (
            "The feasible region of the relaxation, with its integer points"
            if problem.integers
            else "The feasible region"
        )
        caption += ", the objective's level line (dashed)" * bool(point) + " and the cuts" * bool(cuts)
        caption += " and the path of the simplex method" * (len(path) > 1)
        yield Figure(
            f"{caption}."
            if point or problem.integers
            else "What each constraint allows is shaded. No point is in all of these.",
            drawing,
            main=True,
        )


def network_figure(
    caption: Inline,
    nodes: Mapping[str, Node],
    arcs: Sequence["Arc"],
    labels: Sequence[Inline],
    weights: Sequence[Weight],
    ends: tuple[Sequence[str], Sequence[str]],
    main: bool = False,
) -> Iterator[Figure]:
    """`ends` are the nodes for the left and for the right. None beyond hand size."""

    def drawing() -> Graph:
        place = {name: k for k, name in enumerate(nodes)}
        edges = [
            Edge(place[a.tail], place[a.head], label, weight, not a.undirected)
            for a, label, weight in zip(arcs, labels, weights, strict=True)
        ]
        return Graph(
            list(nodes.values()), edges, [place[name] for name in ends[0]], [place[name] for name in ends[1]]
        )

    if max(len(arcs), 2 * len(nodes)) <= _MOST_ARCS:
        yield Figure(caption, drawing, main)
