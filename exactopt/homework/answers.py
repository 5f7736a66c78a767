"""The closing answer to a problem in the problem language."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from exactopt.homework.asides import before_asides
from exactopt.homework.cells import Written, name_of
from exactopt.homework.claims import (
    CLOSING,
    NUMBER,
    assignments,
    number_lists,
    stated_number,
    stated_status,
)
from exactopt.homework.report import Finding, Marked, mistake, remark
from exactopt.homework.text import Line
from exactopt.model.extended import ExtendedProgram, RatioProgram, Variant
from exactopt.model.linear import Constraint, LinearProgram, Relation, evaluate
from exactopt.model.numbers import ONE, ZERO, Values
from exactopt.model.problem import Problem, Record
from exactopt.model.rewriting import extended

_OBJECTIVE = re.compile(
    r"(?i)(?:max|min)?_?[zfp](?:_?(?:max|min|opt))?(?:\(.*\))?|w|c|obj\w*|value|optimum|profit|cost|m(?:ax|in)(?:imum)?"
)

Solver = Callable[[Problem], Record]
"""Gives the proved conclusion of a problem."""


class Truth(NamedTuple):
    status: str
    objective: Fraction | None
    values: Values


def truth_of(record: Record) -> Truth:
    objective, values = record["objective"], record.get("values")
    return Truth(
        str(record["status"]),
        objective if isinstance(objective, Fraction) else None,
        values if isinstance(values, dict) else {},
    )


def base_of(problem: LinearProgram | Variant) -> LinearProgram:
    return problem.base if isinstance(problem, Variant) else problem


@dataclass
class Answer:
    line: int
    status: str | None = None
    values: dict[str, Written] = field(default_factory=dict)
    objective: Written | None = None
    others: dict[str, Written] = field(default_factory=dict)
    """Values of the tableau's other columns."""
    closing: bool = False
    """It is worded as a conclusion."""

    @property
    def has_numbers(self) -> bool:
        return bool(self.values or self.objective)


def _named_values(line: Line, names: Sequence[str]) -> list[tuple[str, Written]]:
    found = [(claim.name, claim.value) for claim in assignments(line)]
    for lead, values in number_lists(line.text):
        listed = re.search(r"[(\[]([^()]*)[)\]]\*?\s*=$", lead)
        labels = [name_of(name) for name in listed[1].split(",")] if listed else []
        bare = not lead or re.search(
            r"(?i)(?:\b[x]\^?\*?\s*=|\b(?:at|is|point|answer|solution|optimum|optimal):?)$", lead
        )
        if len(labels) == len(values) or (bare and len(values) >= len(names)):
            found += zip(labels or names, values, strict=False)
    return found


def _with_equals(line: Line, problem: LinearProgram) -> Line:
    """An answer may be written `x1: 4`, `x1 ≈ 4`, `4 desks`, or in two cells of a table."""
    text = re.sub(rf"^[\s|]*([^\W\d][\w*]*)\s*[:,;\t|]\s*({NUMBER})[\s,;|]*$", r"\1 = \2", line.text)
    if (row := re.fullmatch(rf"\s*(\w+) +({NUMBER})", text)) and row[1] in (*problem.names, "z", "Z"):
        text = f"{row[1]} = {row[2]}"
    if not re.search("[<>≤≥+]", text):  # Make 2 desks and 8 chairs, for a profit of 280.
        words = "|".join(re.escape(name) for name in problem.names if name.isalpha() and name[2:]) or "$^"
        text = re.sub(
            rf"(?i)(?<![\w./])(?<!= )(\d[\d./]*) (?:units? of )?({words})\b(?! ?=)", r"\2 = \1", text
        )
        text = re.sub(r"(?i)\b(profit|cost) of (?=[$£€]?[\d./]+(?![\d./]| per| each| a ))", r"\1 = ", text)
    if re.search(r"(?i)\bphase (?:1|I|one)\b", text) and "w" not in problem.names:
        text = re.sub(r"\b[wW]\*? ?= ?0\b(?![./]\d)", "", text)
    return line._replace(text=re.sub(r"((?:^|[\s,(])[^\W\d]\w*\s*)≈", r"\1=", text))


