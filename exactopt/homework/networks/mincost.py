"""Checking the work on a minimum-cost flow: each flow, its potentials and its cost."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from exactopt.homework.answers import Truth
from exactopt.homework.asides import before_asides
from exactopt.homework.cells import Written, read_cell
from exactopt.homework.claims import assignments, number_lists
from exactopt.homework.networks.arcs import Listing, Nodes, amounts_of, bound_faults
from exactopt.homework.networks.closing import close, stated_total
from exactopt.homework.report import Finding, Marked, Report, mistake
from exactopt.homework.text import Line
from exactopt.methods.networks.cancel import bellman_ford
from exactopt.methods.networks.flow import Flow, Link
from exactopt.model.network import Arc, MinCost
from exactopt.model.numbers import ONE, ZERO, Values

_LETTER = r"(?:π|pi|λ|lambda|[uyp])"


@dataclass
class _Stage:
    listing: Listing
    potentials: dict[str, Fraction] = field(default_factory=dict)
    costs: list[Written] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)

    def read(
        self, line: Line, nodes: Nodes, order: Sequence[str], unit_costs: Container[Fraction | None]
    ) -> None:
        before = self.lines[-1].text if self.lines else ""
        self.lines.append(line)
        headed = re.search(rf"(?i)potential|^\s*{_LETTER}\s*[:=]", line.text)
        if re.match(r"[\s|]*node\b", before) and re.match(rf"(?i)[\s|]*(?:{_LETTER}|potential)\b", line.text):
            values = [read_cell(cell) for cell in re.findall(r"[^\s|]+", line.text)[1:]]
            self.potentials |= {
                node: x.number for node, x in zip(nodes.listed(before)[1:], values, strict=False) if x
            }
        numbered = (
            re.sub(r"(?<=[:,;] )(?:node )?(\d+)(?= ?= ?-?\d)", r"y\1", line.text) if headed else line.text
        )
        for _, name, value in assignments(line._replace(text=numbered)):
            match = re.fullmatch(rf"{_LETTER}_?\(?(.+?)\)?", name)
            node = nodes.name(name if headed and name in nodes.known else match[1] if match else "")
            self.potentials |= {node: value.number} if node in order else {}
        for _, listed in number_lists(line.text) if headed else ():
            self.potentials |= (
                {node: x.number for node, x in zip(order, listed, strict=True)}
                if len(listed) == len(order)
                else {}
            )
        if not re.search(r"(?i)reduced|a unit|cycle|its cost is", line.text) and (
            cost := stated_total(line.text, unit_costs)
        ):
            self.costs.append(cost)


def _with_artificial(problem: MinCost, listing: Listing) -> MinCost:
    """The problem of phase I, if many arcs join one node that is not the problem's."""
    extra = [s for s in listing.shipments if s.tail not in problem.nodes or s.head not in problem.nodes]
    roots = {node for s in extra for node in s[:2]} - set(problem.nodes)
    if len(roots) != 1 or len(extra) < min(2, len(problem.nodes)):
        return problem
    arcs = (
        *(arc._replace(cost=ZERO) for arc in problem.arcs),
        *(Arc(s.tail, s.head, cost=ONE) for s in extra),
    )
    return replace(
        problem,
        nodes=(*problem.nodes, *roots),
        arcs=arcs,
        supply={**problem.supply, **dict.fromkeys(roots, ZERO)},
    )


def _balance_faults(problem: MinCost, amounts: list[Fraction]) -> list[Finding]:
    """One wrong flow shows as its two ends being out by opposite amounts."""
    errors = {
        node: net - problem.supply[node]
        for node, net in problem.net_outflow(amounts).items()
        if net != problem.supply[node]
    }
    for arc, x in zip(problem.arcs, amounts, strict=True):
        if errors.keys() == set(arc[:2]) and len(errors) == 2 and arc.admits(x - errors[arc.tail]):
            return [
                mistake(
                    "amount", "arc-flow", tail=arc.tail, head=arc.head, given=x, expected=x - errors[arc.tail]
                )
            ]
    unbalanced = [
        mistake("amount", "not-conserved", name=n, given=e + problem.supply[n], expected=problem.supply[n])
        for n, e in errors.items()
    ]
    return bound_faults(problem, amounts) + unbalanced[:1]


