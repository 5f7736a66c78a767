"""Figures of flows."""

from collections.abc import Collection, Iterator, Sequence

from exactopt.document.figures import Figure, Node
from exactopt.document.inline import Inline, Name, math, say
from exactopt.methods.networks.flow import Flow, Link
from exactopt.model.numbers import Values
from exactopt.notes.figures import Weight, network_figure
from exactopt.notes.networks.notation import limit


def _labels(flow: Flow) -> list[Inline]:
    return [
        (abs(x) if arc.undirected else x, " / ", limit(arc.capacity))
        for arc, x in zip(flow.arcs, flow.amounts, strict=True)
    ]


def flow_figure(
    flow: Flow,
    ends: tuple[Sequence[str], Sequence[str]],
    path: Sequence[Link] = (),
    cut: Collection[str] = (),
    full: Collection[str] = (),
) -> Iterator[Figure]:
    """With an augmenting path, or with the cut and its nodes that can pass no more."""
    beyond = {*cut} - {*full}
    crossing = {
        k
        for k, a in enumerate(flow.arcs)
        if (a.tail in beyond and a.head not in cut)
        or (a.undirected and a.head in beyond and a.tail not in cut)
    }
    marked = crossing | {link.arc for link in path}
    weights: list[Weight] = ["marked" if k in marked else "plain" for k in range(len(flow.arcs))]
    caption = "Flow / capacity. " + (
        "The source side of the cut and the arcs that leave it are bold." if cut else "The path is bold."
    )
    return network_figure(
        caption,
        {n: Node(n, "full" * (n in full), n in cut) for n in flow.nodes},
        flow.arcs,
        _labels(flow),
        weights,
        ends,
        main=not path or None in map(flow.room, path),
    )


def cost_figure(
    flow: Flow,
    letter: str,
    notes: Values,
    tree: Collection[int] = (),
    cycle: Collection[int] = (),
    cut: Collection[str] = (),
    main: bool = False,
) -> Iterator[Figure]:
    """`notes` stand beside the nodes, under the name `letter`. The order of the nodes fixes the layout."""
    labels = [say("{}, c = {}", label, arc.cost) for label, arc in zip(_labels(flow), flow.arcs, strict=True)]
    weights: list[Weight] = [
        "marked" if k in cycle else "bold" if k in tree else "faint" if tree else "plain"
        for k in range(len(labels))
    ]
    nodes = {
        n: Node(n, math("{} = {}", Name(letter), notes[n]) if n in notes else "", n in cut)
        for n in flow.nodes
    }
    caption = (
        "Flow / capacity, and cost c."
        + " Arcs outside the tree are dashed." * bool(tree)
        + " The cycle is boldest." * bool(cycle)
    )
    return network_figure(
        caption + " The bold nodes cannot send out what they must." * bool(cut),
        nodes,
        flow.arcs,
        labels,
        weights,
        ((), ()),
        main,
    )
