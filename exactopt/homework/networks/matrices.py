"""Finding matrices in a student's work: plans, reduced costs and Hungarian matrices."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exactopt.formats.source import Source
from exactopt.homework.cells import Written, parts_of, plain_number, read_cell
from exactopt.homework.text import Line
from exactopt.model.errors import InputError

_TERM = r"-?(?:\d[\d/.]*|\(\d+/\d+\))?M|-?\d[\d/.]*"
_VALUE = rf"(?:{_TERM})(?: [-+] (?:\d[\d/.]*|\(\d+/\d+\))?M|(?<=M) [-+] \d[\d/.]*)?"
_CELL = re.compile(
    rf"(?:c=)?[(\[]?{_VALUE}[)\]*]?(?:[(\[]{_VALUE}[)\]])?(?: ?[-+±] ?θ|[-+](?!\S))?(?!\S)|\S+"
)
_PARTS = re.compile(
    rf"(?:\[({_VALUE})\]|({_VALUE})\*?|([-–.·x×_]|--|∞|inf)|(ε|e|eps))?\s*(?:[(\[]({_VALUE})[)\]])?\s*(?:([-+])\s?θ?|θ)?"
)
_MARGIN = re.compile(
    r"(?i)suppl\w*|demand|req\w*|avail\w*|capacity|total|min\w*|line|penalty|[uvλμπ](?:_?[ij])?|[absd]_?[ij]"
)


class Entry(NamedTuple):
    """`inner` is a number in round brackets; `sign` is that of a θ written in the cell."""

    value: Written | None = None
    inner: Written | None = None
    sign: int = 0
    boxed: bool = False


class Matrix(NamedTuple):
    """In the problem's order. `right` and `below` hold the margins by their headings."""

    line: int
    entries: list[list[Entry]]
    right: dict[str, list[Entry]]
    below: dict[str, list[Entry]]
    lines: list[int]


class _Row(NamedTuple):
    line: int
    label: str
    entries: list[Entry]


def _entry(text: str) -> Entry | None:
    if text in ("←", "↑", "<-", "^"):
        return Entry()
    match = _PARTS.fullmatch(text)
    if not match:
        return Entry(value) if (value := read_cell(text)) else None
    value = plain_number(0) if match[4] else read_cell(match[1] or match[2] or "")
    return Entry(
        value,
        read_cell(match[5] or ""),
        {"+": 1, "-": -1}.get(match[6], int("θ" in text)),
        bool(match[1]) or "*" in text,
    )


def _cells(text: str) -> list[str]:
    """Bars that mark every cell keep the empty ones; other bars only group."""
    parts = parts_of(text)
    if (
        len(parts) > 2
        and all(_entry(part) or not re.search(r"\d\s+[-\d(]", part) for part in parts)
        and not re.search(r"\S {2,}\S", "".join(parts))
    ):
        return parts
    return [cell for part in parts for cell in _CELL.findall(part)]


def _row(line: Line, labels: Sequence[str]) -> _Row | None:
    listed = re.match(r"\s*([A-Za-z]+ [A-Za-z ]+): *-?\d[\d./]*,", line.text)
    if listed and listed[1] not in labels:
        return None  # A remark such as `Row minima: 2, 3, 1`.
    line = line._replace(text=re.sub(r"(?i)^\s*col(?:umn)?\.? ?(?=min)", "", line.text))
    text = (
        line.text.strip().lstrip("|").strip()
        if line.text.strip().startswith("|") and not line.text.strip().endswith("|")
        else line.text
    )
    label = next(
        (
            name
            for name in sorted(labels, key=len, reverse=True)
            if re.match(rf"[\s|]*{re.escape(name)}[\s|,;:]", text) and not _entry(name)
        ),
        "",
    )
    cells = _cells(text.replace(label, "L", 1) if label else text)
    if cells and (
        not _entry(cells[0])
        or (cells[0] in labels and "|" in text)
        or (not cells[0] and "|" not in text and not label)
    ):
        label, cells = label or cells[0].rstrip(":"), cells[1:]
    entries = list(map(_entry, cells))
    if (
        not entries
        or None in entries
        or re.search(r"(?i)=|->|→|^\s*(?:loop|cycle|path)", text)
        or not any(
            (e and (e.value or e.inner)) or cell == "-" for e, cell in zip(entries, cells, strict=True)
        )
    ):
        return None
    return _Row(line.number, label, list(filter(None, entries)))


