"""What stands inside a line: text, numbers, names and formulas.

A plain `str` is always text, whoever wrote it. Only templates, which are ours, are parsed.
"""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from typing import Literal, TypeAlias


class Name:
    """A variable, set in italics with its index lowered."""

    __slots__ = ("index", "text")

    def __init__(self, text: str, index: str = "") -> None:
        self.text = text
        self.index = index


Shape = Literal["math", "strong", "code", "words", "power", "quotient", "root", "blank"]


class Span:
    """Parts set in a special way. A power and a quotient have two parts, the others any number."""

    __slots__ = ("parts", "shape")

    def __init__(self, shape: Shape, *parts: "Inline") -> None:
        self.shape = shape
        self.parts = parts


Inline: TypeAlias = str | int | Fraction | Name | Span | tuple["Inline", ...]

BLANK = Span("blank")
"""Room to write in."""

_PIECE = re.compile(r"(\{\}|\$)")
_SYMBOL = re.compile(r"([^\W\d_](?:\d+|_[^\W_]+)?'*|\^-?\w+)")


def _formula(text: str) -> tuple[Inline, ...]:
    """The letters of a template's formula are variables; `^` raises what follows it."""
    parts: list[Inline] = []
    for i, piece in enumerate(_SYMBOL.split(text)):
        if i % 2 == 0:
            parts += [piece] if piece else []
        elif piece[0] == "^":
            parts.append(Span("power", parts.pop(), _formula(piece[1:])))
        else:
            parts.append(Name(piece))
    return tuple(parts)


@cache
def _pieces(template: str) -> list[str]:
    return [piece for piece in _PIECE.split(template) if piece]


def say(template: str, *values: Inline) -> Inline:
    """Fill each {} of the template; what stands between dollar signs is a formula."""
    waiting = list(reversed(values))
    line: list[Inline] = []
    formula: list[Inline] | None = None
    for piece in _pieces(template):
        if piece == "$":
            line += [] if formula is None else [Span("math", *formula)]
            formula = [] if formula is None else None
        elif formula is None:
            line.append(waiting.pop() if piece == "{}" else piece)
        else:
            formula += [waiting.pop()] if piece == "{}" else _formula(piece)
    assert not waiting and formula is None, template
    return tuple(line)


def math(template: str, *values: Inline) -> Inline:
    return say(f"${template}$", *values)


def strong(*parts: Inline) -> Inline:
    return Span("strong", *parts)


def code(text: str) -> Inline:
    return Span("code", text)


def words(*parts: Inline) -> Inline:
    """Upright text inside a formula."""
    return Span("words", *parts)


def join(items: Iterable[Inline], separator: Inline = ", ") -> Inline:
    return tuple(part for item in items for part in (separator, item))[1:]


def listing(items: Iterable[Inline], word: str = "and") -> Inline:
    """a, b and c"""
    every = list(items)
    return (join(every[:-1]), f" {word} ", every[-1]) if len(every) > 1 else tuple(every)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
