"""The table of all basic solutions."""

from collections.abc import Iterator
from math import comb

from exactopt.document.blocks import Block, Cell, Heading, Table, cells, para
from exactopt.document.inline import Inline, Name, counted, join, say
from exactopt.methods.duality.bases import MOST_BASES, Bases, TooManyBases
from exactopt.model.numbers import digits
from exactopt.notes.formulas import names
from exactopt.notes.general import answer_heading
from exactopt.notes.simplex.answer import conclusion
from exactopt.notes.simplex.notation import notation, objective_name
from exactopt.notes.voice import Voice, explains


@explains(Bases)
def bases(result: Bases, voice: Voice) -> Iterator[Block]:
    form, shown, found = result.form, notation(result.form, voice.style).names, result.found
    name, rows = Name(objective_name(form.problem, voice.style)), form.problem.constraints
    yield Heading("Basic solutions")
    feasible = sum(basic.tableau.feasible for basic in found)
    yield para(
        "Setting all but a basis to 0 gives {}, {} of them feasible.",
        counted(len(found), "basic solution"),
        feasible,
    )
    primal, dual = [], []
    for basic in found:
        tableau, best = basic.tableau, basic.tableau.feasible and basic.dual_feasible
        basis, value = (
            names(shown[column] for column in tableau.basic_names),
            Cell(voice.number(tableau.objective.value), best),
        )
        verdict = ("feasible" if tableau.feasible else "infeasible") + ", degenerate" * basic.degenerate
        primal.append([*cells(basis, *tableau.values().values()), value, Cell(verdict)])
        dual.append(
            [
                *cells(basis, *basic.duals.values()),
                value,
                Cell("feasible" if basic.dual_feasible else "infeasible"),
            ]
        )
    yield Table(
        [cells("basis", *(Name(shown[c]) for c in form.names), name, "")],
        primal,
        "l|" + "r" * len(form.names) + "|r|l",
    )
    if result.singular and len(result.singular) <= 20:
        sets = join(say("({})", names(shown[column] for column in columns)) for columns in result.singular)
        yield para("These sets of columns are dependent, so they are no bases: {}.", sets)
    elif result.singular:
        yield para("The other {} sets of columns are dependent, so they are no bases.", len(result.singular))
    if rows:
        yield para(
            "Each basis has a complementary dual solution with the same value. Where both are "
            "feasible, both are optimal."
        )
        yield Table(
            [cells("basis", *(Name(f"y{i + 1}") for i in range(len(rows))), "value", "")],
            dual,
            "l|" + "r" * len(rows) + "|r|l",
        )
    yield from answer_heading(voice)
    yield from conclusion(result.solution, voice)


@explains(TooManyBases)
def too_many(objection: TooManyBases, voice: Voice) -> Inline:
    return say(
        "there are {} ways to choose {} of {} columns, too many to list. The limit is {}; 'exactopt "
        "solve' finds the best one",
        digits(comb(objection.columns, objection.rows)),
        objection.rows,
        objection.columns,
        MOST_BASES,
    )
