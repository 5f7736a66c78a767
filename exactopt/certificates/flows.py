"""Certificates for flows: a cut, node potentials, or a path or cycle without a limit."""

from fractions import Fraction
from itertools import pairwise

from exactopt.certificates.claim import Claim, as_number, require, require_equal
from exactopt.model.errors import CertificateError
from exactopt.model.network import MaxFlow, MinCost, Network
from exactopt.model.numbers import ZERO, dot, over_one_denominator, total


def check(problem: MaxFlow | MinCost, claim: Claim) -> None:
    if isinstance(problem, MaxFlow):
        _check_max_flow(problem, claim)
    elif claim.status == "infeasible":
        _check_shortage(problem, claim)
    else:
        _check_min_cost(problem, claim)


def _flows(problem: Network, claim: Claim) -> list[Fraction]:
    """One for each arc, in the file's order, within its bounds."""
    listed, flows = claim.items("flows"), []
    require(len(listed) == len(problem.arcs), "'flows' does not list each arc once")
    for arc, item in zip(problem.arcs, listed, strict=True):
        if not isinstance(item, dict):
            raise CertificateError("an entry of 'flows' is not an object")
        ends, amount = (
            (item.get("from"), item.get("to")),
            as_number(item.get("amount"), "an amount in 'flows'"),
        )
        if ends != arc[:2]:
            require(
                arc.undirected and ends == arc[1::-1], f"there is no arc {ends[0]} -> {ends[1]} at this place"
            )
            amount = -amount
        if not arc.admits(amount):
            raise CertificateError(f"the flow on {arc.tail} -> {arc.head} is outside its bounds")
        flows.append(amount)
    return flows


def _check_max_flow(problem: MaxFlow, claim: Claim) -> None:
    certificate = claim.part("certificate")
    require(claim.status != "infeasible", "the zero flow is feasible")
    for key, ends in (("sources", problem.sources), ("sinks", problem.sinks)):
        require(claim.labels(key, problem.nodes) == set(ends), f"the result has other {key}")
    if claim.status == "unbounded":
        path = certificate.items("path")
        require(list(claim.items("path")) == list(path), "'path' differs from the certificate")
        require(
            path and path[0] in problem.sources and path[-1] in problem.sinks,
            "the path does not join the ends",
        )
        open_arcs = [
            ends
            for arc in problem.arcs
            if arc.capacity is None
            for ends in (arc[:2], arc[1::-1])[: 1 + arc.undirected]
        ]
        require(
            all(pair in open_arcs for pair in pairwise(path)),
            "an arc of the path has a limit",
        )
        require(not any(node in problem.node_capacities for node in path), "a node of the path has a limit")
        return
    flows = _flows(problem, claim)
    net, terminals = problem.net_outflow(flows), {*problem.sources, *problem.sinks}
    for node in (node for node in problem.nodes if net[node] and node not in terminals):
        raise CertificateError(f"the flow is not conserved at {node}")
    through = problem.throughput(flows) if problem.node_capacities else {}
    for node, capacity in problem.node_capacities.items():
        require(through[node] <= capacity, f"the flow through {node} is over its capacity")
    value = total(net[node] for node in problem.sources)
    require_equal(claim.number("objective"), value, "the objective")
    side = certificate.labels("cut", problem.nodes)
    require(claim.labels("cut", problem.nodes) == side, "'cut' differs from the certificate")
    claim.repeats("potentials", {node: Fraction(node in side) for node in problem.nodes})
    require_equal(
        value,
        _cut_capacity(problem, side, certificate.labels("cut_nodes", problem.node_capacities)),
        "the cut's capacity",
    )


def _cut_capacity(problem: MaxFlow, side: set[str], cut_nodes: set[str]) -> Fraction:
    """Flow may enter the nodes in `cut_nodes`, but their own capacity is paid for it to go on."""
    beyond = side - cut_nodes
    require(
        side >= {*problem.sources, *cut_nodes} and beyond.isdisjoint(problem.sinks),
        "the cut does not separate the ends",
    )
    capacity = total(problem.node_capacities[node] for node in cut_nodes)
    for arc in problem.arcs:
        if (arc.tail in beyond and arc.head not in side) or (
            arc.undirected and arc.head in beyond and arc.tail not in side
        ):
            if arc.capacity is None:
                raise CertificateError(f"the cut crosses {arc.tail} -> {arc.head}, which has no limit")
            capacity += arc.capacity
    return capacity


def _check_shortage(problem: MinCost, claim: Claim) -> None:
    side = claim.part("certificate").labels("cut", problem.nodes)
    require(claim.labels("cut", problem.nodes) == side, "'cut' differs from the certificate")
    if len(side) == len(problem.nodes):
        require(total(problem.supply.values()), "supply and demand balance")
        return
    leaving = [arc.capacity for arc in problem.arcs if arc.tail in side and arc.head not in side]
    forced = total(arc.lower for arc in problem.arcs if arc.head in side and arc.tail not in side)
    require(None not in leaving, "an arc without a limit leaves the cut")
    room = total(capacity or ZERO for capacity in leaving)
    require(total(problem.supply[node] for node in side) + forced > room, "the cut can carry what it must")


def _check_min_cost(problem: MinCost, claim: Claim) -> None:
    certificate, flows = claim.part("certificate"), _flows(problem, claim)
    for node, net in problem.net_outflow(flows).items():
        if net != problem.supply[node]:
            raise CertificateError(f"the flow is not conserved at {node}")
    if claim.status == "unbounded":
        positions = certificate.items("arcs")
        require(all(type(k) is int and 0 <= k < len(flows) for k in positions), "the cycle names no arcs")
        arcs = [problem.arcs[k] for k in positions if isinstance(k, int)]
        require(
            all(a.head == b.tail for a, b in zip(arcs, arcs[1:] + arcs[:1], strict=True)),
            "the arcs are no cycle",
        )
        require(all(arc.capacity is None for arc in arcs), "an arc of the cycle has a limit")
        require(total(arc.cost for arc in arcs) < 0, "the cycle's cost is not negative")
        require(
            list(claim.items("cycle")) == [*(a.tail for a in arcs), arcs[0].tail],
            "'cycle' differs from the certificate",
        )
        return
    require_equal(claim.number("objective"), dot(flows, (arc.cost for arc in problem.arcs)), "the objective")
    potentials = certificate.numbers("potentials", problem.nodes)
    claim.repeats("potentials", potentials)
    whole, common = over_one_denominator(potentials)
    for arc, flow in zip(problem.arcs, flows, strict=True):
        drop = whole.get(arc.tail, 0) - whole.get(arc.head, 0)
        reduced = arc.cost.numerator * common - drop * arc.cost.denominator
        if reduced and flow != (arc.lower if reduced > 0 else arc.capacity):
            raise CertificateError(f"the reduced cost of {arc.tail} -> {arc.head} shows a cheaper flow")