def _headings(text: str, columns: Sequence[str]) -> list[str]:
    """The problem's column labels and any margin headings in the line, in their order."""
    known = "|".join(map(re.escape, sorted(columns, key=len, reverse=True)))
    return re.findall(rf"(?<![^\s|,;])(?:{known}|(?i:{_MARGIN.pattern[4:]}|dummy\d*))(?![^\s|,;])", text)


class Reader:
    """`rows` and `columns` are the labels with any dummies; the page may leave the last `optional` of each out."""

    def __init__(
        self, source: Source, rows: Sequence[str], columns: Sequence[str], optional: tuple[int, int]
    ) -> None:
        self.source, self.rows, self.columns, self.optional = source, rows, columns, optional

    def read(self, lines: Sequence[Line]) -> Iterator[Matrix | Line]:
        """The matrices, and the sentences between them."""
        k, header = 0, list[str]()
        while k < len(lines):
            block: list[_Row] = []
            while k < len(lines) and (row := self._row(lines[k], bool(block) or bool(header))) is not False:
                block += [row] if isinstance(row, _Row) else []
                k += 1
            if block and "penalty" not in map(str.lower, header):
                yield from self._matrices(block, header)
            if k < len(lines) and lines[k].text:
                header = self._header(lines[k])
                yield from [lines[k]] * (not header)
            elif block:
                header = []
            k += 1

    def _header(self, line: Line) -> list[str]:
        found = _headings(line.text, self.columns)
        words = len(re.findall(r"[^\s|,;]+", line.text)) - sum(len(name.split()) for name in found)
        named = len(set(found) & set(self.columns))
        return (
            found
            if words <= 1 and named and (named >= len(self.columns) - self.optional[1] or "penalty" in found)
            else []
        )

    def _row(self, line: Line, within: bool) -> _Row | bool:
        """True for a line of a table that holds nothing to check; False for a line that is none."""
        if not line.text or (
            self._header(line)
            and not (within and all(map(_entry, self.columns)) and line.text.split()[0] not in ("|", ","))
        ):
            return False
        if within and re.fullmatch(
            r"(?:[\s|]*c=[^|=]+?(?=\s+c=|\s*\||\s*$))+[\s|]*|\s*line\s*\|[\s|↑^]*", line.text
        ):
            return True
        row = _row(line, self.rows)
        width = len(self.columns) - self.optional[1]
        cells = (
            _cells(line.text)
            if row is None and not re.search(r"[=:>→]|^\S+ - [^\W\d]\w+$", line.text)
            else []
        )
        odd = [cell for cell in cells[1:] if not _entry(cell)]
        if (
            len(odd) == 1
            and max(width, 3) <= len(cells) <= len(self.columns) + 3
            and (within or _entry(cells[0]) or cells[0] in self.rows)
        ):
            place = self.source.place(line.number, self.source.lines[line.number - 1].rfind(odd[0]) + 1)
            raise InputError(f"this looks like a row of a table, but '{odd[0]}' is not a number", place)
        return (
            row
            if row and (within or len(row.entries) >= min(width, 2) + (width == 1 and bool(row.label)))
            else False
        )

    def _matrices(self, block: list[_Row], header: list[str]) -> Iterator[Matrix]:
        below = {
            row.label: row.entries
            for row in block
            if _MARGIN.fullmatch(row.label) and row.label not in self.rows
        }
        body = [row for row in block if row.label not in below]
        full, least = len(self.rows), len(self.rows) - self.optional[0]
        height = next((h for h in (full, least) if len(body) % h == 0), 0)
        if not height and len(body) - 1 in (full, least):
            height, body = len(body) - 1, body[:-1]  # The last row holds the demands.
        if not height and body:
            cause = f"this table has {len(body)} rows, but the problem has {least}"
            raise InputError(
                cause,
                self.source.place(body[0].line),
                "Leave a blank line between tables, and write - in empty cells.",
            )
        for start in range(0, len(body), height or 1):
            yield self._matrix(
                body[start : start + height], header, below if start + height == len(body) else {}
            )

    def _matrix(self, rows: list[_Row], header: list[str], below: dict[str, list[Entry]]) -> Matrix:
        named = [name for name in header if name in self.columns or name.lower().startswith("dummy")]
        full, least = len(self.columns), len(self.columns) - self.optional[1]
        numbered = all(
            row.entries[0].value and str(row.entries[0].value.number) == label
            for row, label in zip(rows, self.rows, strict=False)
        )
        if numbered and not rows[0].label and len(rows[0].entries) > (len(header) or full):
            rows = [row._replace(entries=row.entries[1:]) for row in rows]
        shortest = min(len(row.entries) for row in rows)
        width = len(named) or (full if shortest >= full else least)
        for row in rows:
            if not width <= len(row.entries) <= max(len(header), width + 2) or (
                not header and len(row.entries) != len(rows[0].entries)
            ):
                cause = f"this row has {len(row.entries)} cells, but the table has {width} columns"
                raise InputError(cause, self.source.place(row.line), "Write - in each empty cell.")
        if {row.label for row in rows} >= set(self.rows[: len(self.rows) - self.optional[0]]):
            rows.sort(
                key=lambda row: self.rows.index(row.label) if row.label in self.rows else len(self.rows)
            )
        order = sorted(
            range(width),
            key=lambda j: self.columns.index(named[j]) if named and named[j] in self.columns else full + j,
        )
        margins = [name for name in header if name not in named]
        right = {
            name: [row.entries[width + k] for row in rows]
            for k, name in enumerate(margins)
            if all(len(row.entries) > width + k for row in rows)
        }
        below = {
            name: [entries[j] for j in order] for name, entries in below.items() if len(entries) >= width
        }
        return Matrix(
            min(row.line for row in rows),
            [[row.entries[j] for j in order] for row in rows],
            right,
            below,
            [row.line for row in rows],
        )


