"""The network simplex method, with a phase I on an artificial node."""

from dataclasses import dataclass

from exactopt.methods.networks.flow import Flow, Link
from exactopt.methods.networks.solution import CheapestFlow, endless, excess, stranded, unbalanced
from exactopt.methods.networks.tree import TreeFlow, spanning
from exactopt.methods.steps import Run, Step
from exactopt.model.names import fresh
from exactopt.model.network import Arc, MinCost
from exactopt.model.numbers import ONE, ZERO
from exactopt.model.problem import Record


@dataclass(frozen=True)
class Phase(Step):
    """`added` holds the arcs that complete the tree without being strictly between their bounds."""

    type = "phase"
    number: int
    problem: MinCost
    state: TreeFlow
    added: tuple[int, ...] = ()

    def record(self) -> Record:
        return {"phase": self.number}


@dataclass(frozen=True)
class TreeStep(Step):
    type = "tree"
    phase: int
    state: TreeFlow
    entering: Link | None = None
    leaving: int | None = None
    bland: bool = False

    @property
    def is_move(self) -> bool:
        return self.leaving is not None

    def record(self) -> Record:
        state, flow = self.state, self.state.flow
        cycle = state.cycle(self.entering) if self.entering else []
        arcs = [
            {"from": arc.tail, "to": arc.head, "amount": flow.amounts[k], "basic": k in state.tree}
            for k, arc in enumerate(flow.arcs)
        ]
        return {
            "phase": self.phase,
            "flows": arcs,
            "cost": flow.cost,
            "potentials": state.potentials,
            "entering": flow.arcs[self.entering.arc][:2] if self.entering else None,
            "leaving": None if self.leaving is None else flow.arcs[self.leaving][:2],
            "cycle": flow.walk(cycle) if cycle else None,
            "theta": flow.bottleneck(cycle),
        }


def _improve(state: TreeFlow, phase: int) -> Run[tuple[TreeFlow, Link | None]]:
    """Pivot to an optimum, or to an entering arc whose cycle has no limit."""
    seen, bland = set(), False
    while (links := state.possible_entering()) and (phase == 2 or state.flow.cost):
        bland = bland or (state.tree, state.flow.amounts) in seen
        seen.add((state.tree, state.flow.amounts))
        entering = links[0] if bland else max(links, key=state.gain)
        blocking = state.possible_leaving(entering)
        if not blocking:
            yield TreeStep(phase, state, entering)
            return state, entering
        # In phase I the artificial arcs come last, and are the ones to be rid of.
        leaving = blocking[-1] if phase == 1 and not bland else blocking[0]
        yield TreeStep(phase, state, entering, leaving, bland)
        state = state.pivot(entering, leaving)
    yield TreeStep(phase, state)
    return state, None


def _artificial_start(problem: MinCost, lowest: Flow) -> TreeFlow:
    """Each node settles its excess with the artificial node, at a cost of 1 a unit; the real arcs are free."""
    root, left = fresh("0", problem.nodes), excess(problem, lowest)
    extra = [
        Arc(node, root, cost=ONE) if amount >= 0 else Arc(root, node, cost=ONE)
        for node, amount in left.items()
    ]
    arcs = (*(arc._replace(cost=ZERO) for arc in problem.arcs), *extra)
    flow = Flow((root, *problem.nodes), arcs, (*lowest.amounts, *map(abs, left.values())))
    return TreeFlow(flow, frozenset(range(len(problem.arcs), len(arcs))))


def network_simplex(problem: MinCost) -> Run[CheapestFlow]:
    if failure := unbalanced(problem):
        return failure
    count, kept = len(problem.arcs), list[int]()
    flow = Flow(problem.nodes, problem.arcs, problem.start or tuple(arc.lower for arc in problem.arcs))
    if any(excess(problem, flow).values()):
        state = _artificial_start(problem, flow)
        yield Phase(1, problem, state)
        state, _ = yield from _improve(state, 1)
        flow, kept = (
            Flow(flow.nodes, flow.arcs, state.flow.amounts[:count]),
            sorted(k for k in state.tree if k < count),
        )
        if state.flow.cost:
            return stranded(problem, flow)
    state = spanning(flow, kept)
    added = (
        k
        for k in sorted(state.tree)
        if k not in kept and flow.amounts[k] in (flow.arcs[k].lower, flow.arcs[k].capacity)
    )
    yield Phase(2, problem, state, tuple(added))
    state, entering = yield from _improve(state, 2)
    if entering:
        return endless(problem, state.flow, state.cycle(entering))
    return CheapestFlow(problem, "optimal", state.flow.cost, state.flow.amounts, state.potentials)
