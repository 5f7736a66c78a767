"""The end of work on a table or a network: is it finished, and is what it concludes true?"""

import re
from collections.abc import Container, Sequence
from fractions import Fraction

from exactopt.homework.answers import Truth
from exactopt.homework.asides import before_asides
from exactopt.homework.cells import Written
from exactopt.homework.claims import stated_number, stated_status
from exactopt.homework.report import Finding, Marked, Report, mistake, remark
from exactopt.homework.text import Line

VALUE_WORDS = (
    r"(?:total |minimum |maximum |min |max )?(?:cost|profit|value|time)"
    r"|total(?: cost| time)?(?: of)?|z|tc|answer"
)


def stated_total(text: str, unit_costs: Container[Fraction | None]) -> Written | None:
    """A sentence about one route gives its unit cost, which is no total."""
    stated = stated_number(text, VALUE_WORDS)
    worded = re.match(r"(?i)\W*(?:cost|profit)|.*\b(?:total|z|tc|answer)\b", text)
    return None if stated and not worded and stated.number in unit_costs else stated


def close(
    report: Report, lines: Sequence[Line], truth: Truth, to_do: Finding | None = None, working: bool = False
) -> Report:
    """`to_do` says how the last state could be improved."""
    lines = before_asides(lines)
    line, status = stated_status(lines) or (0, "")
    if status in ("infeasible", "unbounded"):
        cause = {"infeasible": "is-infeasible", "unbounded": "no-limit-on-value", "optimal": "has-value"}[
            truth.status
        ]
        wrong = [mistake("answer", cause, given=status, expected=truth.status, value=truth.objective)] * (
            status != truth.status
        )
        report.add(Marked("answer", line, wrong))
    elif not working:
        for number, stated in [
            (line.number, value) for line in lines if (value := stated_number(line.text, VALUE_WORDS))
        ][-1:]:
            right = truth.objective is not None and stated.rounds(truth.objective)
            wrong = [
                mistake(
                    "answer",
                    "value",
                    given=stated.number,
                    expected=truth.status if truth.objective is None else truth.objective,
                )
            ]
            report.add(Marked("answer", number, [] if right else wrong, [remark("no-point")] * right))
    elif to_do:
        final = next(
            (line.number for line in lines if re.search(r"(?i)answer|final|minimum|maximum", line.text)), 0
        )
        if status or final:
            report.add(Marked("answer", line or final, [mistake("answer", "stopped-early", reason=to_do)]))
        else:
            report.unfinished = to_do
    elif truth.status == "infeasible" and (status or not report.erred):
        if status:
            report.add(
                Marked(
                    "answer", line, [mistake("answer", "is-infeasible", given=status, expected=truth.status)]
                )
            )
        else:
            report.unfinished = mistake("answer", "conclusion-due")
    return report
