"""Problems that are given as a table, stated."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from exactopt.document.blocks import Block, Cell, Heading, Table, cells, para
from exactopt.document.inline import Inline, counted
from exactopt.model.numbers import total
from exactopt.model.problem import Sense
from exactopt.model.tables import Assignment, Game, Transport
from exactopt.notes.voice import Voice, explains

NOUNS = {Sense.MIN: "cost", Sense.MAX: "profit"}
Margin = tuple[Inline, Sequence[Inline]]


def entry(value: Fraction | None) -> Inline:
    return "-" if value is None else value


def matrix(
    rows: Sequence[str],
    columns: Sequence[str],
    body: Sequence[Sequence[Cell]],
    right: Sequence[Margin] = (),
    below: Sequence[Margin] = (),
) -> Table:
    """A labelled matrix, with further columns and rows as margins."""
    head = cells("", *columns, *(title for title, _ in right))
    lines = [
        [Cell(label), *line, *cells(*(values[i] for _, values in right))]
        for i, (label, line) in enumerate(zip(rows, body, strict=True))
    ]
    lines += [cells(title, *values, *[""] * len(right)) for title, values in below]
    return Table(
        [head],
        lines,
        "l|" + "r" * len(columns) + "|" * bool(right) + "r" * len(right),
        1,
        [len(rows)] * bool(below),
    )


def plain_body(entries: Sequence[Sequence[Fraction | None]]) -> list[list[Cell]]:
    return [cells(*map(entry, row)) for row in entries]


def _forbidden(problem: Transport | Assignment) -> str:
    return " A dash forbids a cell." * any(None in row for row in problem.costs)


@explains(Transport)
def transport(problem: Transport, voice: Voice) -> Iterator[Block]:
    yield Heading("Problem")
    yield para(
        "Ship from {} (supply {}) to {} (demand {}) at the {} total {}.{}",
        counted(len(problem.rows), "source"),
        total(problem.supply),
        counted(len(problem.columns), "destination"),
        total(problem.demand),
        "least" if problem.sense is Sense.MIN else "greatest",
        NOUNS[problem.sense],
        _forbidden(problem),
    )
    if voice.full:
        yield matrix(
            problem.rows,
            problem.columns,
            plain_body(problem.costs),
            [("supply", problem.supply)],
            [("demand", problem.demand)],
        )


@explains(Assignment)
def assignment(problem: Assignment, voice: Voice) -> Iterator[Block]:
    yield Heading("Problem")
    yield para(
        "Pair {} with {}, each at most once, for the {} total {}.{}",
        counted(len(problem.rows), "row"),
        counted(len(problem.columns), "column"),
        "least" if problem.sense is Sense.MIN else "greatest",
        NOUNS[problem.sense],
        _forbidden(problem),
    )


@explains(Game)
def game(problem: Game, voice: Voice) -> Iterator[Block]:
    yield Heading("Problem")
    yield para(
        "The row player has {} and the column player {}. The column player pays the entry to the row player.",
        counted(len(problem.rows), "strategy", "strategies"),
        len(problem.columns),
    )