def _mended_costs(flow: Flow, findings: Sequence[Finding]) -> Iterator[Fraction]:
    """The cost with a wrong flow put right. The student may only have miscopied it."""
    for facts in (finding.facts for finding in findings if finding.cause == "arc-flow"):
        for arc, x in zip(flow.arcs, flow.amounts, strict=True):
            if arc[:2] == (facts["tail"], facts["head"]) and isinstance(right := facts["expected"], Fraction):
                yield flow.cost + arc.cost * (right - x)


def _potential_faults(flow: Flow, potentials: Values) -> list[Finding]:
    """An arc strictly between its bounds is in every tree. With either sign, its reduced cost must be 0."""
    readings = []
    for sign in (1, -1):
        faults = []
        for k, arc in enumerate(flow.arcs):
            if arc.tail in potentials and arc.head in potentials:
                drop = sign * (potentials[arc.tail] - potentials[arc.head])
                if flow.is_open(Link(k, 1)) and flow.is_open(Link(k, -1)) and drop != arc.cost:
                    faults.append((arc, drop))
        node = next(
            (n for n in potentials if len(faults) > 1 and all(n in arc[:2] for arc, _ in faults)), None
        )
        found = []
        for arc, drop in faults[:1] if node else faults:
            name = node or (arc.tail if not potentials[arc.head] else arc.head)
            expected = potentials[name] + sign * (arc.cost - drop) * (1 if name == arc.tail else -1)
            found.append(
                mistake(
                    "potential",
                    "node-potential",
                    name=name,
                    tail=arc.tail,
                    head=arc.head,
                    cost=arc.cost,
                    given=potentials[name],
                    expected=expected,
                )
            )
        readings.append(found)
    return min(readings, key=len)


def check_min_cost(problem: MinCost, lines: Sequence[Line], truth: Truth) -> Report:
    nodes, report = Nodes(problem.nodes), Report()
    stages, unit_costs = [_Stage(Listing(0, []))], {arc.cost for arc in problem.arcs}
    for item in nodes.read(before_asides(lines)):
        if isinstance(item, Listing):
            stages.append(_Stage(item))
        else:
            stages[-1].read(item, nodes, problem.nodes, unit_costs)
    networks = [_with_artificial(problem, stage.listing) for stage in stages[1:]]
    read = [
        amounts_of(network, stage.listing.shipments)
        for network, stage in zip(networks, stages[1:], strict=True)
    ]
    flows = [
        Flow(network.nodes, network.arcs, tuple(amounts))
        for network, (amounts, _) in zip(networks, read, strict=True)
    ]
    for k, (stage, network, flow) in enumerate(zip(stages[1:], networks, flows, strict=True)):
        findings, earlier = (
            read[k][1] + _balance_faults(network, read[k][0]),
            flows[k - 1] if k and networks[k - 1] == network else None,
        )
        carried = bool(
            findings
            and earlier
            and report.erred
            and network.net_outflow(earlier.amounts) == network.net_outflow(flow.amounts)
        )
        findings = [f for f in findings if not (carried and f.cause in ("arc-flow", "not-conserved"))]
        if (
            earlier
            and flow.cost > earlier.cost
            and not findings
            and not _balance_faults(network, list(earlier.amounts))
        ):
            findings.append(mistake("entering", "flow-dearer", given=flow.cost, old=earlier.cost))
        findings += _potential_faults(flow, stage.potentials)
        near = [*(each.cost for each in flows[k : k + 2]), *_mended_costs(flow, findings)]
        findings += [
            mistake("arithmetic", "flow-cost", given=c.number, expected=flow.cost)
            for c in stage.costs
            if not any(map(c.rounds, near))
        ][:1]
        report.add(Marked("flow", stage.listing.line, findings, carried=carried))
    to_do = None
    if flows and networks[-1] is problem and (cycle := bellman_ford(flows[-1], flows[-1].residual())[1]):
        to_do = mistake("answer", "cycle-left", path=flows[-1].walk(cycle), price=flows[-1].unit_cost(cycle))
    elif flows and networks[-1] is not problem and truth.status != "infeasible":
        to_do = mistake("answer", "phase-two-due")
    return close(report, stages[-1].lines, truth, to_do, working=bool(flows))
