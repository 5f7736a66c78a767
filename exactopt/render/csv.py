"""Rows as CSV that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable

from exactopt.render.characters import visible


def _safe(cell: object) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless a quote mark comes first."""
    text = visible(str(cell))
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def dumps(rows: Iterable[Iterable[object]]) -> str:
    """The byte-order mark tells Excel that it is UTF-8."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_safe, row) for row in rows)
    return "\ufeff" + text.getvalue()
