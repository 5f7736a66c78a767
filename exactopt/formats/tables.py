"""Transportation tables, assignment tables, games and starting plans."""

import re
from fractions import Fraction

from exactopt.formats.amounts import Listed
from exactopt.formats.grid import Grid, Row
from exactopt.formats.labelled import Labelled
from exactopt.formats.margins import DEMAND, FORBIDDEN, SUPPLY
from exactopt.model.errors import InputError
from exactopt.model.numbers import ZERO, exact, total
from exactopt.model.problem import Sense
from exactopt.model.tables import Assignment, Game, Position, Transport


def _heads(table: Labelled) -> tuple[list[str], list[str]]:
    return table.header.cells if table.header else [], [row.cells[0] for row in table.body]


def has_margins(table: Labelled) -> bool:
    """Whether the table is labelled with supply and demand."""
    top, side = _heads(table)
    usual = any(map(SUPPLY.fullmatch, top)) and any(map(DEMAND.fullmatch, side))
    return usual or _turned(table) or "demand" in map(str.lower, side) or "supply" in map(str.lower, top)


def _turned(table: Labelled) -> bool:
    top, side = _heads(table)
    return any(map(DEMAND.fullmatch, top)) and any(map(SUPPLY.fullmatch, side))


def _amount(table: Labelled, row: Row, cell: int, what: str) -> Fraction:
    value = table.number(row, cell, f"a {what}")
    if value < 0:
        raise InputError(
            f"a {what} cannot be negative", table.grid.place(row, cell), "Write it as a positive amount."
        )
    return value


def read_transport(table: Labelled, sense: Sense) -> Transport:
    grid, offset, turned = table.grid, table.offset, _turned(table)
    side, foot = ("demand", "supply") if turned else ("supply", "demand")
    side_word, foot_word = (DEMAND, SUPPLY) if turned else (SUPPLY, DEMAND)
    margin = next((row for row in table.body[::-1] if foot_word.fullmatch(row.cells[0])), table.body[-1])
    rows = [row for row in table.body if row is not margin]
    if (
        offset
        and margin.cells[0]
        and not foot_word.fullmatch(margin.cells[0])
        and margin.cells[0].lower() != "total"
    ):
        grid.source.warn(
            f"the last row, {margin.cells[0]}, is read as the demands; label it Demand to say so",
            grid.place(margin),
        )
    if not rows or table.width(rows) < 2:
        mend = "Give a row of costs for each source, ending in its supply, and a last row of demands."
        raise InputError("this is too small for a transportation table", grid.place(margin), mend)
    width = table.width(rows)
    labels = table.column_labels(width, optional=1)
    at = next((j for j in (width - 1, *range(width)) if side_word.fullmatch(labels[j])), width - 1)
    cells = [offset + j for j in range(width) if j != at]
    amounts = _margin_cells(table, margin, width, at)
    across = tuple(_amount(table, row, offset + at, side) for row in rows)
    down = tuple(_amount(table, margin, cell, foot) for cell in amounts[: width - 1])
    for cell in amounts[width - 1 :]:
        corner = None if "/" in margin.cells[cell] else grid.number(margin, cell)
        if corner is not None and corner not in (total(across), total(down)):
            message = (
                f"the corner {exact(corner)} is neither total ({exact(total(across))}, {exact(total(down))})"
            )
            grid.source.warn(f"{message}; the last row is read as the {foot}", grid.place(margin, cell))
    costs = tuple(tuple(table.cost(row, cell) for cell in cells) for row in rows)
    names = table.row_labels(rows, "S"), table.distinct(labels[:at] + labels[at + 1 :], "D")
    if turned:
        costs = tuple(zip(*costs, strict=True))
        return Transport(names[1], names[0], costs, down, across, sense, warnings=grid.source.warnings)
    return Transport(*names, costs, across, down, sense, warnings=grid.source.warnings)


def _margin_cells(table: Labelled, margin: Row, width: int, at: int) -> list[int]:
    """The positions of the demands in their row, then that of the corner if there is one."""
    first = margin.cells[0]
    start = int(not table.grid.looks_numeric(first) and bool(first or table.offset))
    cells = list(range(start, len(margin.cells)))
    if len(cells) not in (width - 1, width):
        cause = f"this row has {len(cells)} demands, but there are {width - 1} destinations"
        raise InputError(cause, table.grid.place(margin), "The last row gives the demand of each column.")
    if len(cells) == width:
        cells.append(cells.pop(at))
    return cells