def label_pattern(labels: Sequence[str]) -> str:
    return "(?<![\\w'])(" + "|".join(map(re.escape, sorted(labels, key=len, reverse=True))) + ")(?![\\w'])"


def position(name: str, labels: Sequence[str]) -> int | None:
    """By label, or by number from 1."""
    lowered = [label.lower() for label in labels]
    if name in labels or name.lower() in lowered:
        return labels.index(name) if name in labels else lowered.index(name.lower())
    return int(name) - 1 if name.isdecimal() and len(name) < 6 and 0 < int(name) <= len(labels) else None


def cell_pattern(rows: Sequence[str], columns: Sequence[str]) -> re.Pattern[str]:
    """`(A, B)`, `A -> B`, `A to B` or `(2, 1)`. The groups are the row and the column."""
    row, column = (
        label_pattern([*labels, *(str(k + 1) for k in range(len(labels)))]) for labels in (rows, columns)
    )
    verbs = r"\b(?:to|does|gets|takes|should|will|is assigned(?: to)?)\b"
    link = rf"\s*(?:,(?=[^()]*\))|-+>|→|-|:|=|{verbs})\s*|(?<=[^\W\d])\s+|(?<=\w\d)\s+"
    return re.compile(rf"{row}(?:{link})(?:(?:job|task|column|machine) )?{column}", re.I)
