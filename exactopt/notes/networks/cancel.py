"""Notes on cancelling negative cycles."""

from collections.abc import Iterator

from exactopt.document.blocks import Block, Heading, Items, Table, cells, para
from exactopt.document.inline import say
from exactopt.methods.networks.cancel import Cancelled, Routed
from exactopt.methods.networks.solution import excess
from exactopt.notes.formulas import addition
from exactopt.notes.networks.figures import cost_figure
from exactopt.notes.networks.notation import arc_table, arrow, bottleneck, bounds, limit, walk
from exactopt.notes.voice import Voice, explains


@explains(Routed)
def routed(step: Routed, voice: Voice) -> Iterator[Block]:
    yield Heading("Cycle cancelling")
    if step.problem.start:
        yield para("The given flow is feasible, so we start from it.")
    elif voice.full:
        yield para(
            "For a first flow we put each arc at its lower bound{}",
            ", and send what is left along any paths with room:" if step.paths else ".",
        )
        yield from [
            Items([say("{} along {}", amount, walk(step.flow, path)) for path, amount in step.paths])
        ] * bool(step.paths)
    if any(excess(step.problem, step.flow).values()):
        yield para("Some supply is left that no path can carry to a demand.")
    elif voice.full:
        yield para(
            "In the residual network an arc with room goes forward at its cost, and an arc above its "
            "lower bound goes backward at minus its cost."
        )


@explains(Cancelled)
def cancelled(step: Cancelled, voice: Voice) -> Iterator[Block]:
    flow, cycle = step.flow, step.cycle
    title, theta, saving = (
        say("Flow {}: cost {}", voice.count("flow"), flow.cost),
        flow.bottleneck(cycle),
        -flow.unit_cost(cycle),
    )
    if not voice.full:
        yield para("{}{}.", title, say("; {} round {}", limit(theta), walk(flow, cycle)) if cycle else "")
        return
    yield Heading(title, 2)
    yield arc_table(
        flow.arcs, ("flow", flow.amounts), *bounds(flow.arcs), ("cost", [arc.cost for arc in flow.arcs])
    )
    residual = [
        cells(
            arrow(flow.tail(k), flow.head(k)),
            limit(flow.room(k)),
            flow.unit_cost([k]),
            "backward" * (k.sign < 0),
            "cycle" * (k in cycle),
        )
        for k in flow.residual()
    ]
    yield Table([cells("residual arc", "room", "cost", "", "")], residual, "l|rrll")
    yield from cost_figure(flow, "", {}, cycle=[link.arc for link in cycle])
    if not cycle:
        yield para(
            "The residual network has no negative cycle, so this flow is optimal. Its shortest "
            "distances give the potentials."
        )
        return
    yield para(
        "Negative cycle: {}, which costs ${} = {}$ a unit.",
        walk(flow, cycle),
        addition([flow.unit_cost([k]) for k in cycle]),
        -saving,
    )
    if theta is None:
        yield para("Nothing limits the amount, so the cost falls without limit.")
    else:
        yield para(
            "We send {} round it, and the cost becomes ${} - {} × {} = {}$.",
            bottleneck(flow, cycle),
            flow.cost,
            saving,
            theta,
            flow.cost - saving * theta,
        )
