"""Checking the work on a transportation problem."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from exactopt.formats.source import Source
from exactopt.homework.answers import Truth
from exactopt.homework.cells import Written
from exactopt.homework.claims import NUMBER, assignments, before_asides, number_lists, stated_number, written
from exactopt.homework.networks.closing import close, stated_total
from exactopt.homework.networks.matrices import Matrix, Reader, cell_pattern, position
from exactopt.homework.networks.plans import (
    filled,
    has_loop,
    judge_move,
    judge_start,
    mended,
    place,
    potential_faults,
    sum_faults,
    theta_faults,
)
from exactopt.homework.report import Expectations, Finding, Marked, Report, mistake, remark
from exactopt.homework.text import Line
from exactopt.methods.transport.plan import NOTHING, Plan, Potentials, balanced, price
from exactopt.methods.transport.start import spanning, with_dummy
from exactopt.model.errors import InputError
from exactopt.model.numbers import ZERO, WithM
from exactopt.model.tables import Position, Transport

_SIDES = {**dict.fromkeys(("u", "λ", "lambda", "r", "α"), 0), **dict.fromkeys(("v", "μ", "mu", "k", "β"), 1)}
_REDUCED = re.compile(
    r"(?i)reduced|improvement|opportunit|\bind(?:ex|ices)|evaluation|[Δδ]|c_?\w* ?- ?[uλ]|u\w* ?\+ ?v"
)
_STARTS = {
    "northwest": r"north.?west|\bnwc?\b",
    "least-cost": r"least.?cost|minimum.?cost (?:method|rule)",
    "vogel": r"vogel|\bvam\b",
}


@dataclass
class Stage:
    """A plan, and all that is written about it before the next one."""

    line: int
    amounts: dict[Position, Fraction]
    potentials: tuple[dict[int, WithM], dict[int, WithM]] = field(default_factory=lambda: ({}, {}))
    reduced: dict[Position, Written] = field(default_factory=dict)
    loop: dict[Position, int] = field(default_factory=dict)
    theta: Written | None = None
    costs: list[Written] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)


class _Stages:
    def __init__(self, problem: Transport, source: Source) -> None:
        self.problem, self.table, self.source = problem, balanced(problem), source
        self.preface, self.stages = Stage(0, {}), list[Stage]()
        self.cell = cell_pattern(self.table.rows, self.table.columns)
        self.listing, self.unit_costs = False, {cost for row in problem.costs for cost in row}

    @property
    def current(self) -> Stage:
        return self.stages[-1] if self.stages else self.preface

    def read(self, lines: Sequence[Line]) -> None:
        table, problem = self.table, self.problem
        optional = len(table.rows) - len(problem.rows), len(table.columns) - len(problem.columns)
        shipments = {line.number: found for line in lines if (found := self._shipments(line))}
        hidden = [Line(line.number, "shipment") if line.number in shipments else line for line in lines]
        for item in Reader(self.source, table.rows, table.columns, optional).read(hidden):
            if isinstance(item, Matrix):
                self._matrix(item)
            elif item.number in shipments:
                self.stages += [] if self.listing else [Stage(item.number, {})]
                self.current.amounts = filled(
                    with_dummy(
                        problem,
                        {
                            c: x
                            for c, x in self.current.amounts.items()
                            if c[0] < len(problem.rows) and c[1] < len(problem.columns)
                        }
                        | shipments[item.number],
                    )
                )
            else:
                self._sentence(item)
            self.listing = not isinstance(item, Matrix) and item.number in shipments

    def _at(self, row: str, column: str) -> Position | None:
        i, j = position(row, self.table.rows), position(column, self.table.columns)
        return None if i is None or j is None else (i, j)

    def _shipments(self, line: Line) -> dict[Position, Fraction]:
        """A line that holds only routes with amounts, such as `A -> B: 4` or `x12 = 4, x21 = 3`."""
        found = {}
        routes = rf"(?:\(?{self.cell.pattern}\)?|x_?\{{?(\d),?(\d)\}}?)\s*[:=|]?\s*({NUMBER})(?: units?)?"
        if re.fullmatch(
            rf"(?i)[\s|]*(?:answer:?\s*)?(?:{routes}[\s,;.]*)+|\s*{routes}[-\d\s/().≈=]*", line.text
        ) and not re.fullmatch(r"[\s|]*\w*[-\d\s|./]*", line.text):
            for match in re.finditer(routes, line.text, re.I):
                if (cell := self._at(match[1] or match[3], match[2] or match[4])) and (
                    amount := written(match[5])
                ):
                    found[cell] = amount.number
        return found if min(found.values(), default=0) >= 0 and not _REDUCED.search(line.text) else {}

    def _is_costs(self, values: dict[Position, Written | None]) -> bool:
        def is_cost(cell: Position, value: Written | None) -> bool:
            cost = self.table.costs[cell[0]][cell[1]]
            return (
                (value is None or bool(value.value.m))
                if cost is None
                else value is not None and value.value == (ZERO, cost)
            )

        return all(is_cost(*item) for item in values.items())

    def _matrix(self, matrix: Matrix) -> None:
        entries = {(i, j): entry for i, row in enumerate(matrix.entries) for j, entry in enumerate(row)}
        outer, inner = {c: e.value for c, e in entries.items()}, {c: e.inner for c, e in entries.items()}
        restated = (
            not self.stages and list(map(str.lower, matrix.right)) == ["supply"] and self._is_restated(matrix)
        )
        if self._is_costs(outer) and (restated or self._fails(outer)):
            outer, inner = inner, {}
            if not any(outer.values()):
                return
        values = {cell: value for cell, value in outer.items() if value}
        if self.stages and self._fails(outer) and self._looks_reduced(values):
            self.current.reduced |= {
                cell: value
                for cell, value in values.items()
                if value.number or cell not in self.current.amounts
            }
            return
        amounts = {cell: value.number for cell, value in values.items()}
        stage = Stage(
            matrix.line,
            with_dummy(self.problem, amounts if len(amounts) < self.table.size else filled(amounts)),
        )
        stage.reduced = (
            {} if self._is_costs(inner) else {cell: value for cell, value in inner.items() if value}
        )
        stage.loop = {cell: entry.sign for cell, entry in entries.items() if entry.sign}
        for side, margins in enumerate((matrix.right, matrix.below)):
            for margin in (margin for name, margin in margins.items() if name[0] in "uvλμπ"):
                stage.potentials[side].update(
                    {k: entry.value.value for k, entry in enumerate(margin) if entry.value}
                )
        self.stages.append(stage)

    def _is_restated(self, matrix: Matrix) -> bool:
        return not any(name[0] in "vμπ" for name in matrix.below)

    def _fails(self, values: dict[Position, Written | None]) -> bool:
        return bool(
            sum_faults(
                self.table, with_dummy(self.problem, {c: v.number for c, v in values.items() if v}), ""
            )
        )

    def _looks_reduced(self, values: dict[Position, Written]) -> bool:
        """It is headed so, or it is blank or 0 just where the plan is filled."""
        stage = self.current
        if stage.lines and _REDUCED.search(stage.lines[-1].text):
            return True
        return (
            not any(cell in values and any(values[cell].value) for cell in filled(stage.amounts))
            and not stage.reduced
        )

    def _sentence(self, line: Line) -> None:
        stage, table = self.current, self.table
        stage.lines.append(line)
        for text in (kept.text for kept in before_asides([line])):
            for lead, values in number_lists(text):
                if (
                    side := _SIDES.get(re.sub(r".*?(\w+?)(?:_?[ij])?\s*[=:]$", r"\1", lead).lower())
                ) is not None:
                    if len(values) > len((table.rows, table.columns)[side]):
                        raise InputError(
                            f"there are too many potentials here ({len(values)})",
                            self.source.place(line.number),
                        )
                    stage.potentials[side].update(enumerate(value.value for value in values))
            for _, name, value in assignments(Line(line.number, text)):
                self._assigned(name, value)
            for match in re.finditer(
                rf"(?<!min)(?<!min )\({self.cell.pattern}\)\s*[:=]\s*(?:[-+()\d\s/]+=\s*)?({NUMBER})(?=\s*(?:$|[,;]))",
                text,
                re.I,
            ):
                ends_a_loop = re.search(r"\d\) ?[-+→>θ ]*$", text[max(match.start() - 12, 0) : match.start()])
                if (
                    not ends_a_loop
                    and (cell := self._at(match[1], match[2]))
                    and (reduced := written(match[3]))
                ):
                    stage.reduced[cell] = reduced
            if re.match(r"(?i)\s*(?:closed )?(?:loop|cycle|path)", text):
                cells = list(
                    dict.fromkeys(
                        filter(None, (self._at(*match.groups()) for match in self.cell.finditer(text)))
                    )
                )
                stage.loop = {cell: (-1) ** k for k, cell in enumerate(cells)} or stage.loop
            stage.theta = stage.theta or stated_number(re.sub(r"min ?[({].*?[)}] *=", "", text), "θ|theta")
            text = re.sub(r"(?i)^.*reduced.*?\b(?:so|therefore|hence)\b(?=.*total)", "", text)
            if (
                self.stages
                and not re.search(r"(?i)reduced|\bat (?:cost|profit)\b|\bM\b|\dM", text)
                and (cost := stated_total(text, self.unit_costs))
            ):
                stage.costs.append(cost)
            elif (
                not self.stages
                and (cost := stated_total(text, self.unit_costs))
                and not re.search(r"(?i)\bat (?:cost|profit)\b", text)
            ):
                stage.costs = [cost]

    def _assigned(self, name: str, value: Written) -> None:
        if match := re.fullmatch(r"(u|v|λ|μ|r|k|lambda|mu)_?\(?(.+?)\)?", name, re.I):
            side = _SIDES[match[1].lower()]
            if (k := position(match[2], (self.table.rows, self.table.columns)[side])) is not None:
                self.current.potentials[side].setdefault(k, value.value)
        elif (match := re.fullmatch(r"(?:[dΔδrI]|delta|cbar)(\d)_?(\d)", name)) and (
            cell := self._at(match[1], match[2])
        ):
            self.current.reduced[cell] = value


def _potentials(table: Transport, stage: Stage) -> tuple[Potentials | None, int, list[Finding]]:
    """The student's potentials as u + v, the sign that they give v, and their slips."""
    u, v = (
        [side.get(k) for k in range(count)]
        for side, count in zip(stage.potentials, (len(table.rows), len(table.columns)), strict=True)
    )
    if (
        None in u[:-1]
        or None in v[:-1]
        or not (any(x is not None for x in u) and any(x is not None for x in v))
    ):
        return None, 1, []
    readings = []
    for u_sign, v_sign in ((1, 1), (1, -1), (-1, 1)):
        known = [[x.times(sign) for x in side if x is not None] for side, sign in ((u, u_sign), (v, v_sign))]
        for side in (0, 1):  # A dummy's potential may be left out.
            if len(known[side]) < len((u, v)[side]):
                cell = next(
                    (
                        c
                        for c in stage.amounts
                        if c[side] == len(known[side]) and c[1 - side] < len(known[1 - side])
                    ),
                    None,
                )
                known[side].append(
                    price(table, cell).minus(known[1 - side][cell[1 - side]]) if cell else NOTHING
                )
        findings = []
        for side, k, cell, right in potential_faults(table, stage.amounts, known[0], known[1]):
            sign = (u_sign, v_sign)[side]
            values = {
                "given": known[side][k].times(sign),
                "expected": right.times(sign),
                "cost": price(table, cell),
            }
            findings.append(
                mistake(
                    "potential",
                    "potential",
                    **place(table, cell),
                    side=("row", "column")[side],
                    name=(table.rows, table.columns)[side][k],
                    **values,
                )
            )
        readings.append((Potentials(tuple(known[0]), tuple(known[1])), v_sign, findings))
    return min(readings, key=lambda reading: len(reading[2]))


