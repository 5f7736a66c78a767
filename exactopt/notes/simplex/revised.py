"""Notes on the revised simplex method."""

from collections.abc import Iterator

from exactopt.document.blocks import Block, Equations, Heading, Paragraph, Table, cells, para
from exactopt.document.inline import Inline, Name, join, math, say
from exactopt.methods.simplex.revised import RevisedStep
from exactopt.methods.simplex.steps import PrimalStep
from exactopt.model.numbers import dot
from exactopt.notes.formulas import factor, vector
from exactopt.notes.simplex import pivots
from exactopt.notes.simplex.notation import Notation, notation
from exactopt.notes.voice import Voice, explain, explains


def _matrices(revised: RevisedStep, notes: Notation) -> Iterator[Block]:
    tableau = revised.step.tableau
    basis = [notes.name(tableau, j) for j in tableau.basis]
    equations = [tableau.form.equations[i] for i in revised.equations]
    align = "l|" + "r" * len(basis) + "|r"
    body = [
        cells(e.constraint.name, *row, e.rhs) for e, row in zip(equations, revised.basis_matrix, strict=True)
    ]
    yield Table([cells(Name("B"), *basis, Name("b"))], body, align)
    body = [
        cells(name, *row, value) for name, row, value in zip(basis, revised.inverse, tableau.rhs, strict=True)
    ]
    yield Table([cells(math("B^-1"), *(e.constraint.name for e in equations), math("B^-1 b"))], body, align)


@explains(RevisedStep)
def revised_step(revised: RevisedStep, voice: Voice) -> Iterator[Block]:
    step, tableau = revised.step, revised.step.tableau
    if not voice.full:
        yield from explain(step, voice)
        return
    notes = notation(tableau.form, voice.style)
    goal = notes.goal(tableau)
    yield Heading(
        say(
            "Iteration {}: ${} = {}$", voice.count("tableau"), Name(goal.name), notes.value(tableau).constant
        ),
        2,
    )
    yield from _matrices(revised, notes)
    costs, y = (vector(goal.flip * x for x in part) for part in (revised.basic_costs, revised.multipliers))
    yield para("The basic costs are $c_B = {}$, so the multipliers are $π = c_B B^-1 = {}$.", costs, y)
    yield para("The reduced costs {} are", math("c_j - π A_j" if notes.entry_sign > 0 else "π A_j - c_j"))
    lines: list[list[Inline]] = []
    for j in tableau.nonbasic:
        cost, priced = (
            goal.flip * tableau.cost(j).constant,
            goal.flip * dot(revised.multipliers, revised.original(j)),
        )
        first, second = (cost, priced)[:: notes.entry_sign]
        lines.append(
            [(notes.name(tableau, j), ":"), math("{} - {}", first, factor(second)), math("="), first - second]
        )
    yield Equations(lines, "llll")
    choice = step.choice if isinstance(step, PrimalStep) else None
    if isinstance(step, PrimalStep) and step.cycle:
        yield pivots.cycle(step.cycle, notes)
    if choice is None:
        if step.pivot:
            leaving, entering = notes.basic(tableau, step.pivot.row), notes.name(tableau, step.pivot.column)
            yield para(
                "The artificial {} is 0 but still basic, so {} takes its place; the point does not move.",
                leaving,
                entering,
            )
        else:
            yield Paragraph(pivots.no_improvement(tableau, notes, "reduced cost"))
        return
    yield Paragraph(pivots.entering(tableau, choice, notes, "reduced cost"))
    column = choice.column
    yield para(
        "Its direction is $d = B^-1 {} = {}$.",
        vector(revised.original(column)),
        vector(tableau.column(column)),
    )
    if choice.row is None:
        yield Paragraph(pivots.no_limit(tableau, column, notes))
    elif choice.row in (limits := pivots.ratio_column(tableau, column, None)):
        yield para(
            "Ratios: {}.",
            join(say("{} for {}", ratio, notes.basic(tableau, i)) for i, ratio in limits.items()),
        )
        yield Paragraph(pivots.leaving(tableau, choice, choice.row, notes))
