"""The values that a student's work on a non-linear problem gives to names."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exactopt.calculus.numbers import Expr
from exactopt.calculus.trees import built
from exactopt.formats.language.formulas import Formulas
from exactopt.formats.language.lexer import NAME, spell, tokenize
from exactopt.formats.language.nonlinear import with_constants
from exactopt.formats.source import Source
from exactopt.homework.text import Line
from exactopt.model.errors import InputError
from exactopt.model.expressions import symbols

POINT = "*point"
"""Stands for the names of a bracketed point that is given without any."""

_BREAK = re.compile(
    r"(?i)[;:⇒]|=>|->|→|\b(?:and|at|with|when|where|so|hence|thus|then|gives|giving|or|we get)\b|\.(?:\s|$)"
)
_LEAD = re.compile(r"^(?:[A-Za-z]{2,}\s+)+(?=\S)")
_GREEK = {"lambda": "λ", "lam": "λ", "multiplier": "λ", "mu": "μ", "nu": "ν"}


class Stated(NamedTuple):
    """`places` counts the decimals, if it is written as one."""

    value: Expr
    line: int
    places: int | None


def _split(text: str) -> list[str]:
    """At the commas outside brackets."""
    parts, depth = [""], 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character == "," and depth <= 0:
            parts.append("")
        else:
            parts[-1] += character
    return [part.strip() for part in parts]


def _entries(text: str) -> list[str]:
    bracketed = re.fullmatch(r"[(\[](.*)[)\]](?:\^?T)?", text)
    return inner if bracketed and len(inner := _split(bracketed[1])) > 1 else [text]


def _number(text: str, line: int) -> Stated | None:
    try:
        formulas = Formulas(tokenize(Source(text.replace("±", "+").replace("∓", "-"))))
        expression = with_constants(formulas.expression(), euler=True)
        if formulas.peek().text or any(symbols(expression)):
            return None
        decimal = re.fullmatch(r"[-+]?\d*\.(\d+)", text)
        return Stated(built(expression, {}, []), line, len(decimal[1]) if decimal else None)
    except InputError:
        return None


def _name(text: str) -> str | None:
    """f* and f(1, 2) are both f."""
    text = re.sub(r"(?<=\w)\s*\^?\*|(?<=\w)\([^()]*\)$", "", text)
    if not re.fullmatch(NAME, text):
        return None
    return re.sub(
        r"(?i)^(lambda|lam|multiplier|mu|nu)(?=\d|_|$)", lambda word: _GREEK[word[1].lower()], spell(text)
    )


def statements(lines: Sequence[Line]) -> Iterator[tuple[str, list[Stated]]]:
    """Each name with its number, or with several if it stands for a vector."""
    for number, text in lines:
        for clause in (part for piece in _BREAK.split(text) for part in _split(piece)):
            sides = [side.strip() for side in re.split(r"[=≈]|\b(?:is|are)\b", clause)]
            sides[0] = _LEAD.sub("", sides[0])
            numbers = ([_number(entry, number) for entry in _entries(side)] for side in sides if side)
            if not (chain := [[v for v in found if v] for found in numbers if all(found)]):
                continue
            # The end of a calculation counts, unless it is only the decimal of an exact value.
            values = next((side for side in chain[::-1] if all(v.places is None for v in side)), chain[0])
            names = [[_name(entry) for entry in _entries(side)] for side in sides]
            named = [[name for name in group if name] for group in names if all(group)]
            for group in named:
                if len(group) == len(values):
                    yield from ((name, [value]) for name, value in zip(group, values, strict=True))
                elif len(group) == 1:
                    yield group[0], values
            if not named and values[1:]:
                yield POINT, values