def read_answer(lines: Sequence[Line], problem: LinearProgram, columns: Sequence[str] = ()) -> Answer | None:
    """Lines that are worded as a conclusion come first; otherwise the first value given for a name counts."""
    lines = [_with_equals(line, problem) for line in before_asides(lines)]
    known = {name.lower(): name for name in (*columns, *problem.names)} | {
        name: name for name in (*columns, *problem.names)
    }
    if len(problem.names) == 2 and not known.keys() & {"x", "y"}:
        known |= dict(zip("xy", problem.names, strict=True))
    status = stated_status(lines)
    answer = Answer(status[0] if status else 0, status[1] if status else None)
    numbered = []
    trials = [
        line
        for line in lines
        if not CLOSING.search(line.text) and any(_OBJECTIVE.fullmatch(c.name) for c in assignments(line))
    ]
    if len(trials) > 1:  # The objective is tried at one corner after another; the best of them is meant.
        best = max(trials, key=lambda line: problem.sense.sign * list(assignments(line))[-1].value.number)
        pointed = [line for line in trials if any(n in known for n, _ in _named_values(line, problem.names))]
        best = best if best in pointed or len(pointed) != 1 else pointed[0]
        lines = [line for line in lines if line is best or line not in trials]
    for line in sorted(lines, key=lambda line: not CLOSING.search(line.text)):
        for written, value in _named_values(line, problem.names):
            name = known.get(written) or known.get(written.lower())
            if name:
                (answer.values if name in problem.names else answer.others).setdefault(name, value)
            elif written == problem.objective_name or _OBJECTIVE.fullmatch(written):
                answer.objective = answer.objective or value
            numbered += [line.number] * bool(name or answer.objective is value)
        if not answer.objective and (
            stated := stated_number(
                line.text, "value|profit|(?<!reduced )cost|objective|optimum|maximum|minimum"
            )
        ):
            answer.objective = stated
            numbered.append(line.number)
    if answer.status in ("infeasible", "unbounded"):
        return Answer(answer.line, answer.status)
    answer.closing = any(
        CLOSING.search(re.sub(r"(?i)(?:basic|current|feasible) (?:feasible )?solution", "", line.text))
        for line in lines
    )
    answer.line = min(numbered, default=answer.line)
    return answer if answer.line else None


def unread_claims(lines: Sequence[Line], problem: LinearProgram) -> list[int]:
    """The lines that give values to names, if none of those is a variable of the problem."""
    answer = read_answer(lines, problem)
    if answer and (answer.values or answer.status in ("infeasible", "unbounded")):
        return []
    claims = (claim for line in before_asides(lines) for claim in assignments(_with_equals(line, problem)))
    return [
        claim.line
        for claim in claims
        if not _OBJECTIVE.fullmatch(claim.name) and claim.name != problem.objective_name
    ]


def _near(values: Mapping[str, Written]) -> list[Constraint]:
    """Rows that hold each variable at its stated value, or within the rounding of it."""
    rows = []
    for name, value in values.items():
        unit = Fraction(1, 10**value.places) if value.places else ZERO
        rows += [
            Constraint("stated", {name: ONE}, Relation.of(side), value.number + side * unit)
            for side in (1, -1)
        ]
    return rows


def _restricted(problem: LinearProgram | Variant, rows: list[Constraint]) -> Problem:
    return (
        replace(problem, base=extended(problem.base, rows))
        if isinstance(problem, Variant)
        else extended(problem, rows)
    )


def value_at(problem: LinearProgram | Variant, point: Values) -> Fraction:
    if isinstance(problem, RatioProgram):
        return problem.base.objective.at(point) / problem.denominator.at(point)
    return base_of(problem).objective.at(
        problem.completed(point) if isinstance(problem, ExtendedProgram) else point
    )


