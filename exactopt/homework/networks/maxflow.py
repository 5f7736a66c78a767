"""Checking the work on a maximum flow: paths, flows, the cut and the value."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from exactopt.homework.answers import Truth
from exactopt.homework.asides import before_asides
from exactopt.homework.cells import Written
from exactopt.homework.claims import NUMBER, stated_number, stated_status, written
from exactopt.homework.networks.arcs import Listing, Nodes, Walk, amounts_of, bound_faults
from exactopt.homework.networks.closing import close
from exactopt.homework.networks.cuts import Cut, cut_capacity, excuse_compared, source_side
from exactopt.homework.report import Finding, Marked, Report, mistake, remark
from exactopt.homework.text import Line
from exactopt.methods.networks.flow import Flow
from exactopt.methods.networks.maxflow import IllegalPath, Split, follow, shortest_path
from exactopt.model.network import MaxFlow
from exactopt.model.numbers import ZERO

_VALUE = r"(?:max(?:imum|imal)?|total)[- ]?flow(?: value)?|flow value|value|total|answer"
_SENT_ALONG = re.compile(
    r"(?i)(?<!path )(?<!step )(?<!round )(?<!tion )(?<![\w./])(\d[\d./]*) (?:more |units? |of flow )*"
    r"(?:along|through|down) (?:the path )?$"
)


def _stated_amount(rest: str) -> Written | None:
    """The number that is said to be sent, else the first after a path, or the result of its min(...)."""
    rest = re.sub(
        r"(?i)min ?[({][^)}]*[)}] *=?", "", re.split(r"(?i)\b(?:total|value|so far|now)\b", rest)[0]
    )
    worded = re.search(rf"(?i)\b(?:push|send|bottleneck(?: is| of)?|augment by)[ :=]+({NUMBER})", rest)
    match = worded or re.search(rf"(?<![\w-])({NUMBER})", rest)
    return written(match[1]) if match else None


def _push(
    split: Split, flow: Flow, nodes: list[str], amount: Fraction | None
) -> tuple[Flow, Fraction | None]:
    """Push up to `amount`, over parallel arcs too. Returns the flow and how much went; None is without limit."""
    sent = ZERO
    while amount is None or sent < amount:
        path = follow(split, flow, nodes)
        if isinstance(path, IllegalPath):
            break
        room = flow.bottleneck(path)
        if room is None and amount is None:
            return flow, None
        step = min(x for x in (room, None if amount is None else amount - sent) if x is not None)
        flow, sent = flow.push(path, step), sent + step
    return flow, sent


class _Follower:
    def __init__(self, problem: MaxFlow, truth: Truth) -> None:
        self.problem, self.truth, self.split, self.report = problem, truth, Split(problem), Report()
        self.flow = self.split.first_flow()
        self.value, self.endless, self.worked = self.split.value(self.flow), False, False
        self.nodes = Nodes(list(dict.fromkeys([*problem.nodes, *self.split.original])))
        self.closing: list[Line] = []
        self.cuts: list[Cut] = []
        self.mended: Flow | None = None
        """The flow if an amount that was too large was only miscopied."""
        self.drift = ZERO
        """How far out the student's running total is."""

    @property
    def astray(self) -> bool:
        """The student's flow is no true one."""
        return (
            self.value != self.split.value(self.flow)
            or not all(map(type(self.flow.arcs[0]).admits, self.flow.arcs, self.flow.amounts))
            if self.flow.arcs
            else False
        )

    def path(self, line: int, walk: Walk) -> None:
        names = [self.split.original.get(node, node) for node in walk.nodes]
        names = [node for k, node in enumerate(names) if not k or node != names[k - 1]]
        if stated := _stated_amount(walk.rest):
            self._choose_flow(names, stated.number)
        step = Marked("path", line, carried=self.astray)
        links, (_, most) = follow(self.split, self.flow, names), _push(self.split, self.flow, names, None)
        amount = stated.number if stated else most
        if isinstance(links, IllegalPath):
            step.findings.append(mistake("path", "objection", objection=links))
        elif amount is None:
            self.endless = True
        else:
            self.flow, sent = _push(self.split, self.flow, names, amount)
            self.mended = self.mended or (self.flow if sent != amount else None)
            self.flow = self.flow.push(links, amount - (sent or ZERO))
            if most is not None and (amount > most or amount <= 0):
                tight = min(
                    links,
                    key=lambda link: (
                        self.split.first_flow().room(link) is None,
                        self.flow.room(link) or ZERO,
                    ),
                )
                step.findings.append(
                    mistake(
                        "amount",
                        "bottleneck",
                        given=amount,
                        expected=most,
                        tail=self.flow.tail(tight),
                        head=self.flow.head(tight),
                    )
                )
            elif amount != most:
                step.remarks.append(
                    remark(
                        "less-than-bottleneck", given=amount, expected="any amount" if most is None else most
                    )
                )
        self.value, self.worked, self.closing = self.value + (amount or ZERO), True, []
        running = stated_number(walk.rest, _VALUE)
        if (
            running
            and amount
            and not (self.report.erred or step.findings)
            and not any(map(running.rounds, (self.value, amount, self.value - amount)))
        ):
            step.findings.append(
                mistake("arithmetic", "flow-value", given=running.number, expected=self.value)
            )
            self.drift = running.number - self.value
        self.report.add(step)

    def _choose_flow(self, names: list[str], amount: Fraction) -> None:
        """Go on from the mended flow if only that has room for this path."""
        if self.mended:
            after, sent = _push(self.split, self.mended, names, amount)
            if sent == amount != _push(self.split, self.flow, names, amount)[1]:
                self.flow, self.value, self.mended = self.mended, self.split.value(self.mended), None
            else:
                self.mended = after

    def listing(self, listing: Listing) -> None:
        """After paths, it must be the flow that they give; otherwise any feasible flow will do."""
        inner = any(
            s.tail not in self.problem.nodes or s.head not in self.problem.nodes for s in listing.shipments
        )
        network = (
            replace(self.problem, nodes=self.flow.nodes, arcs=self.flow.arcs, node_capacities={})
            if inner
            else self.problem
        )
        amounts, findings = amounts_of(network, listing.shipments)
        own = self.flow.amounts if inner else self.split.user_flows(self.flow)
        if tuple(amounts) == own and not findings:
            return
        net, ends = (
            network.net_outflow(amounts),
            {*self.problem.sources, *self.problem.sinks, *self.split.sources, *self.split.sinks},
        )
        faults = (
            bound_faults(network, amounts)
            + [
                mistake("amount", "not-conserved", name=n, given=x, expected=ZERO)
                for n, x in net.items()
                if x and n not in ends
            ][:1]
        )
        faults += [
            mistake("amount", "over-node", name=n, given=x)
            for n, x in network.throughput(amounts).items()
            if x > network.node_capacities.get(n, x)
        ]
        different = [(arc, x, y) for arc, x, y in zip(network.arcs, amounts, own, strict=True) if x != y]
        if faults and self.worked:
            faults = [
                mistake("amount", "arc-flow", tail=arc.tail, head=arc.head, given=x, expected=y)
                for arc, x, y in different[:2]
            ]
        self.flow = (
            replace(self.flow, amounts=tuple(amounts))
            if inner
            else Split(replace(self.problem, start=tuple(amounts))).first_flow()
        )
        self.value, self.worked, self.mended = self.split.value(self.flow), True, None
        self.report.add(Marked("flow", listing.line, findings + faults))

    def cut(self, line: Line, side: set[str]) -> None:
        capacity, step = cut_capacity(self.problem, side), Marked("cut", line.number)
        ordered = [node for node in self.problem.nodes if node in side]
        if capacity is None or capacity != self.truth.objective:
            step.carried = self.report.erred and side == set(self.split.cut(self.flow)[0])
            cause = "no-cut" if capacity is None else "cut-not-least"
            step.findings += (
                []
                if step.carried
                else [mistake("answer", cause, side=ordered, given=capacity, expected=self.truth.objective)]
            )
        self.cuts.append(Cut(self.report.add(step), capacity, bool(re.search(r"(?i)\bmin|least", line.text))))

    def _spelt_out(self, word: re.Match[str]) -> str:
        """SAT is the path S, A, T."""
        nodes = [self.nodes.name(letter) for letter in word[0]]
        is_path = (
            nodes[0] in self.problem.sources
            and nodes[-1] in self.problem.sinks
            and set(nodes) <= set(self.problem.nodes)
        )
        return " -> ".join(nodes) if is_path else word[0]

    def sentence(self, line: Line) -> None:
        line = line._replace(text=re.sub(r"\b[A-Za-z]{3,}\b(?=\W+\d)", self._spelt_out, line.text))
        walks = (
            []
            if re.search(r"(?i)\bcut\b|backward along|becomes an arc|saturat", line.text)
            and not re.match(r"(?i)\s*path", line.text)
            else self.nodes.walks(line.text)
        )
        walks = [
            w
            for w in walks
            if len(w.nodes) > 2
            or {self.split.original.get(n) for n in w.nodes} <= {*self.problem.sources, *self.problem.sinks}
        ]
        if len(walks) == 1 and (sent := _SENT_ALONG.search(line.text[: walks[0].start][-80:])):
            walks = [walks[0]._replace(rest=f": {sent[1]} {walks[0].rest}")]
        if walks and not re.match(r"(?i)\s*(?:no|there is no|cannot)\b", line.text):
            for walk in walks if ";" in line.text or ":" in walks[0].rest[:2] else walks[:1]:
                self.path(
                    line.number,
                    walk
                    if len(walks) == 1 or ";" in line.text or ":" in walk.rest[:2]
                    else walk._replace(rest=""),
                )
        elif re.search(r"(?i)\bcut\b", line.text) and (
            side := source_side(self.problem, self.nodes, line.text)
        ):
            self.cut(line, side)
            self.closing.append(line._replace(text=re.split(r"(?i)\bcut\b", line.text)[0]))
        else:
            self.closing.append(line)
        stated = stated_number(line.text, "capacity(?: of the cut)?") if self.cuts else None
        if (
            self.cuts
            and stated
            and (capacity := self.cuts[-1].capacity) is not None
            and not stated.rounds(capacity)
            and "cut" in line.text.lower()
        ):
            self.cuts[-1].step.findings.append(
                mistake("arithmetic", "cut-capacity", line.number, given=stated.number, expected=capacity)
            )

    def to_do(self) -> Finding | None:
        path = shortest_path(self.split, self.flow)[1]
        return (
            mistake(
                "answer",
                "path-left",
                path=self.split.user_path(self.flow, path),
                amount=self.flow.bottleneck(path),
            )
            if path and not self.endless
            else None
        )

    def finish(self) -> Report:
        excuse_compared(self.cuts)
        report, truth, to_do = self.report, self.truth, self.to_do()
        values = [
            (line.number, value)
            for line in self.closing
            if "rises to" not in line.text and (value := stated_number(line.text, _VALUE))
        ]
        if (stated_status(self.closing) or (0, ""))[1] in ("infeasible", "unbounded") or not values:
            to_do = to_do if self.worked else mistake("answer", "flow-due") if report.steps else None
            return close(report, self.closing, truth, to_do, working=True)
        line, stated = values[-1]
        step = Marked("answer", line)
        if (
            truth.objective is not None
            and stated.rounds(truth.objective)
            and (report.erred or not self.worked or not to_do)
        ):
            pass
        elif (
            self.worked
            and to_do
            and (
                stated.rounds(self.value) or (truth.objective is not None and stated.rounds(truth.objective))
            )
        ):
            early = mistake("answer", "stopped-early", reason=to_do)
            # The cut at which the labelling was given up is the same mistake.
            cut = next(
                (c.step for c in self.cuts if [f.cause for f in c.step.findings] == ["cut-not-least"]), None
            )
            same = cut if stated.rounds(self.value) else None
            (same or step).findings, step.carried = [early], bool(same)
        elif (
            self.worked
            and report.erred
            and any(map(stated.rounds, (self.value, self.value + self.drift, self.split.value(self.flow))))
        ):
            step.carried = True
        else:
            expected = (
                self.value
                if self.worked and not self.endless
                else truth.status
                if truth.objective is None
                else truth.objective
            )
            step.findings.append(
                mistake(
                    "answer", "flow-value" if self.worked else "value", given=stated.number, expected=expected
                )
            )
        report.add(step)
        return report


def check_max_flow(problem: MaxFlow, lines: Sequence[Line], truth: Truth) -> Report:
    follower = _Follower(problem, truth)
    ends = {*problem.sources, *problem.sinks}
    for item in follower.nodes.read(before_asides(lines)):
        if isinstance(item, Line):
            follower.sentence(item)
        elif (
            len(item.shipments) < len(problem.arcs) and all({s.tail, s.head} <= ends for s in item.shipments)
        ) or (len(problem.arcs) == 1 and not follower.worked and item.shipments[0].amount.number):
            for tail, head, amount, _ in item.shipments:
                follower.path(item.line, Walk([tail, head], 0, f": {amount.number}"))
        else:
            follower.listing(item)
    return follower.finish()
