"""A tableau's header, and reading rows under it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from exactopt.homework.cells import (
    Written,
    longest_run,
    name_of,
    parts_of,
    plain_number,
    read_cell,
    splittings,
)
from exactopt.homework.simplex.written import NET, OBJECTIVE, ZJ, Row
from exactopt.homework.text import Line
from exactopt.model.names import stem_and_index

_PHRASES = re.compile(
    r"(?i)basic +var\w*|right[- ]?hand[- ]?side|right +side|row +op\w*"
    r"|(?:min\w*\.?|θ|theta|replacement) +(?:ratio|value)s?|ratio +test"
    r"|solution +(?:mix|values?)|current +values?|b\. ?v\."
)
_QUOTIENT = re.compile(r"(?i)(?<=[\s|,;])\(?[^\W\d][\w{}]* ?[/÷] ?[^\W\d][\w{}]*(?: col\w*)?\)?(?=[\s|,;]*$)")
"""A last heading such as XB/Xk."""
_ROLES = {
    "label": r"basi[sc].*|base|b\.?v\.?|vb|var(?:iable)?s?|solutionmix|/|\\",
    "index": r"rows?|no\.?|#",
    "lead": r"c_?b|c_?j|iter\w*|eq\w*\.?",
    "rhs": r"r\.?h\.?s\.?|right.*|b|bi|bbar|b̄|val\w*|sol\w*\.?|current.*|quantity|qty|x_?b|const\w*|a0|p0",
    "ratio": r".*ratio.*|θ.*|theta.*|quotient|min|rr",
    "skip": r"rowop.*|op(?:eration)?s?|remarks?|check|=|",
}
_PROSE = re.compile(
    r"(?i)\b(?:enter|leav|pivot|depart|the|and|with|is|are|we|so|then|in|out|let|add|for)(?:s|es|e|ing)?\b|[<>≤≥]|->"
)


class Header(NamedTuple):
    """`slots` are the columns of numbers from left to right; None is the right-hand side."""

    line: int
    slots: list[str | None]
    leads: int
    indexed: bool
    has_ratio: bool
    positions: list[str]
    """The role or the name of each part, where bars or commas mark every column."""
    names_rhs: bool
    """If not, the right-hand side is put last, but may be first."""

    @property
    def names(self) -> list[str]:
        return [name for name in self.slots if name is not None]


def _role(name: str, variables: Sequence[str]) -> str:
    if name in variables:
        return "column"
    return next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, name, re.I)), "column")


def _is_ours(name: str, variables: Sequence[str]) -> bool:
    return any(
        name.lower().startswith(variable.lower()) and len(name) <= len(variable) + 6 for variable in variables
    )


def read_header(line: Line, variables: Sequence[str], below: Line) -> Header | None:
    """`below` is the first row under the line; its length settles headings that are not known words."""
    text = _PHRASES.sub(lambda match: match[0].replace(" ", ""), _QUOTIENT.sub("ratio", line.text))
    words = [name_of(word) for word in next(splittings(text))]
    if any(read_cell(word) for word in words[:-1]) or _PROSE.search(
        " ".join(w for w in words if w not in variables)
    ):
        return None
    roles = ["rhs" if word == "1" else _role(word, variables) for word in words]
    while roles.count("rhs") > 1:  # In `B  X_B  x1 ...` the first is the basis.
        roles[roles.index("rhs")] = "label"
    columns = [k for k, role in enumerate(roles) if role == "column"]
    ours = [k for k in columns if _is_ours(words[k], variables)]
    if len(columns) < 2 - bool(ours) or not (ours or all(stem_and_index(words[k])[1] for k in columns[1:-1])):
        return None
    label, before, run = _run(next(splittings(below.text)))
    if not ours and abs(len(columns) + 1 - len(run)) > 1:
        return None
    first, last = columns[0], columns[-1]
    if (
        "rhs" in roles
        and roles.index("rhs") == 0
        and label
        and len(run) > len(columns)
        and "ratio" not in roles
        and words[0] == "B"
    ):
        roles[0] = "label"
    unknown = (
        first not in ours and not stem_and_index(words[first])[1] and not OBJECTIVE.fullmatch(words[first])
    )
    if label and "label" not in roles and first == 0 and unknown and len(words[0]) > 1:
        roles[0] = "label"
    beyond = "rhs" in roles[first:last] or ("rhs" in roles and stem_and_index(words[last - 1])[1])
    if beyond and not (
        last in ours
        or stem_and_index(words[last])[1]
        or OBJECTIVE.fullmatch(words[last])
        or len(words[last]) < 2
    ):
        roles[last] = "ratio"  # Whatever it is called, it stands beyond the variables.
    spare = len(run) - roles.count("column") - max(roles.count("lead") - before, 0)
    if "rhs" not in roles and last not in ours and spare <= 0 and not stem_and_index(words[last])[1]:
        roles[last] = "rhs"
    slots = [
        word if role == "column" else None
        for word, role in zip(words, roles, strict=True)
        if role in ("column", "rhs")
    ]
    parts = [name_of(part) for part in parts_of(text)]
    named = dict(zip(words, roles, strict=True))
    positions = [part if named.get(part) == "column" else f" {named.get(part, 'label')}" for part in parts]
    exact = "rhs" in roles and [part for part in parts if part] == [word for word in words if word]
    return Header(
        line.number,
        slots + [None] * ("rhs" not in roles),
        roles.count("lead"),
        "index" in roles,
        "ratio" in roles,
        positions * exact,
        "rhs" in roles,
    )


def _run(cells: list[str]) -> tuple[str, int, list[Written]]:
    """The label, how many numbers stand before it, and the longest run of numbers."""
    cells = [cell for cell in cells if cell.strip(":=")]
    values = list(map(read_cell, cells))
    start, length = longest_run(cells)
    words = [cell for cell, value in zip(cells[:start], values, strict=False) if not value]
    after = cells[start + length : start + length + 1]
    trailing = [
        word for word in after if re.fullmatch(r"(?!R\d)-?[^\W\d]\w{0,7}'*(?:=.*)?", word) and word != "inf"
    ]
    label = (
        words[-1]
        if len(words) > 1 and re.fullmatch(r"(?i)r(?:ow)?\d*:?|max|min", words[0])
        else "".join(words or trailing)
    )
    return (
        name_of(label.partition("=")[0]),
        start - len(words),
        list(filter(None, values[start : start + length])),
    )


def is_objective_label(label: str) -> bool:
    return bool(OBJECTIVE.fullmatch(label) or NET.fullmatch(label) or ZJ.fullmatch(label))


def _by_position(line: Line, header: Header) -> Row | None:
    parts = parts_of(line.text)
    if not len(header.positions) - 2 <= len(parts) <= len(header.positions) or len(parts) < len(header.slots):
        return None
    found = dict(zip(header.positions, parts, strict=False))
    cells = [
        read_cell(found[name]) if found.get(name) else plain_number(0)
        for name in header.names
        if name in found
    ]
    rhs = read_cell(found.get(" rhs", ""))
    if len(cells) < len(header.names) or not all(cells) or " rhs" not in found or (found[" rhs"] and not rhs):
        return None
    labels = [
        name_of(part.partition("=")[0])
        for role, part in zip(header.positions, parts, strict=False)
        if role in (" label", " index", " lead", " skip")
    ]
    label = next(
        (
            label
            for label in labels[::-1]
            if label and not read_cell(label) and (is_objective_label(label) or not re.match(r"R\d", label))
        ),
        "",
    )
    ratio = read_cell(found.get(" ratio", "").rpartition("=")[2])
    return Row(line.number, label, list(filter(None, cells)), rhs, ratio)


def _by_order(line: Line, header: Header, cells: list[str]) -> Row | None:
    label, before, run = _run(cells)
    need, left = len(header.slots), header.slots[0] is None
    optional = (
        header.leads
        - before
        + (header.indexed and not (label and "=" not in line.text and read_cell(cells[0]) is None))
    )
    run = run[max(min(optional, len(run) - need), 0) :]
    z_columns = [k for k, name in enumerate(header.slots[:2]) if name and OBJECTIVE.fullmatch(name)]
    slots = header.slots
    if len(run) == need - 1 and (NET.fullmatch(label) or ZJ.fullmatch(label)):
        slots = [name for name in slots if name is not None]
    elif (
        z_columns
        and len(run) == need - len(z_columns)
        and not is_objective_label(label)
        and _is_grouped(line)
    ):
        run = [*run[: z_columns[0]], *[plain_number(0)] * len(z_columns), *run[z_columns[0] :]]
    if len(run) < len(slots) or len(run) > len(slots) + 2:
        return None
    found, extra = list(zip(slots, run, strict=False)), run[len(slots) :]
    rhs = next((value for name, value in found if name is None), None)
    entries = [value for name, value in found if name is not None]
    if (
        extra
        and not header.has_ratio
        and not (rhs and any(a.number and extra[-1].rounds(rhs.number / a.number) for a in entries))
    ):
        return None
    return Row(line.number, label, entries, rhs, extra[-1] if extra and not left else None)


def _is_grouped(line: Line) -> bool:
    """Bars stand between groups of columns, so a blank cell leaves no trace."""
    return "|" in line.text and len(parts_of(line.text)) < len(next(splittings(line.text)))


def read_row(line: Line, header: Header) -> Row | None:
    """None if the line does not fit the header. A splitting that leaves nothing over is preferred."""
    if header.positions and (row := _by_position(line, header)):
        return row
    rows = [row for cells in splittings(line.text) if (row := _by_order(line, header, cells))]
    return min(rows, key=lambda row: row.ratio is not None and not _is_ratio(row), default=None)


def _is_ratio(row: Row) -> bool:
    return any(
        row.ratio and row.rhs and a.number and row.ratio.rounds(row.rhs.number / a.number) for a in row.cells
    )


def bare_row(line: Line) -> Row | None:
    """A row without a header. None if something among its numbers is not one."""
    parts = [part for part in parts_of(line.text) if part]
    cells = parts if all(map(read_cell, parts[1:])) and len(parts) > 3 else next(splittings(line.text))
    label, before, run = _run(cells)
    return (
        Row(line.number, label, run)
        if len(run) + before >= sum(read_cell(cell) is not None for cell in cells) - 2 and before < 2
        else None
    )