def infeasibility(problem: LinearProgram | Variant, point: Values) -> Finding | None:
    """Why a point is not feasible."""
    base, full = base_of(problem), problem.completed(point) if isinstance(problem, ExtendedProgram) else point
    if row := base.broken_by(full):
        cause = "breaks" if row.name else "breaks-sign"
        return mistake("answer", cause, name=row.name, constraint=row, left=evaluate(row.terms, full))
    for name in (name for name in base.integers if point[name].denominator != 1):
        return mistake("answer", "not-whole", name=name, given=point[name])
    if isinstance(problem, ExtendedProgram):
        for name in (name for name, values in problem.value_sets.items() if point[name] not in values):
            return mistake("answer", "not-in-set", name=name, given=point[name])
        for name, needed, options in problem.choices:
            if sum(all(row.holds(point) for row in option) for option in options) < needed:
                return mistake("answer", "no-option", name=name)
    return None


def _point_fault(
    problem: LinearProgram | Variant, answer: Answer, truth: Truth, solve: Solver
) -> Finding | None:
    """A variable that is left out may take any value that makes the answer right, or else is 0."""
    base = base_of(problem)
    if truth.status == "optimal":
        if all(value.rounds(truth.values[name]) for name, value in answer.values.items()):
            return None
        best = truth_of(solve(_restricted(problem, _near(answer.values))))
        if best.objective == truth.objective and _fits(answer, best, truth):
            return None
    point = {name: answer.values[name].number if name in answer.values else ZERO for name in base.names}
    if fault := infeasibility(problem, point):
        return fault
    if truth.objective is None:
        return mistake("answer", "is-unbounded", point=truth.values)
    direction = {name: truth.values[name] - point[name] for name in base.names}
    return mistake(
        "answer", "not-optimal", given=value_at(problem, point), expected=truth.objective, direction=direction
    )


def _fits(answer: Answer, best: Truth, truth: Truth) -> bool:
    """The optimum itself may lie just within the margin without rounding to the stated value."""
    return best.values != truth.values or all(
        value.rounds(best.values[name]) for name, value in answer.values.items()
    )


def answer_faults(
    problem: LinearProgram | Variant, answer: Answer, truth: Truth, solve: Solver
) -> list[Finding]:
    """What is wrong with the answer as an answer to the problem, whatever led to it."""
    if answer.status in ("infeasible", "unbounded") or (truth.status != "optimal" and not answer.values):
        if answer.status == truth.status:
            return []
        cause = {"infeasible": "is-infeasible", "unbounded": "is-unbounded", "optimal": "has-optimum"}[
            truth.status
        ]
        return [
            mistake(
                "answer",
                cause,
                given=answer.status or "optimal",
                expected=truth.status,
                point=truth.values,
                value=truth.objective,
            )
        ]
    if answer.values and (fault := _point_fault(problem, answer, truth, solve)):
        return [fault]
    if (
        answer.objective
        and truth.objective is not None
        and not _value_fits(base_of(problem), answer, truth.objective)
    ):
        cause = "value-sign" if answer.objective.rounds(-truth.objective) else "value"
        return [mistake("answer", cause, given=answer.objective.number, expected=truth.objective)]
    return []


def _value_fits(base: LinearProgram, answer: Answer, true: Fraction) -> bool:
    """A value may also be worked out from rounded variables."""
    stated = answer.objective
    if stated is None or stated.rounds(true):
        return True
    rounded = any(value.places for value in answer.values.values()) and set(base.objective.terms) <= set(
        answer.values
    )
    return rounded and stated.rounds(
        base.objective.at({name: value.number for name, value in answer.values.items()})
    )


def mark_answer(problem: LinearProgram | Variant, answer: Answer, truth: Truth, solve: Solver) -> Marked:
    step = Marked("answer", answer.line, answer_faults(problem, answer, truth, solve))
    stated = [
        *((value, truth.values.get(name)) for name, value in answer.values.items()),
        (answer.objective, truth.objective),
    ]
    if not step.findings and any(
        value and true is not None and value.places and value.number != true and value.rounds(true)
        for value, true in stated
    ):
        step.remarks.append(remark("rounded"))
    if not step.findings and answer.objective and not answer.values:
        step.remarks.append(remark("no-point"))
    return step
