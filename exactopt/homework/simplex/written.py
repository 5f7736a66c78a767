"""A tableau as it stands on the page, before it is matched to the problem."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from exactopt.homework.cells import Written
from exactopt.homework.text import Line

OBJECTIVE = re.compile(r"(?i)(?:max|min)?[-(]*(?:[zfpwicζη]|obj\w*|profit|cost|phase.*|r0|row0)['′*)]*")
NET = re.compile(r"(?i)[cz]_?j?-[cz]_?j?|(?:δ|delta)_?j?|net\w*|ner|cbar\w*|reduced\w*")
ZJ = re.compile(r"(?i)z_?j")


class Row(NamedTuple):
    """Without a header, the right-hand side is among the cells."""

    line: int
    label: str
    cells: list[Written]
    rhs: Written | None = None
    ratio: Written | None = None


@dataclass
class WrittenTableau:
    line: int
    names: list[str] | None
    rows: list[Row]
    zj: Row | None = None
    dictionary: bool = False
    rhs_left: bool = False
    before: list[Line] = field(default_factory=list)
    """The sentences since the last tableau."""
    rhs_unnamed: bool = False
    """The header does not say on which side the right-hand side stands."""


def cut_apart(chunks: list[list[Row]], height: int, is_objective: Callable[[str], bool]) -> list[list[Row]]:
    """Rows in tableaux. `chunks` are the runs between blank lines, and `height` counts the constraints."""
    rows = [row for chunk in chunks for row in chunk]
    if len(rows) <= height + 2 and height > 1:
        return [rows]
    flags = [bool(row.label) and is_objective(row.label) for row in rows]
    if any(flags) and not all(flags):
        starts = [k for k in range(1, len(rows)) if flags[k] == flags[0] != flags[k - 1]]
        return [rows[a:b] for a, b in zip([0, *starts], [*starts, len(rows)], strict=True)]
    if (
        all(len(chunk) > height or len(chunk) == len(chunks[-1]) > 1 for chunk in chunks[:-1])
        and len(chunks[-1]) >= height
    ):
        return [part for chunk in chunks for part in _by_height(chunk, height)]
    return _by_height(rows, height)


def _by_height(rows: Sequence[Row], height: int) -> list[list[Row]]:
    """Phase I may have a second objective row, and is wider."""
    change = next(
        (k for k, row in enumerate(rows) if len(row.cells) < len(rows[0].cells) and k > height), None
    )
    if change:
        return _by_height(rows[:change], height) + _by_height(rows[change:], height)
    size = next((size for size in (height + 1, height + 2) if len(rows) % size == 0), height + 1)
    return [list(rows[k : k + size]) for k in range(0, len(rows), size)]
