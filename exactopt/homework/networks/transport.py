"""Checking the work on a transportation problem."""

import re
from collections.abc import Iterator, Sequence

from exactopt.formats.source import Source
from exactopt.homework.answers import Truth
from exactopt.homework.networks.closing import close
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
from exactopt.homework.networks.stages import Stage, Stages
from exactopt.homework.report import Expectations, Finding, Marked, Report, mistake, remark
from exactopt.homework.text import Line
from exactopt.methods.transport.plan import NOTHING, Plan, Potentials, price
from exactopt.methods.transport.start import spanning
from exactopt.model.numbers import ZERO, WithM
from exactopt.model.tables import Position, Transport

_STARTS = {
    "northwest": r"north.?west|\bnwc?\b",
    "least-cost": r"least.?cost|minimum.?cost (?:method|rule)",
    "vogel": r"vogel|\bvam\b",
}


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
    reading, report = Stages(problem, source), Report()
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
