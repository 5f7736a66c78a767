"""A written tableau with its constraint rows and objective rows told apart, and its z columns set aside."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from exactopt.homework.simplex.header import is_objective_label
from exactopt.homework.simplex.written import Row, WrittenTableau
from exactopt.model.numbers import ONE


class Sheet(NamedTuple):
    written: WrittenTableau
    headings: list[str]
    """With the z columns."""
    names: list[str]
    rows: list[Row]
    objectives: list[Row]
    top: bool
    z_entry: Fraction = ONE


def _placements(
    rows: list[Row], names: Sequence[str], variables: Sequence[str], heights: Sequence[int]
) -> Iterator[list[int]]:
    """Which rows may be objective rows: those labelled so, or else the first or last one or two."""
    count, labels = len(rows), [row.label for row in rows]

    def is_variable(label: str) -> bool:
        if label == "w" and {"v", "w"} <= set(names):  # Slacks that run through the alphabet.
            return True
        return label in names and any(
            row.cells[names.index(label)].number
            for row in rows
            if row.label not in (label, "") or len(rows) == 1
        )

    labelled = [
        i for i, label in enumerate(labels) if label and is_objective_label(label) and not is_variable(label)
    ]
    if count - len(labelled) < max(heights):  # A basic variable may be called w or P.
        labelled = [i for i in labelled if labels[i] not in variables]
    strangers = [i for i, label in enumerate(labels) if label not in names]
    options = [labelled, strangers, [0], [count - 1], [0, 1], [count - 2, count - 1], [0, count - 1], []]
    fitting = [option for option in options if count - len(option) in heights and len(option) <= 2]
    if labelled and (count - len(labelled) <= max(heights) or not fitting):
        yield labelled
    elif 0 < len(strangers) < count and strangers in fitting:
        yield strangers
    else:
        yield from (option for k, option in enumerate(fitting) if option not in fitting[:k])


def sheets(
    written: WrittenTableau,
    names: Sequence[str],
    variables: Sequence[str],
    heights: Sequence[int],
    rhs_left: bool = False,
) -> Iterator[Sheet]:
    """Each way to read the tableau under these headings."""
    rows, zj = written.rows, written.zj
    if written.names is None:
        rows = [_with_rhs(row, len(names), rhs_left) for row in rows]
        zj = zj and _with_rhs(zj, len(names), rhs_left)
    elif written.rhs_unnamed and rhs_left:
        rows, zj = list(map(_rhs_first, rows)), zj and _rhs_first(zj)
    for places in _placements(rows, names, variables, heights):
        body = [row for i, row in enumerate(rows) if i not in places]
        objectives = [rows[i]._replace(rhs=rows[i].rhs or (zj and zj.rhs)) for i in places]
        z_columns = [
            j
            for j, name in enumerate(names)
            if name not in variables
            and (is_objective_label(name) or name in (row.label for row in objectives))
            and not any(row.cells[j].number for row in body)
            and not written.dictionary
        ]
        kept = [j for j in range(len(names)) if j not in z_columns]

        def trimmed(row: Row, kept: list[int] = kept) -> Row:
            return row._replace(cells=[row.cells[j] for j in kept])

        z_entry = next(
            (abs(row.cells[j].number) for row in objectives[:1] for j in z_columns if row.cells[j].number),
            ONE,
        )
        page = WrittenTableau(
            written.line,
            written.names,
            rows,
            zj and trimmed(zj),
            written.dictionary,
            rhs_left or written.rhs_left,
            written.before,
        )
        yield Sheet(
            page,
            list(names),
            [names[j] for j in kept],
            list(map(trimmed, body)),
            list(map(trimmed, objectives)),
            0 in places,
            z_entry,
        )


def _with_rhs(row: Row, width: int, left: bool) -> Row:
    if len(row.cells) <= width:
        return row
    return (
        row._replace(cells=row.cells[1:], rhs=row.cells[0])
        if left
        else row._replace(cells=row.cells[:-1], rhs=row.cells[-1])
    )


def _rhs_first(row: Row) -> Row:
    return row._replace(cells=[*row.cells[1:], row.rhs], rhs=row.cells[0]) if row.rhs else row