def _reduced_costs(
    plan: Plan, stage: Stage, own: Potentials | None
) -> tuple[dict[Position, WithM], list[Finding]]:
    """Written as c - u - v, as its negative, or as u + v. Returns them as c - u - v."""
    table, readings = plan.table, []
    if own is None and len(stage.amounts) < table.size - 1:
        return {}, []
    for sign, with_cost in ((1, 0), (-1, 0), (-1, 1)):
        believed = {
            c: w.value.times(sign).plus(price(table, c).times(with_cost)) for c, w in stage.reduced.items()
        }
        findings = []
        for cell, value in stage.reduced.items():
            right = [
                plan.reduced_cost(cell, p).minus(price(table, cell).times(with_cost)).times(sign)
                for p in (own, None)
            ]
            if not any(map(value.rounds, right)) and table.costs[cell[0]][cell[1]] is not None:
                findings.append(
                    mistake(
                        "arithmetic",
                        "reduced-cost",
                        **place(table, cell),
                        given=value.value,
                        expected=right[0],
                    )
                )
        readings.append((believed, findings))
    return min(readings, key=lambda reading: len(reading[1]))


def _loop_faults(plan: Plan, stage: Stage) -> Iterator[Finding]:
    table, loop = plan.table, stage.loop
    if len(loop) < 2:
        return
    if any(
        sum(sign for cell, sign in loop.items() if cell[side] == k)
        for side in (0, 1)
        for k in range(table.size)
    ):
        yield mistake("path", "loop-open")
    elif (
        len(stage.amounts) == table.size - 1
        and len(empty := [cell for cell in loop if cell not in stage.amounts]) > 1
    ):
        yield mistake("path", "loop-empty", **place(table, empty[1]))
    elif stage.theta and stage.theta.number != min(
        losing := [stage.amounts.get(c, ZERO) for c, sign in loop.items() if sign < 0]
    ):
        yield mistake("amount", "theta", given=stage.theta.number, expected=min(losing), losing=losing)


