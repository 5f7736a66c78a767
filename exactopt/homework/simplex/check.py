"""Checking the work on a linear program, from its first tableau to its answer."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from exactopt.formats.source import Source
from exactopt.homework.answers import (
    Answer,
    Solver,
    Truth,
    base_of,
    mark_answer,
    read_answer,
    truth_of,
    unread_claims,
)
from exactopt.homework.report import Expectations, Finding, Marked, Report, mistake, remark
from exactopt.homework.simplex.compare import Page
from exactopt.homework.simplex.ending import misreadings, shown_status, still_to_do
from exactopt.homework.simplex.follow import Followed, begin, follow, numeric_penalties
from exactopt.homework.simplex.frame import Frame, at_the_start, further_on
from exactopt.homework.simplex.legality import Leeway
from exactopt.homework.simplex.reading import Work, read_work
from exactopt.homework.simplex.sheet import Sheet, sheets
from exactopt.homework.simplex.state import Convention, Kind, Signs, State, like
from exactopt.homework.simplex.written import WrittenTableau
from exactopt.homework.text import Line
from exactopt.methods.simplex.standard import StandardForm, standard_form
from exactopt.model.errors import InputError
from exactopt.model.extended import Variant
from exactopt.model.linear import LinearProgram
from exactopt.model.problem import Sense
from exactopt.model.style import Style


def _forced(style: Style, sense: Sense) -> Convention:
    entries = 1 if style.entries == "cj-zj" or style.layout == "dictionary" else -1
    corner = 1 if style.corner == "z" or style.layout != "tableau" else -1
    flips = (1 if style.sense in ("keep", sense) else -1), (1 if style.phase_one_sense == "min" else -1)
    real, phase = (Signs(entries * flip, corner * flip) for flip in flips)
    return Convention(real, phase)


class _Reading:
    """The whole work, read with what is known of its convention."""

    def __init__(
        self, form: StandardForm, work: Work, convention: Convention, rule: str | None, source: Source
    ) -> None:
        self.form, self.convention, self.source, self.report = form, convention, source, Report()
        self.frame, self.page, found = self._first(work.tableaux[0])
        self.first, self.kinds = self.page, set(found.state.kinds)
        self.state = self._mark(work.tableaux[0], found)
        seeking = any(
            re.search(r"(?i)(?:not|find a) dual[- ]feasible", line.text)
            for t in work.tableaux
            for line in t.before
        )
        for written in work.tableaux[1:]:
            origin, leeway = (
                self.frame.origin if self.report.erred else None,
                Leeway(self.report.erred, seeking, rule),
            )
            pages = [Page(sheet, self.frame.ours, origin) for sheet in self._sheets(written)]
            self.page, found = min(
                ((page, follow(page, self.state, leeway)) for page in pages), key=lambda pair: pair[1].weight
            )
            found = self._from_the_true_tableau(found, leeway) or found
            if self.state.unpriced and found.state.unpriced and found.moved:
                self.not_priced_out()
            self.state = self._mark(written, found)

    def _from_the_true_tableau(self, found: Followed, leeway: Leeway) -> Followed | None:
        """A slip that was only in the copying may make the right move look illegal."""
        illegal = any(finding.kind in ("entering", "leaving") for finding in found.findings)
        if not (illegal and self.report.erred and (true := like(self.frame.origin, self.state.tableau))):
            return None
        other = follow(self.page, replace(self.state, tableau=true, raw=None), leeway)
        return None if any(finding.weight for finding in other.findings) else other

    def not_priced_out(self) -> None:
        if not any(finding.cause == "unpriced" for step in self.report.steps for finding in step.findings):
            self.report.steps[-1].findings.append(mistake("setup", "unpriced", row="objective"))

    def _mark(self, written: WrittenTableau, found: Followed) -> State:
        step = Marked("dictionary" if written.dictionary else "tableau", written.line)
        for finding in found.findings:
            (step.findings if finding.weight else step.remarks).append(finding)
        step.carried = self.report.erred and not self._is_true(found.state)
        self.report.add(step)
        self.kinds |= set(found.state.kinds)
        return found.state

    def _is_true(self, state: State) -> bool:
        own = state.tableau
        true = like(self.frame.origin, own)
        if (
            true is None
            or (own.rows, own.rhs) != (true.rows, true.rhs)
            or (self.state.tableau.feasible and not own.feasible)
        ):
            return False
        illegal = any(
            f.kind == "leaving" or f.cause == "infeasible-start"
            for step in self.report.steps
            for f in step.findings
        )
        objectives = own.objective == true.objective and own.infeasibility in (None, true.infeasibility)
        return objectives and not (illegal and not (own.feasible and self.state.tableau.feasible))

    def _openings(self, written: WrittenTableau) -> Iterator[Sheet]:
        """Without a header the columns are in our order, perhaps after a z column or the right-hand side."""
        form, heights = self.form, [len(self.form.equations)]
        if written.names is not None:
            found = list(sheets(written, written.names, form.problem.names, heights))
            yield from found or sheets(written, written.names, form.problem.names, range(len(written.rows)))
            if written.rhs_unnamed:
                yield from sheets(written, written.names, form.problem.names, heights, rhs_left=True)
            return
        decisions = [column.name for column in form.columns if column.role == "decision"]
        for z_column, left in ((0, False), (1, False), (0, True)):
            count = len(written.rows[0].cells) - 1 - z_column - len(decisions)
            labels = {
                j: row.label
                for row in written.rows
                for j in range(count)
                if row.label
                and row.label not in decisions
                and row.cells[left + z_column + len(decisions) + j].number == 1
                and sum(
                    other.cells[left + z_column + len(decisions) + j].number == 1
                    for other in written.rows
                    if other.label not in "zwZW"
                )
                == 1
                and row.label not in "zwZW"
            }
            usual = [f"#{column.name}" for column in form.columns[len(decisions) :]] + [
                f"#a{k + 1}" for k in range(count)
            ]
            names = ["z"] * z_column + decisions + [labels.get(j, usual[j]) for j in range(count)]
            for order in (
                [names, *[[*names[1:], "z"]] * z_column]
                if count >= 0 and len(set(names)) == len(names)
                else ()
            ):
                yield from sheets(written, order, decisions, heights, left)

    def _first(self, written: WrittenTableau) -> tuple[Frame, Page, Followed]:
        def attempts(sheet: Sheet) -> Iterator[Frame]:
            if frame := at_the_start(self.form, sheet):
                yield frame
                for origin in numeric_penalties(Page(sheet, frame.ours, None), frame.origin):
                    yield frame._replace(origin=origin)
            if best is None or best[2].weight > 10:
                yield from further_on(self.form, sheet)

        best: tuple[Frame, Page, Followed] | None = None
        for sheet in self._openings(written):
            for frame in attempts(sheet):
                found = begin(page := Page(sheet, frame.ours, None), frame, self.convention)
                if found and (best is None or found.weight < best[2].weight):
                    best = frame, page, found
                if best and best[2].weight <= 5:
                    return best
        if best is None:
            cause = (
                f"this tableau has {len(written.rows)} rows, and does not fit a problem with "
                f"{len(self.form.equations)} constraints"
            )
            raise InputError(
                cause, self.source.place(written.line), "Check that the work belongs to this problem."
            )
        return best

    def _headings(self, written: WrittenTableau) -> Iterator[list[str]]:
        """Without a header of its own, a tableau has the last one, less any artificials that were dropped."""
        if written.names is not None:
            yield written.names
            return
        tableau, ours, last = self.state.tableau, self.frame.ours, self.page.sheet
        artificial = {column.name for column in tableau.columns if column.role == "artificial"}
        z_columns = [name for name in last.headings if name not in last.names]
        left = artificial - set(tableau.basic_names)
        dropped = [set(), artificial, left, *(left | {name} for name in artificial - left)]
        for gone, z in product(dropped, ["", *z_columns]):
            names = [name for name in last.headings if ours.get(name) not in gone and name != z]
            if len(names) + 1 == max(len(row.cells) for row in written.rows):
                yield names

    def _sheets(self, written: WrittenTableau) -> list[Sheet]:
        tableau, ours, place = self.state.tableau, self.frame.ours, self.source.place(written.line)
        spare = sum(map(tableau.is_artificial, tableau.basis))
        heights = range(len(tableau.rows) - spare, len(tableau.rows) + 1)
        left = self.page.sheet.written.rhs_left
        found = [
            s
            for names in self._headings(written)
            for s in sheets(written, names, self.form.problem.names, heights, left)
        ]
        found = [sheet for sheet in found if sheet.top == self.page.sheet.top and sheet.objectives] or found
        if not found or len(found[0].rows) > len(tableau.rows):
            raise InputError(
                "this tableau has another size than the one before it",
                place,
                "Check it for a missing or an extra number.",
            )
        known = {heading.lower(): heading for heading in ours}
        found = [
            sheet._replace(names=[n if n in ours else known.get(n.lower(), n) for n in sheet.names])
            for sheet in found
        ]
        needed = {
            c.name
            for c in tableau.columns
            if c.role != "artificial" and c.name in ours.values() and not written.dictionary
        }
        for name in (name for name in found[0].names if ours.get(name) not in self.frame.origin.names):
            raise InputError(
                f"{name} is not a variable of the earlier tableaux", place, "Keep the same names throughout."
            )
        for name in sorted(needed - {ours[name] for name in found[0].names}):
            raise InputError(
                f"this tableau has no column {self.page.heading(name)}",
                place,
                "Keep every column but the artificials.",
            )
        return [sheet for sheet in found if all(name in ours for name in sheet.names)]


def _second_thoughts(reading: _Reading) -> Iterator[Convention]:
    """A sign was learnt from one row, which may itself hold the slip. So try the other where that could matter."""
    learnt = reading.state.convention
    findings = [finding for step in reading.report.steps for finding in step.findings]
    cells = [finding.facts.get("column") for finding in findings if finding.facts.get("row") == "objective"]
    kinds: list[Kind] = ["real", "phase"]
    for kind in kinds[: 1 + ("phase" in reading.kinds)]:
        entries = learnt.of(kind).entries
        if "rhs" in cells or any(finding.kind == "answer" for finding in findings):
            yield from (reading.convention.knowing(kind, Signs(0, corner)) for corner in (1, -1))
        if len(findings) > 1 and (cells or any(finding.kind == "entering" for finding in findings)):
            yield reading.convention.knowing(kind, Signs(-entries, 0))


def _close(
    reading: _Reading, problem: LinearProgram | Variant, answer: Answer | None, truth: Truth, solve: Solver
) -> Report:
    report, page, state = reading.report, reading.page, reading.state
    if state.unpriced:
        reading.not_priced_out()
        state = replace(state, unpriced=False)
    status = shown_status(state)
    if answer is None or not (answer.has_numbers or answer.status != "optimal" or status is None):
        report.unfinished = None if status else still_to_do(page, state)
        return report
    step = (
        mark_answer(problem, answer, truth, solve)
        if answer.has_numbers or answer.status != "optimal"
        else None
    )
    misread = misreadings(page, state, answer)
    if (
        step
        and not step.findings
        and not (
            answer.others
            and misread
            and not report.erred
            and status == "optimal"
            and _same_point(answer, misread)
        )
    ):
        step.remarks += [remark("answer-ahead")] * (status is None and not report.erred)
    elif base_of(problem).integers:
        report.unfinished = None if step else mistake("answer", "integers-due")
    elif answer.status in ("infeasible", "unbounded"):
        step = (
            Marked("answer", answer.line, carried=True) if status == answer.status and report.erred else step
        )
    elif misread:
        undivided = [finding for finding in misread if finding.cause == "undivided"]
        report.steps[-1].findings += undivided
        report.steps[-1].remarks = [
            r for r in report.steps[-1].remarks if not (undivided and r.cause == "scaled")
        ]
        step = Marked(
            "answer", answer.line, [finding for finding in misread if finding not in undivided], carried=True
        )
    elif status == "optimal" and state.raw and not report.erred:  # Rounding has added up over the pivots.
        step = Marked("answer", answer.line, remarks=[remark("rounded")])
    elif (status == "optimal" and report.erred) or (
        status is None and report.erred and not state.tableau.feasible
    ):
        step = Marked("answer", answer.line, carried=True)
    elif status is None and not answer.status and not answer.closing:
        report.unfinished, step = still_to_do(page, state), None  # Only the current corner is read off.
    elif status is None:
        to_do = still_to_do(page, state)
        step = Marked("answer", answer.line, [to_do._replace(cause="stopped-early", facts={"reason": to_do})])
    if step:
        report.add(step)
    return report


def _same_point(answer: Answer, misread: list[Finding]) -> bool:
    """Only slacks are misread, so the answer is not about another optimal point."""
    return all(finding.facts.get("name") in answer.others for finding in misread)


def _conventions(reading: _Reading) -> list[Finding]:
    page, real = reading.first, reading.state.convention.of("real")
    sheet, slacks = (
        page.sheet,
        [c.name for c in reading.frame.origin.columns if c.role in ("slack", "surplus")],
    )
    facts = {
        "layout": "dictionary" if sheet.written.dictionary else "top" if sheet.top else "bottom",
        "entries": real.entries,
        "corner": real.corner,
        "slacks": [page.heading(name) for name in slacks if not page.theirs.get(name, "#").startswith("#")],
        "method": "big-m"
        if "big-m" in reading.kinds
        else {0: "", 1: "one-row", 2: "two-rows"}[len(sheet.objectives) * ("phase" in reading.kinds)],
    }
    return [remark("convention", **facts)]


def check_program(
    problem: LinearProgram | Variant,
    lines: Sequence[Line],
    source: Source,
    expectations: Expectations,
    solve: Solver,
) -> Report:
    base, truth = base_of(problem), truth_of(solve(problem))
    form = (
        standard_form(base)
        if isinstance(problem, LinearProgram)
        else standard_form(replace(base, objective=base.objective.times(0), constraints=()))
    )
    work = read_work(lines, form, source)
    unchecked = [table[0].number for table in work.tables]
    unchecked += unread_claims(work.closing, base)
    if not all(tableau.dictionary for tableau in work.tableaux) and work.tableaux[0].dictionary:
        unchecked.append(work.tableaux.pop(0).line)  # It only defines the slacks.
    if not work.tableaux:
        answer = read_answer(work.closing, base)
        known = answer and (answer.has_numbers or answer.status != "optimal")
        return Report(
            [mark_answer(problem, answer, truth, solve)] if answer and known else [], unchecked=unchecked
        )
    if isinstance(problem, Variant):
        mend = "Check the tableaux against the rewritten LP, or the final answer alone against this problem."
        raise InputError(
            "tableaux can only be checked for a plain linear program",
            source.place(work.tableaux[0].line),
            mend,
        )

    def read(convention: Convention) -> _Reading:
        reading = _Reading(form, work, convention, expectations.rule, source)
        _close(reading, problem, read_answer(work.closing, base, list(reading.frame.ours)), truth, solve)
        return reading

    def doubt(reading: _Reading) -> tuple[int, int]:
        learnt = reading.state.convention
        unusual = sum(signs.entries * signs.corner == (-1 if learnt.valued else 1) for signs in learnt[:2])
        return reading.report.weight, unusual

    if expectations.style:
        best = read(_forced(expectations.style, base.sense))
    else:
        best = read(Convention(valued=work.tableaux[0].dictionary or work.tableaux[0].zj is not None))
        best = min([best, *map(read, _second_thoughts(best))], key=doubt)
    best.report.conventions, best.report.unchecked = _conventions(best), unchecked
    return best.report
