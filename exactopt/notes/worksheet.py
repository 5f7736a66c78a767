"""A worksheet: the problem, and a blank table for each step."""

from collections.abc import Iterable, Iterator

from exactopt.document.blocks import Block, Cell, Equations, Heading, Table, para
from exactopt.document.inline import BLANK, Inline, math
from exactopt.methods.simplex.steps import TableauStep
from exactopt.methods.steps import Solution, Stated, Step
from exactopt.model.tables import Assignment, Game
from exactopt.notes.simplex.drawing import Marks, draw
from exactopt.notes.simplex.notation import notation
from exactopt.notes.tables import matrix, plain_body
from exactopt.notes.voice import Voice, explain

_GIVEN = ("supply", "demand", "capacity", "lower", "cost")
_TITLES = {
    "plan": "Plan",
    "reduce": "Matrix",
    "cover": "Matrix",
    "augment": "Round",
    "tree": "Tree",
    "cancel": "Flow",
}
_LINE = "_" * 36


def _blanked(table: Table, labelled: Iterable[int]) -> Table:
    """The headings stay, with the problem's own data and the labels of these rows."""
    kept, headings = set(labelled), [cell.content for cell in table.head[-1]]

    def cell(i: int, j: int, old: Cell) -> Cell:
        given = (
            (j < table.labels and i in kept) or headings[j] in _GIVEN or table.body[i][0].content in _GIVEN
        )
        return Cell(old.content if given else BLANK, below=old.below)

    body = [[cell(i, j, old) for j, old in enumerate(row)] for i, row in enumerate(table.body)]
    return table._replace(body=body, rules=range(1, len(body)), pointer=None)


def _tableau(step: TableauStep, voice: Voice) -> Iterator[Block]:
    tableau, rows = step.tableau, len(step.tableau.rows)
    block = draw(tableau, notation(tableau.form, voice.style), Marks(ratios={0: ""} if step.pivot else {}))
    yield Heading(f"{'Tableau' if isinstance(block, Table) else 'Dictionary'} {voice.count('tableau')}", 2)
    if isinstance(block, Table):
        spare = len(block.body) - rows
        blank = _blanked(
            block, range(spare) if voice.style.objective_row == "top" else range(rows, rows + spare)
        )
        yield blank._replace(align="|".join(blank.align.replace("|", "")))
    else:
        lines: list[list[Inline]] = [["____", math("="), _LINE]] * (rows + 1)
        yield Equations(lines, "lll")


def worksheet(steps: Iterable[Step], voice: Voice) -> Iterator[Block]:
    for step in steps:
        if isinstance(step, Stated):
            yield from explain(step, voice)
            problem = step.problem
            if isinstance(problem, Assignment | Game):  # Their notes first show the table in a step.
                yield matrix(
                    problem.rows,
                    problem.columns,
                    plain_body(problem.payoffs if isinstance(problem, Game) else problem.costs),
                )
        elif isinstance(step, TableauStep):
            yield from _tableau(step, voice)
        elif isinstance(step, Solution):
            yield from (Heading("Answer"), para("{}", _LINE))
        elif step.type in _TITLES:
            tables = [block for block in explain(step, voice) if isinstance(block, Table)]
            yield Heading(f"{_TITLES[step.type]} {voice.count(f'blank {_TITLES[step.type]}')}", 2)
            yield from (
                _blanked(table, range(len(table.body)))
                for table in (tables[1:] if step.type == "augment" else tables[:1])
            )
