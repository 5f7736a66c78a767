"""A tableau, drawn as a table or as a dictionary."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from exactopt.document.blocks import Block, Cell, Table, cells
from exactopt.document.inline import Inline, Name, math
from exactopt.methods.simplex.tableau import Pivot, Tableau
from exactopt.notes.formulas import Coefficient, Line, number, system
from exactopt.notes.simplex.notation import Notation, ShownRow


class Marks(NamedTuple):
    """What is written on and around a tableau."""

    pivot: Pivot | None = None
    column: int | None = None
    ratios: Mapping[int, Inline] = {}
    """By row."""
    column_ratios: Mapping[int, Inline] = {}
    operations: Sequence[Inline] = ()
    """For the rows, then for the objective rows."""


class _Line(NamedTuple):
    labels: Sequence[Inline]
    z: Sequence[Inline]
    entries: list[Cell]
    rhs: Inline
    ratio: Inline = ""
    operation: Inline = ""


def draw(tableau: Tableau, notation: Notation, marks: Marks) -> Block:
    if notation.style.layout == "dictionary":
        return _dictionary(tableau, notation)
    return _table(tableau, notation, marks)


def row_label(row: ShownRow, notation: Notation) -> Inline:
    return math("-{}", Name(row.goal.name)) if notation.corner_sign < 0 else Name(row.goal.name)


def _dictionary(tableau: Tableau, notation: Notation) -> Block:
    nonbasic = {notation.names[tableau.names[j]]: j for j in tableau.nonbasic}
    lines: list[Line] = []
    for i, row in enumerate(tableau.rows):
        terms: dict[str | None, Coefficient] = {name: -row[j] for name, j in nonbasic.items()}
        lines.append((notation.basic(tableau, i), {None: tableau.rhs[i], **terms}, ()))
    objectives: list[Line] = [
        (
            Name(row.goal.name),
            dict([(None, row.corner), *((name, row.entries[j]) for name, j in nonbasic.items())]),
            (),
        )
        for row in notation.objective_rows(tableau)
    ]
    block = system(
        objectives + lines if notation.style.objective_row == "top" else lines + objectives[::-1],
        [None, *nonbasic],
        "",
    )
    return block._replace(
        lines=[[line[0], math("="), *line[1:]] for line in block.lines], align="ll" + block.align[1:]
    )


def _table(tableau: Tableau, notation: Notation, marks: Marks) -> Table:
    style, shown = notation.style, notation.objective_rows(tableau)
    with_costs = style.layout == "cj-zj"
    z_columns = shown if style.z_column and not with_costs else []
    flip, columns = notation.goal(tableau).flip, range(len(tableau.columns))
    operations = [*marks.operations, *[""] * (len(tableau.rows) + 2)]

    rows = [
        _Line(
            [number(tableau.cost(basic).times(flip))] * with_costs + [notation.name(tableau, basic)],
            [0] * len(z_columns),
            [Cell(entry, Pivot(i, j) == marks.pivot) for j, entry in enumerate(tableau.rows[i])],
            tableau.rhs[i],
            marks.ratios.get(i, ""),
            operations[i],
        )
        for i, basic in enumerate(tableau.basis)
    ]
    names = cells(*(notation.name(tableau, j) for j in columns))
    z_names = [
        math("-{}", Name(r.goal.name)) if notation.entry_sign > 0 else Name(r.goal.name) for r in z_columns
    ]
    labels: list[Inline] = [math("C_B")] * with_costs + [style.basis_heading]
    head = [_Line(labels, z_names, names, style.rhs_heading, style.ratio_heading, "row ops")]
    if with_costs:
        costs = [tableau.cost(j).times(flip) for j in columns]
        head.insert(0, _Line(["", math("C_j")], [], cells(*map(number, costs)), ""))
        objectives = _cost_lines(tableau, notation)
    else:
        objectives = [
            _Line(
                [row_label(row, notation)],
                [int(other is row) for other in z_columns],
                cells(*map(number, row.entries)),
                number(row.corner),
                operation=operations[len(rows) + k],
            )
            for k, row in enumerate(shown)
        ]
    top = style.objective_row == "top"
    body = objectives + rows if top else rows + (objectives if with_costs else objectives[::-1])
    rules = [] if top or not rows else [len(rows)]
    if marks.column_ratios:
        rules.append(len(body))
        ratios = cells(*(marks.column_ratios.get(j, "") for j in columns))
        body.append(_Line([""] * with_costs + [style.ratio_heading], [""] * len(z_columns), ratios, ""))

    left = style.rhs_side == "left"

    def laid_out(line: _Line) -> list[Cell]:
        middle = [*cells(*line.z), *line.entries]
        main = [Cell(line.rhs), *middle] if left else [*middle, Cell(line.rhs)]
        return (
            cells(*line.labels)
            + main
            + cells(line.ratio) * bool(marks.ratios)
            + cells(line.operation) * bool(marks.operations)
        )

    middle = "r" * (len(z_columns) + len(columns))
    align = "r" * with_costs + "l|" + (f"r|{middle}" if left else f"{middle}|r")
    align += "|l" * (bool(marks.ratios) + bool(marks.operations))
    pointer = None if marks.column is None else len(labels) + left + len(z_columns) + marks.column
    return Table(list(map(laid_out, head)), list(map(laid_out, body)), align, len(labels), rules, pointer)


def net_row_name(notation: Notation) -> Inline:
    return math("C_j - Z_j") if notation.entry_sign > 0 else math("Z_j - C_j")


def _cost_lines(tableau: Tableau, notation: Notation) -> list[_Line]:
    flip, columns = notation.goal(tableau).flip, range(len(tableau.columns))
    priced = [tableau.cost(j).minus(tableau.reduced_cost(j)).times(flip) for j in columns]
    net = [notation.entry(tableau, j) for j in columns]
    return [
        _Line(["", math("Z_j")], [], cells(*map(number, priced)), number(notation.value(tableau))),
        _Line(["", net_row_name(notation)], [], cells(*map(number, net)), ""),
    ]
