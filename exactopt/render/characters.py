"""Text that is safe to show: no control characters, and nothing that the console cannot encode."""

import re
import unicodedata
from functools import cache

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_ASCII = {
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "×": "*",
    "·": "*",
    "÷": "/",
    "≈": "~",
    "±": "+/-",
    "∞": "inf",
    "←": "<-",
    "→": "->",
    "↔": "<->",
    "↑": "^",
    "⇒": "=>",
    "∈": "in",
    "∂": "d",
    "∇": "grad ",
    "…": "...",
    "│": "|",
    "─": "-",
    "┼": "+",
    "├": "+",
    "└": "`",
    "•": "*",
    "Σ": "sum ",
    "‖": "||",
    "\u00a0": " ",
    "λ": "lambda",
    "⌊": "floor(",
    "⌋": ")",
    "✓": "ok",
}


def visible(text: str) -> str:
    """Control characters are spelt out, so that a name cannot drive the terminal."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def greek_name(character: str) -> str | None:
    """alpha for α, Delta for Δ."""
    match = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER ([A-Z]+)", unicodedata.name(character, ""))
    if not match:
        return None
    name = match[2].lower().replace("lamda", "lambda")
    return name.capitalize() if match[1] == "CAPITAL" else name


@cache
def _spelt(character: str, encoding: str) -> str:
    try:
        character.encode(encoding)
    except UnicodeEncodeError:
        return _ASCII.get(character) or greek_name(character) or character.encode("unicode_escape").decode()
    return character


def encodable(text: str, encoding: str) -> str:
    return text if text.isascii() else "".join(_spelt(character, encoding) for character in text)
