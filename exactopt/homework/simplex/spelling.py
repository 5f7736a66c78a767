"""Spellings of a tableau's rows that only the rows around them can settle."""

import re
from collections.abc import Callable, Sequence

from exactopt.formats.source import Source
from exactopt.homework.cells import is_numeric_row, longest_run, splittings
from exactopt.homework.text import Line

_BRACKETED = re.compile(r"(?<![^\s,;|])\((?!0\))(\d[\d./]*)\)(?![^\s,;|])")
_EQUATED = re.compile(r"([\s|]*-?[^\W\d][\w{}]*\s*)=([^=,]*)")
_VALUE_FIRST = re.compile(r"(?i)([\s|]*)z ?= ?([-+\d./M]+)([\s,;|]+)([cz]_?j ?- ?[cz]_?j|[δΔ]_?j)(?=[\s,;|])")


def with_label_first(line: Line) -> Line:
    """Some books open the objective row with the value, as in `Z = 9 | Zj - Cj | 7 4 0`."""
    match = _VALUE_FIRST.match(line.text)
    return line._replace(text=match.expand(r"\1\4\3\2") + line.text[match.end() :]) if match else line


def with_bare_labels(lines: Sequence[Line]) -> list[Line]:
    """`x4 = 5 | 2 3 1` is a row beside one of its length, and an answer on its own."""
    bare = {
        k: text
        for k, line in enumerate(lines)
        if (match := _EQUATED.fullmatch(line.text)) and is_numeric_row(text := f"{match[1]} {match[2]}")
    }

    def numbers(k: int) -> int:
        text = bare.get(k) or (lines[k].text if 0 <= k < len(lines) else "")
        return longest_run(next(splittings(text)))[1]

    return [
        line._replace(text=bare[k]) if k in bare and numbers(k) in (numbers(k - 1), numbers(k + 1)) else line
        for k, line in enumerate(lines)
    ]


def with_minus_signs(lines: list[Line], is_objective: Callable[[str], bool], source: Source) -> list[Line]:
    """A spreadsheet's accounting format shows -1 as (1). A pivot's brackets never stand in the objective row."""
    several = (line for line in lines if _BRACKETED.findall(line.text)[1:] and is_numeric_row(line.text))
    first = next((line for line in several if is_objective(next(splittings(line.text))[0])), None)
    rows = {line for line in lines if first and is_numeric_row(line.text)}
    if not first or any(re.search(r"-\.?\d", line.text) for line in rows):
        return lines
    source.warn("a number in round brackets is read as negative", source.place(first.number))
    return [line._replace(text=_BRACKETED.sub(r"-\1", line.text)) if line in rows else line for line in lines]
