"""Sentences that a student does not put forward as a step or an answer: what-ifs, rejected moves, comparisons."""

import re
from collections.abc import Iterable, Sequence

from exactopt.homework.claims import stated_number
from exactopt.homework.text import Line

_ASIDE = re.compile(
    r"(?i)\s*(?:proof|check|verif|another|alternativ|also optimal|the optimum is not unique|irreducible)"
)
_SENTENCE_END = re.compile(r"(?<=[.!?]) +(?=[A-Z(])")
_CONSEQUENCE = re.compile(r"(?i)\b(?:so|therefore|hence|thus|instead)\b")
_SUPPOSED = re.compile(r"(?i)\W*(?:\w\) *)?(?:(?:note that|note:|but) )?(?:if|had|suppose|unless)\b")
_TAIL = re.compile(r"(?i)\b(?:otherwise|or else|other optim|a fair game)")
_REJECTED = re.compile(
    r"(?i)\bwould (?!be\b)|\bcan(?:not|'t|’t) (?:be )?(?:use|take|choose|chosen|send)|\btried\b|\breject|\bviolat"
    r"|\bis (?:not a|no) saddle|\bnot minim|\bis impossible|\b(?:one more|extra|additional) unit"
    r"|\b(?:next|second)[ -]best|\bunconstrained m"
    r"|\b(?:change|saving|reduction|decrease|increase) (?:in|of) (?:the )?(?:total )?(?:cost|profit)"
)
_ADVICE = re.compile(
    r"(?i)^\W*(?:so |therefore |hence )?(?:we should|(?:the )?(?:answer|optimal solution))\b"
)
_CLAIM = re.compile(r"= ?-?\d|->|→|\d, ?\d|\} has|(?i:infeasible|unbounded)")


def _asserted(sentence: str) -> str:
    """What follows from a rejected move is still asserted; what follows from a supposition is not."""
    if _SUPPOSED.match(sentence):
        return ""
    sentence = _TAIL.split(sentence)[0]
    if _ADVICE.search(sentence):
        return sentence
    if not (rejected := list(_REJECTED.finditer(sentence))):
        return sentence
    consequence = _CONSEQUENCE.search(sentence, rejected[-1].end())
    return sentence[consequence.start() :] if consequence else ""


def without_asides(lines: Sequence[Line]) -> tuple[list[Line], list[int]]:
    """The lines as far as they assert, and the numbers of those that lost something like a claim."""
    kept, lost = [], []
    for line in lines:
        sentences = [] if "|" in line.text else _SENTENCE_END.split(line.text)
        asserted = list(map(_asserted, sentences))
        if asserted == sentences:
            kept.append(line)
            continue
        text = " ".join(filter(None, asserted))
        kept.append(line._replace(text=text or "(aside)"))  # A blank line would mean the end of a block.
        lost += [line.number] * (len(_CLAIM.findall(text)) < len(_CLAIM.findall(line.text)))
    return kept, lost


def before_asides(lines: Iterable[Line]) -> list[Line]:
    """The lines with what only backs up an answer cut off: a proof, a check, or another optimum."""
    kept = []
    for line in lines:
        if not _ASIDE.match(line.text) and not line.text.startswith("This is the only optimal"):
            kept.append(line._replace(text=re.split(r"(?i)\b(?:another|alternatively|check:)", line.text)[0]))
    return kept


def unread_ending(lines: Sequence[Line]) -> list[int]:
    """The last line, if it gives a result in words that no checker knows, as in `so the company pays 660`."""
    return [
        number
        for number, text in [line for line in lines if line.text][-1:]
        if re.search(r"[a-z]{2,} [$£€]?\d[\d,./]*(?: [a-z]+){0,2}\.?$", text[-100:])
        and "=" not in text
        and len(re.findall(r"\b[a-z]{2,}\b", text)) > 2
        and not stated_number(text, "(?:cost|profit|total)(?: of)?|value|flow|probability")
    ]