def _refuse_margins(table: Labelled) -> None:
    if has_margins(table):
        mend = "Solve it with 'exactopt transport'."
        raise InputError("this table has supplies and demands", table.grid.source.place(), mend)


def read_assignment(table: Labelled, sense: Sense) -> Assignment:
    _refuse_margins(table)
    width = table.width(table.body)
    costs = tuple(tuple(table.cost(row, table.offset + j) for j in range(width)) for row in table.body)
    names = table.row_labels(table.body, "R"), table.distinct(table.column_labels(width), "C")
    return Assignment(*names, costs, sense, warnings=table.grid.source.warnings)


def read_listed(grid: Grid, listed: Listed, sense: Sense) -> Transport:
    costs, source = read_assignment(listed.costs, sense), grid.source

    def amounts(row: Row, what: str, count: int, lines: str) -> tuple[Fraction, ...]:
        if len(row.cells) != count:
            cause = f"this line has {len(row.cells)} values, but the costs have {count} {lines}"
            raise InputError(cause, source.place(row.line), f"Give one {what} for each.")
        values = [grid.number(row, cell) for cell in range(count)]
        for cell in (cell for cell, value in enumerate(values) if value is None or value < 0):
            raise InputError(f"a {what} must be a number, and not negative", grid.place(row, cell))
        return tuple(value or ZERO for value in values)

    supply = amounts(listed.supply, "supply", len(costs.rows), "rows")
    demand = amounts(listed.demand, "demand", len(costs.columns), "columns")
    warnings = tuple(dict.fromkeys((*costs.warnings, *source.warnings)))
    return Transport(costs.rows, costs.columns, costs.costs, supply, demand, sense, warnings=warnings)


def read_game(table: Labelled) -> Game:
    _refuse_margins(table)
    width = table.width(table.body)
    payoffs = tuple(
        tuple(table.number(row, table.offset + j, "a payoff") for j in range(width)) for row in table.body
    )
    names = table.row_labels(table.body, "R"), table.distinct(table.column_labels(width), "C")
    if all(re.fullmatch(r"-?\d+,-?\d+", cell) for row in table.body for cell in row.cells[table.offset :]):
        table.grid.source.warn(
            "each cell is read as a decimal; of a pair of payoffs, give only the row player's"
        )
    for lines, best, what in (
        (payoffs, min, "column holds the row minima"),
        (tuple(zip(*payoffs, strict=True)), max, "row holds the column maxima"),
    ):
        if lines[1:] and lines[0][2:] and all(line[-1] == best(line[:-1]) for line in lines):
            table.grid.source.warn(
                f"the last {what}; it is read as a strategy, so remove it if it is a margin"
            )
    return Game(*names, payoffs, warnings=table.grid.source.warnings)


def read_plan(grid: Grid, problem: Transport) -> dict[Position, Fraction]:
    """The filled cells of a table of amounts. Margins and a dummy line may be there or not."""
    table, plan = Labelled(grid), {}
    m, n = len(problem.rows), len(problem.columns)
    rows = [row for row in table.body if not DEMAND.fullmatch(row.cells[0])]
    labels = table.column_labels(table.width(rows), optional=1)
    cells = [j for j, label in enumerate(labels) if not SUPPLY.fullmatch(label)]
    if len(rows) not in (m, m + (problem.surplus < 0)) or len(cells) not in (n, n + (problem.surplus > 0)):
        cause = f"the plan has {len(rows)} rows and {len(cells)} columns, but the problem has {m} and {n}"
        raise InputError(cause, grid.source.place(), "Write - in each empty cell.")
    down = _order([row.cells[0] * table.offset for row in rows], problem.rows)
    for i, row in zip(down, rows, strict=True):
        for j, cell in zip(_order([labels[j] for j in cells], problem.columns), cells, strict=True):
            if row.cells[table.offset + cell].lower() not in {"", ".", *FORBIDDEN}:
                plan[i, j] = _amount(table, row, table.offset + cell, "shipment")
    return plan


def _order(labels: list[str], known: tuple[str, ...]) -> list[int]:
    """Lines are matched by label where they have the problem's labels, otherwise by position."""
    if set(known) <= set(labels):
        return [known.index(label) if label in known else len(known) for label in labels]
    return list(range(len(labels)))
