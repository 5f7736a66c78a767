"""Checking students' work."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from exactopt.api.options import one_of
from exactopt.api.result import Readable
from exactopt.api.solving import plan
from exactopt.api.work import SYMBOLIC_SECONDS, Settings, watched
from exactopt.document.blocks import Block
from exactopt.formats.loading import load
from exactopt.formats.saved import SCHEMA
from exactopt.formats.source import Source
from exactopt.formats.style import find_style
from exactopt.homework.answers import truth_of
from exactopt.homework.asides import unread_ending, without_asides
from exactopt.homework.report import Expectations, Finding, Report
from exactopt.homework.text import Line, clean_lines
from exactopt.methods.simplex.rules import RULES
from exactopt.methods.steps import finish
from exactopt.methods.transport.start import STARTS
from exactopt.model.errors import InputError, Place
from exactopt.model.extended import ParametricProgram, Variant
from exactopt.model.linear import LinearProgram
from exactopt.model.network import MaxFlow, MinCost
from exactopt.model.nonlinear import NonlinearProgram
from exactopt.model.problem import KINDS, Problem, Record
from exactopt.model.tables import Assignment, Game, Transport
from exactopt.notes.homework.messages import message
from exactopt.notes.homework.report import Mark, commonest, convention, write_report
from exactopt.render.plain import plain

TASKS = ("solve", "dual", "standard-form")
_UNSOLVED = "the problem itself could not be solved within the limits, so the work cannot be judged"


class Checker:
    """Checks any number of files against one problem, which is solved only once."""

    def __init__(
        self,
        problem: Problem,
        task: str | None = None,
        style: str | Path | None = None,
        rule: str | None = None,
        start: str | None = None,
    ) -> None:
        self.problem, self.task = problem, one_of("task", task or "solve", TASKS)
        self.expectations = Expectations(
            find_style(style) if style else None,
            rule and one_of("rule", rule, RULES),
            start and one_of("start", start, STARTS),
        )
        self._own: Record | None = None
        if self.task != "solve" and not isinstance(problem, LinearProgram):
            raise InputError(f"--task {self.task} is for a plain linear program")
        if isinstance(problem, ParametricProgram | NonlinearProgram) and problem.parameter:
            raise InputError(
                "work on a problem with a parameter cannot be checked",
                mend=f"Compare it with 'exactopt {KINDS[problem.kind].command}'.",
            )

    def _solve(self, problem: Problem) -> Record:
        if problem is self.problem and self._own:
            return self._own
        work = plan(problem, Settings("none"), {})
        list(work)
        if not work.verified:
            raise InputError(_UNSOLVED)
        if problem is self.problem:
            self._own = work.solution.conclusion()
        return work.solution.conclusion()

    def _nonlinear(self, problem: NonlinearProgram, lines: Sequence[Line], source: Source) -> Report:
        from exactopt.api.nonlinear import program_for
        from exactopt.homework.nonlinear import check_nonlinear
        from exactopt.methods.nonlinear.lagrange import worked

        program = program_for(problem, "lagrange")
        try:
            with watched(problem, SYMBOLIC_SECONDS):
                return check_nonlinear(program, lines, finish(worked(program)), source.place())
        except (TimeoutError, ArithmeticError):
            raise InputError(_UNSOLVED) from None
        except InputError as error:
            if problem.refusal:  # A slip of the pen may have made a linear problem look non-linear.
                error.mend += (
                    f" The problem is non-linear: at {problem.refusal.place}, {problem.refusal.cause}."
                )
            raise

    def _report(self, lines: Sequence[Line], source: Source) -> Report:
        problem = self.problem
        if isinstance(problem, LinearProgram) and self.task != "solve":
            from exactopt.homework.rewriting import check_rewriting

            return check_rewriting(problem, lines, source, self.task)
        if isinstance(problem, LinearProgram | Variant):
            from exactopt.homework.simplex.check import check_program

            return check_program(problem, lines, source, self.expectations, self._solve)
        if isinstance(problem, NonlinearProgram):
            return self._nonlinear(problem, lines, source)
        from exactopt.homework.networks import games, hungarian, maxflow, mincost, transport

        truth = truth_of(self._solve(problem))
        match problem:
            case Transport():
                return transport.check_transport(problem, lines, source, self.expectations, truth)
            case Assignment():
                return hungarian.check_assignment(problem, lines, source, truth)
            case MaxFlow():
                return maxflow.check_max_flow(problem, lines, truth)
            case MinCost():
                return mincost.check_min_cost(problem, lines, truth)
            case Game():
                return games.check_game(problem, lines, truth, self._solve)
        raise InputError("check needs a problem", mend="Make one with read or parse.")

    def check(self, source: Source) -> Report:
        lines = clean_lines(source)
        asserted, asides = without_asides(lines)
        report = self._report(asserted, source)
        report.unchecked += asides + unread_ending(asserted)
        if asides and not report.steps:  # The only claim is worded as a supposition.
            report = self._report(lines, source)
        report.steps.sort(key=lambda step: step.line)
        if all(step.type == "answer" for step in report.steps):
            # No working was recognised, so say which lines the verdict does not rest on.
            first = min((step.line for step in report.steps), default=0)
            report.unchecked += [
                line.number
                for line in lines
                if line.number < first and len(re.findall(r"(?<![\w.])\d+", line.text)) > 1
            ]
        report.unchecked = sorted(set(report.unchecked))
        if not report.steps:
            wanted = "tableau, plan, path or answer" if self.task == "solve" else "linear program"
            raise InputError(
                f"no work was found: there is no {wanted} here",
                source.place(),
                "Run 'exactopt check --help' to see how to write it. For a rewritten problem, give --task.",
            )
        return report

    def mark(self, files: Iterable[str], sheet: str | None = None) -> Iterator[Mark]:
        for file in files:
            try:
                yield Mark(file, self.check(load(file, sheet)))
            except InputError as error:
                yield Mark(file, None, str(error))


def work_files(paths: Iterable[str], problem_file: str) -> list[str]:
    """A folder stands for the files in it and below it, except hidden ones and the problem."""
    own = Path(problem_file).resolve()
    files: list[str] = []
    for path in map(Path, paths):
        inside = (
            file
            for file in sorted(path.rglob("*"))
            if not any(part.startswith((".", "~$", "__MACOSX")) for part in file.relative_to(path).parts)
        )
        found = (
            [str(file) for file in inside if file.is_file() and file.resolve() != own]
            if path.is_dir()
            else [str(path)]
        )
        if not found:
            raise InputError("this folder holds no work", Place(str(path)))
        files += found
    return files


def _finding(finding: Finding, line: int) -> Record:
    facts = {
        key: finding.facts[key]
        for key in ("row", "column", "given", "expected")
        if finding.facts.get(key) is not None
    }
    return {"kind": finding.kind, "line": finding.line or line, "message": plain(message(finding)), **facts}


def report_record(report: Report, warnings: Sequence[str], hint: bool = False) -> Record:
    steps: list[Record] = [
        {
            "type": step.type,
            "line": step.line,
            "verdict": step.verdict,
            "findings": [_finding(finding, step.line) for finding in step.findings],
            "remarks": [{"kind": remark.cause, "message": plain(message(remark))} for remark in step.remarks],
        }
        for step in report.steps
    ]
    if hint:
        first = next((k for k, step in enumerate(report.steps) if step.findings), len(steps))
        steps = [step | {"findings": [], "remarks": []} for step in steps[: first + 1]]
    return {
        "schema": SCHEMA,
        "kind": "check",
        "verdict": report.verdict,
        "convention": " ".join(plain(convention(reading)) for reading in report.conventions) or None,
        "steps": steps,
        "unfinished": plain(message(report.unfinished)) if report.unfinished and not hint else None,
        "warnings": [
            *warnings,
            *(f"what starts at line {line} is not checked" for line in report.unchecked),
        ],
    }


def marks_record(marks: Sequence[Mark], warnings: Sequence[str]) -> Record:
    files = [
        {
            "file": m.file,
            "verdict": m.verdict,
            "earned": m.earned[0],
            "steps": m.earned[1],
            "first_mistake": m.first and _finding(m.first, 0),
            "error": m.error or None,
        }
        for m in marks
    ]
    common = [
        {"kind": finding.kind, "files": count, "example": plain(message(finding))}
        for finding, count in commonest(marks)
    ]
    return {"schema": SCHEMA, "kind": "mark", "files": files, "commonest": common, "warnings": warnings}


def marks_rows(marks: Sequence[Mark]) -> Iterator[Sequence[object]]:
    yield "file", "verdict", "steps earned", "steps", "line", "kind", "first mistake"
    for mark in marks:
        first = (
            (mark.first.line, mark.first.kind, plain(message(mark.first)))
            if mark.first
            else ("", "", mark.error)
        )
        yield mark.file, mark.verdict, *mark.earned, *first


class Feedback(Readable):
    """A checked piece of work. Each key of the JSON report is an attribute."""

    verdict: str
    steps: list[dict[str, Any]]

    def __init__(self, report: Report, name: str, warnings: Sequence[str]) -> None:
        self._report, self._name, self._record = report, name, report_record(report, warnings)

    def _blocks(self, style: str | Path | None, decimals: int | None) -> Iterable[Block]:
        return write_report(self._report, self._name, hint=False)

    def __repr__(self) -> str:
        return f"<Feedback: {self.verdict}>"


def check(
    problem: Problem,
    work: str | Path,
    *,
    task: str | None = None,
    style: str | Path | None = None,
    rule: str | None = None,
    start: str | None = None,
) -> Feedback:
    """Check a student's working, given as text or as the Path of a file. Raises InputError if it cannot be read."""
    source = load(work) if isinstance(work, Path) else Source(work, "work")
    return Feedback(
        Checker(problem, task, style, rule, start).check(source),
        source.name,
        (*problem.warnings, *source.warnings),
    )
