"""Reading paths and flows in a student's work on a network."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from exactopt.homework.cells import Written, read_cell
from exactopt.homework.claims import NUMBER, written
from exactopt.homework.report import Finding, mistake
from exactopt.homework.text import Line
from exactopt.model.network import Network
from exactopt.model.numbers import ZERO

_ARROW = r"\s*(?:<?-+>|<-+|[→←↔>]|--?)\s*"


class Walk(NamedTuple):
    """Nodes joined by arrows, and what follows them up to the next walk."""

    nodes: list[str]
    start: int
    rest: str


class Shipment(NamedTuple):
    tail: str
    head: str
    amount: Written
    text: str = ""
    """The amount as it was typed."""


class Listing(NamedTuple):
    """Flows on arcs, from a table or from lines that follow each other."""

    line: int
    shipments: list[Shipment]


class Nodes:
    def __init__(self, names: Sequence[str]) -> None:
        self.known = {name.lower(): name for name in names} | {name: name for name in names}
        self.any = (
            "(?:"
            + "".join(
                f"{re.escape(name)}(?!\\w)|"
                for name in sorted(names, key=len, reverse=True)
                if not name.isalnum()
            )
            + r"\w+)"
        )

    def name(self, text: str) -> str:
        return self.known.get(text) or self.known.get(text.lower(), text)

    def walks(self, text: str) -> list[Walk]:
        """Only walks that name a node of the network; `(s, a, t)` is one too."""
        matches = [
            (nodes, match)
            for match in re.finditer(
                rf"(?<![\w.]){self.any}(?:{_ARROW}{self.any})+|(?<=\(){self.any}(?:, ?{self.any})+(?=\))",
                text,
            )
            if (nodes := [self.name(node) for node in re.findall(self.any, match[0])])
            and 2 * sum(node in self.known for node in nodes) >= len(nodes)
            and not text[: match.start()].rstrip().endswith(("min(", "=", "+"))
        ]
        ends = [match.start() for _, match in matches[1:]] + [len(text)]
        return [
            Walk(nodes, match.start(), text[match.end() : end].lstrip(")"))
            for (nodes, match), end in zip(matches, ends, strict=False)
        ]

    def listed(self, text: str) -> list[str]:
        return [self.name(node) for node in re.findall(self.any, text)]

    def shipments(self, text: str) -> list[Shipment]:
        """A line that holds nothing but arcs with amounts."""
        text = re.sub(
            rf"\b[xf]_?[({{]({self.any}), ?({self.any})[)}}]|\b[xf]_?(\w)(\w)\b(?= ?=)",
            lambda m: f"{m[1] or m[3]} -> {m[2] or m[4]}",
            text,
        )
        walks = self.walks(text)
        amounts = [
            re.fullmatch(rf"\s*(?:[:=,|]|flow)?\s*(?:flow|=)?\s*({NUMBER})(?: units?)?[\s,;.|(]*", walk.rest)
            for walk in walks
        ]
        if (
            not walks
            or not all(amounts)
            or any(len(walk.nodes) != 2 for walk in walks)
            or not re.fullmatch(r"(?i)[\s|(]*(?:\w*\s?flows?\s?\d*:|answer:)?\s*", text[: walks[0].start])
        ):
            return []
        typed = zip(walks, (match[1] for match in amounts if match), strict=True)
        return [
            Shipment(walk.nodes[0], walk.nodes[1], value, text)
            for walk, text in typed
            if (value := written(text))
        ]

    def table(self, lines: Sequence[Line]) -> Iterator[Shipment]:
        """The rows under a header such as `arc  flow  capacity`. A column of changes has signs, or is blank."""
        headings = re.findall(r"[a-z]+", lines[0].text.lower())[1:]
        skip = len([word for word in headings[: headings.index("flow")] if word not in ("change", "to")])
        for line in lines[1:]:
            walks = self.walks(line.text) or [
                Walk(
                    self.listed(line.text)[:2],
                    0,
                    re.sub(rf"^[\s|]*{self.any}[\s|,;]+{self.any}", "", line.text),
                )
            ]
            cells = re.findall(r"[^\s|,;]+", walks[0].rest)
            cells = cells[1:] if "change" in headings and len(cells) == len(headings) else cells
            if len(walks[0].nodes) == 2 and cells[skip:] and (amount := read_cell(cells[skip])):
                yield Shipment(walks[0].nodes[0], walks[0].nodes[1], amount, cells[skip])

    def read(self, lines: Sequence[Line]) -> Iterator[Listing | Line]:
        """The listings of flows, and the other lines. Tables of anything else are passed on as lines."""
        k = 0
        while k < len(lines):
            if re.match(
                r"(?i)[\s|]*(?:residual )?(?:arc|edge|from\W+to)s?\b[^.=]*$", lines[k].text
            ) and re.search(r"(?i)flow|capacity|cost", lines[k].text):
                end = next((j for j in range(k, len(lines)) if not lines[j].text), len(lines))
                if re.search(r"(?i)\bflow\b", lines[k].text):
                    yield Listing(lines[k].number, list(self.table(lines[k:end])))
            else:
                end = next((j for j in range(k, len(lines)) if not self.shipments(lines[j].text)), len(lines))
                if end == k:
                    yield lines[k]
                elif not (
                    k and re.search(r"(?i)residual|remaining|capacities|reduced costs?:?$", lines[k - 1].text)
                ):
                    yield Listing(
                        lines[k].number, [s for line in lines[k:end] for s in self.shipments(line.text)]
                    )
            k = max(end, k + 1)


def amounts_of(problem: Network, shipments: Sequence[Shipment]) -> tuple[list[Fraction], list[Finding]]:
    """A flow for each arc; one that is not listed has none. Parallel arcs are listed in order, or as one."""
    amounts, unknown = [ZERO] * len(problem.arcs), []
    grouped: dict[tuple[str, str], list[Fraction]] = {}
    capacities = {(*arc[:2], str(arc.capacity)) for arc in problem.arcs}
    with_capacity = all(
        (s.tail, s.head, s.text.partition("/")[2]) in capacities for s in shipments
    )  # As in 3/5.
    for tail, head, amount, text in shipments:
        flow = written(text.partition("/")[0]) if with_capacity else None
        grouped.setdefault((tail, head), []).append((flow or amount).number)
    for ends, values in grouped.items():
        arcs = [(k, 1) for k, arc in enumerate(problem.arcs) if arc[:2] == ends]
        if len(values) != len(arcs):
            arcs += [(k, -1) for k, arc in enumerate(problem.arcs) if arc.undirected and arc[1::-1] == ends]
        if len(values) != len(arcs) and arcs:
            left, values = sum(values, ZERO), []
            arcs.sort(key=lambda pair: problem.arcs[pair[0]].cost)
            for k, _ in arcs[:-1]:
                capacity = problem.arcs[k].capacity
                values.append(left if capacity is None else min(left, capacity))
                left -= values[-1]
            values.append(left)
        for (k, sign), value in zip(arcs, values, strict=False):
            amounts[k] += sign * value
        unknown += [mistake("path", "no-arc", tail=ends[0], head=ends[1])] * (not arcs and any(values))
    return amounts, unknown


def bound_faults(problem: Network, amounts: Sequence[Fraction]) -> list[Finding]:
    return [
        mistake(
            "amount",
            "over-capacity" if arc.capacity is not None and abs(x) > arc.capacity else "under-bound",
            tail=arc.tail,
            head=arc.head,
            given=x,
            capacity=arc.capacity,
            lower=arc.lower,
        )
        for arc, x in zip(problem.arcs, amounts, strict=True)
        if not arc.admits(x)
    ]
