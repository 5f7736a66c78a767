"""What a student's sentences claim: values, lists of numbers, and conclusions."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from exactopt.homework.cells import Written, name_of, read_cell
from exactopt.homework.text import Line

NUMBER = r"[-+]?\s?(?:\d+ \d+/\d+|\d*[¼-¾⅐-⅞]|\d+(?:\.\d+)?(?:/\d+)?|\.\d+)"
_ENDS = r"(?=\s*(?:$|[,;:)\]}|]|\.(?!\d)|\((?:[≈=~]|[a-z]{3})|[≈~]|\s[^\W\d_]{2,}\b|\s[^\s=]+\s*=))"
_NAME = r"[^\W\d][\w'{}]*(?:\([^()=]*\))?"
_ASSIGNMENT = re.compile(
    rf"(?<![\w'/)])((?:{_NAME}\^?\*?\s*=\s*)+|\b[^\W\d]\d+ is )(?:[-+*/×·().\d\s]+=\s*)*[$£€]?({NUMBER}){_ENDS}"
)
_LIST = re.compile(
    rf"[(\[{{]\s*({NUMBER}(?:\s*[,;\s]\s*{NUMBER})*)\s*[)\]}}]|(?<=[=:])\s*({NUMBER}(?:(?:\s*[,;]\s*|\s+){NUMBER})+)\s*(?:\.?$|[;,]?\s+(?=[^\W\d]))"
)
_INFEASIBLE = re.compile(
    r"(?i)infeasible|no (?:\w+ )?feasible|no (?:solutions?|point)\b|not feasible|(?:region|set) is empty"
)
_UNBOUNDED = re.compile(r"(?i)unbounded(?! (?:feasible )?(?:region|set))|without (?:limit|bound)|no finite")
_DENIAL = re.compile(
    r"(?i)(?:(?:not|n't|never)(?: be\w*| go\w*| went)?|neither|nor|non-?"
    r"|(?:region|set|basis|origin|start\w*(?: \w+)?) (?:is|was))\s*(?:yet |an? |the )?$"
)
CLOSING = re.compile(
    r"(?i)\b(?:answer|optim|solution|therefore|hence|thus|final|conclu|maxim|minim|max\b|min\b)|∴"
)


class Claim(NamedTuple):
    line: int
    name: str
    value: Written


def written(text: str) -> Written | None:
    return read_cell(re.sub(r"^([-+])\s", r"\1", text.strip()))


def assignments(line: Line) -> Iterator[Claim]:
    """Each `name = number` that is not the end of a longer equation. `x = y = 0` gives both."""
    for match in _ASSIGNMENT.finditer(line.text):
        before, value = line.text[: match.start()].rstrip(), written(match[2])
        if value and not re.search(r"\S\s*[-+*/×=]$|(?:^|[-+=:]\s*)[\d./]*\d$", before):
            yield from (
                Claim(line.number, name_of(name), value) for name in re.split("=| is ", match[1])[:-1]
            )


def number_lists(text: str) -> Iterator[tuple[str, list[Written]]]:
    """Each list of numbers, with the words that lead up to it."""
    start = 0
    for match in _LIST.finditer(text):
        inside = match[1] or match[2]
        parts = re.split(r"\s*[,;]\s*", inside.strip()) if re.search("[,;]", inside) else inside.split()
        if all(values := list(map(written, parts))):
            yield text[start : match.start()].strip(" ,;"), list(filter(None, values))
        start = match.end()


def stated_number(text: str, words: str) -> Written | None:
    """The number that follows one of these words, as in `cost = 3 × 4 + 2 = 14` or `the cost is 14`."""
    link = r"(?:\s+(?:is|of the \w+ is|becomes|rises to|equals)\b|(?: of the \w+)?\s*[*]?\s*[=:])?"
    match = re.search(
        rf"(?i)(?<!\w)(?:{words}){link}\s*(?:[-+*/×·x().\d\s]+=\s*)*(?:[$£€₹]|rs\.?)? ?({NUMBER}){_ENDS}",
        text,
    )
    return written(match[1]) if match else None


def _asserted(pattern: re.Pattern[str], text: str) -> bool:
    return any(not _DENIAL.search(text[: match.start()]) for match in pattern.finditer(text))


def stated_status(lines: Iterable[Line]) -> tuple[int, str] | None:
    """The last line that concludes "infeasible", "unbounded" or "optimal"."""
    found = None
    for number, text in lines:
        if _asserted(_UNBOUNDED, text):
            found = number, "unbounded"
        elif _asserted(_INFEASIBLE, text):
            found = number, "infeasible"
        elif _asserted(re.compile(r"(?i)optim(?:al|um)\b(?!\?)"), text) and not re.search(
            r"(?i)\b(?:if|whether|until|no optim)", text
        ):
            found = (number, "optimal") if not found or found[1] == "optimal" else found
    return found
