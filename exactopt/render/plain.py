"""An inline as one plain string."""

import re
from fractions import Fraction

from exactopt.document.inline import Inline, Name, Span
from exactopt.model.numbers import exact
from exactopt.render.characters import visible

GLUE = "\ue000"
"""Stands for a space at which a line should not break."""

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SHORT = 36
_ATOM = re.compile(r"\d+|[^\W\d][\w']*|(?:[^\W\d]\w*)?@")


def _outline(text: str) -> str:
    """With @ for each bracket and all that it holds."""
    while (shorter := re.sub(r"\([^()]*\)", "@", text)) != text:
        text = shorter
    return text


def _bracketed(text: str, powers: bool = False) -> str:
    atoms = _outline(text).split("^", int(powers))
    return text if all(map(_ATOM.fullmatch, atoms)) else f"({text})"


def _over(top: str, bottom: str) -> str:
    return f"{f'({top})' if re.search('.[-+/]', _outline(top)) else top}/{_bracketed(bottom, powers=True)}"


def name_parts(name: Name) -> tuple[str, str, str]:
    """The stem, the index and the primes: x12' is x, 12 and '. A word that ends in digits stays whole."""
    body = name.text.rstrip("'")
    match = re.fullmatch(r"([^\W\d_]{1,3})(\d+(?:_\d+)*)|([^\W\d_])_([^\W_]+)", body)
    stem, index = (
        (match[1] or match[3], (match[2] or match[4]).replace("_", ",")) if match else (body, name.index)
    )
    return stem, index, name.text[len(body) :]


def _lowered(name: Name) -> str:
    stem, index, primes = name_parts(name)
    lowered = index.translate(_SUBSCRIPTS)
    return visible(stem + lowered + primes) if index.isdigit() else flatten(name)


def flatten(item: Inline, subscripts: bool = False) -> str:
    """With GLUE inside short formulas, and after the operators of long ones."""
    if isinstance(item, str):
        return visible(item)
    if isinstance(item, Fraction | int):
        return exact(item)
    if isinstance(item, Name) and subscripts:
        return _lowered(item)
    if isinstance(item, Name):
        return visible(f"{item.text}({item.index})" if item.index else item.text)
    if not isinstance(item, Span):
        return "".join(flatten(part, subscripts) for part in item)
    parts = [flatten(part, subscripts) for part in item.parts]
    if item.shape in ("power", "quotient"):
        return "^".join(map(_bracketed, parts)) if item.shape == "power" else _over(*parts)
    text = "".join(parts)
    if item.shape == "blank":
        return GLUE * 5
    if item.shape == "root":
        return f"sqrt({text})"
    if item.shape in ("math", "code") and len(text) <= _SHORT:
        return text.replace(" ", GLUE)
    if item.shape != "math":
        return text
    return re.sub(r"^(\w+) =", rf"\1{GLUE}=", re.sub(r"(?<!,) (?![-+=≤≥] |\(≈|\(a )", GLUE, text))


def plain(item: Inline) -> str:
    return flatten(item).replace(GLUE, " ")


def pretty(item: Inline) -> str:
    """With lowered digits, for a page or a picture."""
    return flatten(item, subscripts=True).replace(GLUE, " ")
