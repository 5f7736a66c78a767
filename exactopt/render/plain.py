"""An inline as one plain string."""

import re
from fractions import Fraction

from exactopt.document.inline import Inline, Name, Span
from exactopt.model.numbers import exact
from exactopt.render.characters import visible

GLUE = "\ue000"
"""Stands for a space at which a line should not break."""

_SHORT = 36
_ATOM = re.compile(r"[\w']+|\w*\([^()]*\)")


def _bracketed(text: str) -> str:
    return text if _ATOM.fullmatch(text) else f"({text})"


def flatten(item: Inline) -> str:
    """With GLUE inside short formulas, and after the operators of long ones."""
    if isinstance(item, str):
        return visible(item)
    if isinstance(item, Fraction | int):
        return exact(item)
    if isinstance(item, Name):
        return visible(f"{item.text}({item.index})" if item.index else item.text)
    if not isinstance(item, Span):
        return "".join(map(flatten, item))
    parts = [flatten(part) for part in item.parts]
    if item.shape in ("power", "quotient"):
        return ("^" if item.shape == "power" else "/").join(map(_bracketed, parts))
    text = "".join(parts)
    if item.shape == "root":
        return f"sqrt({text})"
    if item.shape in ("math", "code") and len(text) <= _SHORT:
        return text.replace(" ", GLUE)
    return re.sub(r"(?<!,) (?![-+=≤≥] )", GLUE, text) if item.shape == "math" else text


def plain(item: Inline) -> str:
    return flatten(item).replace(GLUE, " ")
