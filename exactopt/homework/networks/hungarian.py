"""Checking the work on an assignment problem."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, islice, product

from exactopt.formats.source import Source
from exactopt.homework.answers import Truth
from exactopt.homework.asides import before_asides
from exactopt.homework.claims import stated_number
from exactopt.homework.networks import matrices
from exactopt.homework.networks.closing import VALUE_WORDS, close
from exactopt.homework.report import Finding, Marked, Report, mistake
from exactopt.homework.text import Line
from exactopt.methods.transport.hungarian import Cover, Matrix, square
from exactopt.model.numbers import ZERO, total
from exactopt.model.tables import Assignment, Position

Page = dict[Position, Fraction]


def _covers(matrix: Matrix) -> Iterator[Cover]:
    """Every way to cover the zeros with the fewest lines."""
    lines = range(len(matrix.rows))
    for rows in islice(
        (rows for count in range(len(matrix.matching) + 1) for rows in combinations(lines, count)), 2000
    ):
        columns = frozenset(j for i in lines if i not in rows for j in matrix.zeros[i])
        if len(rows) + len(columns) == len(matrix.matching):
            yield Cover(frozenset(rows), columns)


def _successors(matrix: Matrix, page: Page) -> Iterator[Matrix]:
    """The usual next matrices, then those that subtract what the page itself suggests from rows and columns."""
    yield from (
        matrix.reduced(0),
        matrix.reduced(1),
        matrix,
        matrix.reduced(0).reduced(1),
        matrix.reduced(1).reduced(0),
    )
    for cover in _covers(matrix):
        if amount := matrix.smallest_uncovered(cover):
            yield matrix.adjusted(cover, amount)
    lines = range(len(matrix.rows))
    gaps = {(i, j): entry - page[i, j] for i, j in page if (entry := matrix.entries[i][j]) is not None}
    for start in islice(gaps, 40):
        known: tuple[dict[int, Fraction], ...] = ({start[0]: ZERO}, {})
        order = sorted(
            gaps, key=lambda cell: (cell[0] != start[0]) + (cell[0] != start[0] and cell[1] != start[1])
        )
        for cell, side in product(order * 2, (0, 1)):
            if cell[side] in known[side]:
                known[1 - side].setdefault(cell[1 - side], gaps[cell] - known[side][cell[side]])
        yield matrix.subtract(*([side.get(k, ZERO) for k in lines] for side in known))


def _judge(before: Matrix, page: Page, first: bool) -> tuple[Matrix, list[Finding]]:
    def misses(expected: Matrix) -> list[Position]:
        return [(i, j) for (i, j), value in page.items() if expected.entries[i][j] not in (None, value)]

    expected = min(_successors(before, page), key=lambda matrix: len(misses(matrix)))
    findings = []
    for i, j in misses(expected):
        old, right = before.entries[i][j] or ZERO, expected.entries[i][j] or ZERO
        cause = "matrix-same" if old == right else "matrix-crossing" if right > old else "matrix-less"
        facts = {
            "given": page[i, j],
            "expected": right,
            "old": old,
            "amount": abs(right - old),
            "habit": "left" * (page[i, j] == old),
        }
        findings.append(
            mistake(
                "setup" if first and old == right else "arithmetic",
                cause,
                row=before.rows[i],
                column=before.columns[j],
                **facts,
            )
        )
    if len(findings) > 1 and all(
        (f.cause, f.facts["habit"]) == (findings[0].cause, "left") for f in findings
    ):
        findings = [findings[0]._replace(facts={**findings[0].facts, "habit": "all-left"})]
    negative = [
        (i, j)
        for (i, j), value in page.items()
        if value < 0 <= (before.entries[i][j] or ZERO) and before.entries[i][j] is not None
    ]
    if negative and not findings and not first:
        findings.append(
            mistake(
                "amount",
                "matrix-negative",
                row=before.rows[negative[0][0]],
                column=before.columns[negative[0][1]],
                given=page[negative[0]],
            )
        )
    entries = tuple(
        tuple(None if x is None else page.get((i, j), x) for j, x in enumerate(row))
        for i, row in enumerate(expected.entries)
    )
    return replace(expected, entries=entries), findings


def _pairs(problem: Assignment, lines: Sequence[Line]) -> tuple[int, list[Position]]:
    """The first line that pairs a row with a column, and every pair that is written."""
    pattern, found, first = matrices.cell_pattern(problem.rows, problem.columns), list[Position](), 0
    for line in before_asides(lines):
        if not re.search(r"(?i)cover|\blines?\b|cost\s*[=:]\s*\d+\s*[-+]", line.text):
            for match in pattern.finditer(line.text):
                i, j = matrices.position(match[1], problem.rows), matrices.position(match[2], problem.columns)
                if i is not None and j is not None and (i, j) not in found:
                    found.append((i, j))
                    first = first or line.number
    return first, found


def _answer(
    problem: Assignment,
    pairs: list[Position],
    lines: Sequence[Line],
    last: Matrix | None,
    truth: Truth,
    step: Marked,
) -> Marked:
    for side, labels in enumerate((problem.rows, problem.columns)):
        for k in (k for k in range(len(labels)) if [pair[side] for pair in pairs].count(k) > 1):
            return replace(step, findings=[mistake("answer", "paired-twice", name=labels[k])])
    for i, j in ((i, j) for i, j in pairs if problem.costs[i][j] is None):
        return replace(
            step, findings=[mistake("answer", "forbidden", row=problem.rows[i], column=problem.columns[j])]
        )
    if len(pairs) < (needed := min(len(problem.rows), len(problem.columns))):
        return replace(
            step,
            findings=[
                mistake("answer", "pairs-missing", given=Fraction(len(pairs)), expected=Fraction(needed))
            ],
        )
    value = total(problem.costs[i][j] or ZERO for i, j in pairs)
    if value != truth.objective:
        step.carried = last is not None and all(last.entries[i][j] == 0 for i, j in pairs)
        step.findings += (
            []
            if step.carried
            else [mistake("answer", "pairs-not-best", given=value, expected=truth.objective)]
        )
    pair = matrices.cell_pattern(problem.rows, problem.columns)
    texts = [line.text for line in before_asides(lines)]
    totals = (
        text for text in texts if "total" in text.lower() or len(pair.findall(text)) != 1 or needed == 1
    )
    for stated in [stated for text in totals if (stated := stated_number(text, VALUE_WORDS))][-1:]:
        step.findings += (
            []
            if stated.rounds(value) or (step.findings and stated.number == truth.objective)
            else [mistake("answer", "pairs-cost", given=stated.number, expected=value)]
        )
    return step


def check_assignment(problem: Assignment, lines: Sequence[Line], source: Source, truth: Truth) -> Report:
    start, report = square(problem), Report()
    matrix, size = start.matrix, problem.size
    reader = matrices.Reader(
        source, matrix.rows, matrix.columns, (size - len(problem.rows), size - len(problem.columns))
    )
    table = next(
        (
            k
            for k, line in enumerate(lines)
            if re.fullmatch(r"(?i)[\s|]*[a-z]+[\s|,]+[a-z]+[\s|,]+(?:cost|profit|time)[\s|]*", line.text)
            and not set(line.text.split()) & set(problem.columns)
        ),
        len(lines),
    )
    true = matrix
    closing: list[Line] = []
    boxed, line = list[Position](), 0
    for item in [*reader.read(lines[:table]), *lines[table + 1 :]]:
        if not isinstance(item, matrices.Matrix):
            closing.append(item)
            continue
        entries = {(i, j): entry for i, row in enumerate(item.entries) for j, entry in enumerate(row)}
        page = {
            cell: value.number
            for cell, entry in entries.items()
            if (value := entry.value or entry.inner) and not value.value.m
        }
        ones = [cell for cell, x in page.items() if x]
        if (
            size > 1
            and len(ones) == size == sum(page[cell] == 1 for cell in ones)
            and all(len(set(side)) == size for side in zip(*ones, strict=True))
            and _judge(matrix, page, False)[1]
        ):
            closing, boxed, line = [], ones, item.line  # The assignment, as a matrix of zeros and ones.
            continue
        real = [
            (problem.costs[i][j], x)
            for (i, j), x in page.items()
            if i < len(problem.rows) and j < len(problem.columns)
        ]
        if start.top is not None and not report.steps and all(cost in (None, x) for cost, x in real):
            continue  # The profits, restated.
        # After a slip that was only in the copying, the student goes on from the true matrix.
        starts = [matrix, true] if report.erred else [matrix]
        matrix, findings = min(
            (_judge(m, page, not report.steps) for m in starts), key=lambda fit: len(fit[1])
        )
        true = start.matrix.subtract(matrix.u, matrix.v)
        report.add(Marked("matrix", item.line, findings, carried=matrix.entries != true.entries))
        closing, line, boxed = (
            [],
            item.line,
            [cell for cell, entry in entries.items() if entry.boxed or (entry.inner and not entry.value)],
        )
    first, pairs = _pairs(problem, closing)
    if not pairs and set(problem.rows).isdisjoint(problem.columns):  # Job 1 to Ada.
        first, turned = _pairs(replace(problem, rows=problem.columns, columns=problem.rows), closing)
        pairs = [(i, j) for j, i in turned]
    worked = bool(report.steps)
    if not pairs and len(boxed) == size:
        first, pairs = (
            line,
            [(i, j) for i, j in boxed if i < len(problem.rows) and j < len(problem.columns)],
        )
    if pairs and truth.status == "optimal":
        report.add(
            _answer(problem, pairs, closing, matrix if report.erred else None, truth, Marked("answer", first))
        )
        return report
    to_do = mistake("answer", "pairs-due" if len(matrix.matching) == size else "zeros-due")
    stated = any(stated_number(line.text, VALUE_WORDS) for line in closing)
    return close(
        report,
        closing,
        truth,
        to_do if truth.status == "optimal" else None,
        working=bool(pairs) or (worked and not stated),
    )