def check_transport(
    problem: Transport, lines: Sequence[Line], source: Source, expectations: Expectations, truth: Truth
) -> Report:
    reading, report = _Stages(problem, source), Report()
    reading.read(lines)
    table, stages = reading.table, reading.stages
    if (
        len(stages) > 1
        and filled(stages[-1].amounts) == filled(stages[-2].amounts)
        and not any(stages[-1].potentials)
    ):
        repeated = stages.pop()  # The answer lists the last plan again.
        stages[-1].lines += repeated.lines
        stages[-1].costs += repeated.costs
    named = next(
        (
            rule
            for rule, words in _STARTS.items()
            if any(re.search(words, line.text, re.I) for line in reading.preface.lines)
        ),
        None,
    )
    own: Potentials | None = None
    believed: dict[Position, WithM] = {}
    for k, stage in enumerate(stages):
        plan, step, misled = spanning(table, stage.amounts), Marked("plan", stage.line), False
        if k:
            found, misled = judge_move(table, stages[k - 1].amounts, stage.amounts, own, believed)
            if not (found or stages[k - 1].loop or report.steps[-1].findings) and (
                said := stages[k - 1].theta
            ):
                report.steps[-1].findings += theta_faults(
                    said, [each.amounts for each in stages[: k + 1][-3:]]
                )
            told = any(finding.cause == "theta" for finding in report.steps[-1].findings)
            found, misled = [f for f in found if not (told and f.cause == "theta")], misled or told
        else:
            found = judge_start(table, stage.amounts, named, expectations.start)
            found += [mistake("setup", "not-basic")] * (
                bool(stages[1:] or any(stage.potentials)) and has_loop(table, stage.amounts)
            )
        own, _, slips = _potentials(table, stage)
        believed, wrong = _reduced_costs(plan, stage, own)
        found += [*slips, *wrong, *_loop_faults(plan, stage)]
        if (
            len(filled(stage.amounts)) < table.size - 1
            and len(stage.amounts) < table.size - 1
            and stages[k + 1 :]
            and not found
        ):
            found.append(remark("degenerate", count=len(stage.amounts), needed=table.size - 1))
        costs = [Plan(table, each.amounts).cost for each in stages[k : k + 2]]
        costs.append(Plan(table, mended(table, stage.amounts, found)).cost)
        found += [
            mistake("arithmetic", "plan-cost", given=c.number, expected=costs[0])
            for c in stage.costs
            if not any(map(c.rounds, costs))
        ][:1]
        step.findings, step.remarks = [f for f in found if f.weight], [f for f in found if not f.weight]
        step.carried = misled or bool(sum_faults(table, stage.amounts, ""))
        report.add(step)
    if not stages:
        return close(report, reading.preface.lines, truth)
    last = stages[-1]
    plan = spanning(table, last.amounts)
    gains = {
        cell: believed.get(cell, plan.reduced_cost(cell, own)).times(table.sense.sign) for cell in plan.empty
    }
    best = max(gains, key=gains.__getitem__, default=None)
    to_do = (
        None
        if best is None or gains[best] <= NOTHING
        else mistake(
            "answer", "cell-improves", **place(table, best), price=gains[best].times(table.sense.sign)
        )
    )
    reached = Plan(table, last.amounts).cost
    right = not sum_faults(table, last.amounts, "") and (
        reached == (ZERO, truth.objective) or (truth.objective is None and to_do is None)
    )
    if not right and to_do is None and not report.erred:
        to_do = mistake("answer", "can-improve", value=truth.objective)
    return close(report, last.lines, truth, None if right else to_do, working=True)
