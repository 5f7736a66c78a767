"""Notes on the problem, its standard form, the first basis and the change of phase."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from exactopt.document.blocks import Block, Equations, Heading, Items, Paragraph, para
from exactopt.document.inline import Inline, Name, counted, join, listing, math, say
from exactopt.methods.simplex.standard import Column, Equation, StandardForm
from exactopt.methods.simplex.steps import PhaseTwo, RowDropped, Standardised, Started
from exactopt.methods.simplex.tableau import Tableau
from exactopt.model.linear import LinearProgram, Variable
from exactopt.model.numbers import ZERO
from exactopt.notes.formulas import (
    SIGNS,
    Line,
    constraint,
    linear,
    names,
    ordered,
    sum_of,
    system,
)
from exactopt.notes.simplex.notation import VERBS, Notation, notation, objective_name
from exactopt.notes.voice import Voice, explains


def _signs(group: list[Variable]) -> Inline:
    listed, (_, lower, upper, integer) = names(variable.name for variable in group), group[0]
    if integer and lower == 0 and upper == 1:
        return say("{} binary", listed)
    if lower is None:
        sign = say("{} free", listed) if upper is None else math("{} ≤ {}", listed, upper)
    else:
        sign = math("{} ≥ {}", listed, lower) if upper is None else math("{} ≤ {} ≤ {}", lower, listed, upper)
    return (sign, " and integer") if integer else sign


def signs(variables: tuple[Variable, ...]) -> Inline:
    kinds = list(dict.fromkeys(variable[1:] for variable in variables))
    grouped = groupby(sorted(variables, key=lambda v: kinds.index(v[1:])), key=lambda v: v[1:])
    return join((_signs(list(group)) for _, group in grouped), "; ")


def constraints(problem: LinearProgram) -> Iterator[Block]:
    if problem.constraints:
        yield para("subject to")
        lines: list[Line] = [
            (f"{r.name}:", r.terms, (math(SIGNS[r.relation]), r.rhs)) for r in problem.constraints
        ]
        yield system(lines, problem.names, "rr")
    yield para("with {}.", signs(problem.variables))
    if problem.unsigned:
        which = (
            "any variable"
            if len(problem.unsigned) == len(problem.variables) > 1
            else listing(map(Name, problem.unsigned), "or")
        )
        yield para("No sign is stated for {}, so the usual $≥ 0$ is assumed.", which)


def statement(problem: LinearProgram, name: str) -> Iterator[Block]:
    objective = linear(ordered(problem.objective.terms, problem.names), problem.objective.constant)
    yield para("{} ${} = {}$", VERBS[problem.sense].capitalize(), Name(name), objective)
    yield from constraints(problem)


@explains(LinearProgram)
def stated(problem: LinearProgram, voice: Voice) -> Iterator[Block]:
    yield Heading("Problem")
    if voice.full:
        yield from statement(problem, objective_name(problem, voice.style))
    else:
        sizes = counted(len(problem.variables), "variable"), counted(len(problem.constraints), "constraint")
        yield para("{} over {} and {}.", VERBS[problem.sense].capitalize(), *sizes)


def _substituted(variable: Variable, form: StandardForm) -> Inline:
    name, meaning = Name(variable.name), form.substitutions[variable.name]
    if variable.free:
        reason = say("{} is free, so it is the difference of two non-negative variables", name)
    elif variable.upper == 0 and variable.lower is None:
        reason = say("${} ≤ 0$, so we work with its negative", name)
    else:
        sign, limit = ("≥", variable.lower) if variable.lower is not None else ("≤", variable.upper or ZERO)
        reason = say("${} {} {}$, so we measure it from that bound", name, sign, limit)
    terms = [*meaning.terms.items(), (None, meaning.constant)]
    return say(
        "{}: ${} = {}$.",
        reason,
        name,
        sum_of(terms[::-1] if meaning.constant and variable.lower is None else terms),
    )


def _converted(equation: Equation, slack: Column | None, notes: Notation) -> Inline:
    row, actions = equation.constraint, list[Inline]()
    slack_basis = notes.form.slack_basis
    if equation.is_bound:
        actions.append(say("the bound {} needs a row of its own", constraint(row)))
    if equation.sign < 0:
        why = (
            "its right-hand side is negative"
            if equation.rhs > 0 and not slack_basis
            else "its slack should have the sign +"
        )
        turned = say(", which turns ${}$ into ${}$", SIGNS[row.relation], SIGNS[row.relation.flipped])
        actions.append(say("{}, so multiply by {}{}", why, -1, turned if slack else ""))
    if slack:
        verb = "add" if slack.role == "slack" else "subtract"
        actions.append(say("{} the {} {}", verb, slack.role, Name(notes.names[slack.name])))
    return say("{}: {}.", row.name, join(actions or ["it is an equation already"], "; "))


@explains(Standardised)
def standardised(step: Standardised, voice: Voice) -> Iterator[Block]:
    if not voice.full:
        return
    form, notes = step.form, notation(step.form, voice.style)
    goal, own = notes.objective, Name(objective_name(form.problem, voice.style))
    yield Heading("Standard form")
    yield para("The simplex method needs equations in non-negative variables.")
    items: list[Inline] = []
    if goal.flip < 0:
        verbs = VERBS[form.problem.sense], VERBS[goal.sense]
        items.append(say("To {} {} is to {} ${} = -{}$.", verbs[0], own, verbs[1], Name(goal.name), own))
    items += [_substituted(variable, form) for variable in form.problem.variables if variable.lower != 0]
    slacks = {column.equation: column for column in form.columns if column.role != "decision"}
    items += [_converted(equation, slacks.get(i), notes) for i, equation in enumerate(form.equations)]
    if form.constant:
        items.append(
            say(
                "The objective's constant {} moves no corner; it is carried in the value.",
                goal.flip * form.constant,
            )
        )
    if items:
        yield Items(items)
    costs = {notes.names[column.name]: goal.flip * column.cost for column in form.columns}
    yield para(
        "{} ${} = {}$",
        VERBS[goal.sense].capitalize(),
        Name(goal.name),
        linear(costs, goal.flip * form.constant),
    )
    if form.equations:
        yield para("subject to")
        yield _equations(form, notes, form.columns)
    yield para("with ${} ≥ 0$.", names(costs))


def _equations(form: StandardForm, notes: Notation, columns: tuple[Column, ...]) -> Equations:
    entries = {notes.names[column.name]: form.entries(column) for column in columns}
    lines = []
    for i, equation in enumerate(form.equations):
        terms = {name: column[i] for name, column in entries.items()}
        lines.append((f"{equation.constraint.name}:", terms, (math("="), equation.rhs)))
    return system(lines, list(entries), "rr")


def objective_equation(tableau: Tableau, notes: Notation) -> Inline:
    """The objective being worked on, as its row says it."""
    goal = notes.goal(tableau)
    terms = [
        (notes.names[name], tableau.reduced_cost(j).times(goal.flip)) for j, name in enumerate(tableau.names)
    ]
    return math("{} = {}", Name(goal.name), sum_of([(None, notes.value(tableau)), *terms]))


def _pricing_out(tableau: Tableau, notes: Notation) -> Iterator[Block]:
    """Substituting for the basic variables that the objective mentions."""
    rows = [i for i, j in enumerate(tableau.basis) if any(tableau.reduced_cost(j))]
    if not rows:
        return
    them = listing(notes.basic(tableau, i) for i in rows)
    yield para("An objective row may hold no basic variable, so we price out {} by substituting", them)
    lines = []
    for i in rows:
        terms = [(notes.names[tableau.names[j]], -tableau.rows[i][j]) for j in tableau.nonbasic]
        lines.append([notes.basic(tableau, i), math("="), sum_of([(None, tableau.rhs[i]), *terms])])
    yield Equations(lines, "lll")
    yield para("which gives {}.", objective_equation(tableau.priced_out(), notes))


@explains(Started)
def started(step: Started, voice: Voice) -> Iterator[Block]:
    tableau, notes = step.tableau, notation(step.tableau.form, voice.style)
    title = "Revised simplex method" if step.method == "revised" else "Simplex method"
    yield Heading("Big-M method" if tableau.big_m else "Phase I" if tableau.phase == 1 else title)
    if step.method == "big-m" and not tableau.big_m:
        yield para("No artificial variable is needed, so no $M$ appears.")
    basis = join(notes.name(tableau, j) for j in tableau.basis)
    if not tableau.basis:
        yield para("There are no constraints, so the basis is empty.")
    elif not voice.full:
        yield para("The first basis is {}.", basis)
    elif step.given:
        yield para(
            "We start from the basis {}, as asked, by solving the equations for these variables.", basis
        )
        if spare := len(tableau.form.equations) - len(tableau.rows):
            yield para("That leaves $0 = 0$ in {}, which we drop.", counted(spare, "redundant row"))
    else:
        yield from _first_basis(tableau, notes, basis)
    if voice.full and step.method != "revised":
        yield from _pricing_out(tableau, notes)
        yield from row_names(tableau, notes)


def row_names(tableau: Tableau, notes: Notation) -> Iterator[Block]:
    if notes.style.layout == "dictionary" or not tableau.rows:
        return
    rows = say("$R1$, $R2$, … are the constraint rows from the top")
    if notes.style.layout == "cj-zj":
        yield para("{}. $Z_j$ is the sum of $C_B$ times the entries of column $j$.", rows)
    elif notes.style.phase_one_rows == "both":
        yield para(
            "{}, and {} is the row of {}. Other rows use the pivot row after it is divided.",
            rows,
            Name(f"R_{notes.objective.name}"),
            Name(notes.objective.name),
        )
    else:
        yield para("$R0$ is the objective row, and {}.", rows)


def _first_basis(tableau: Tableau, notes: Notation, basis: Inline) -> Iterator[Block]:
    equations, columns = tableau.form.equations, [tableau.columns[j] for j in tableau.basis]
    if all(column.role == "slack" for column in columns):
        yield para("The slacks give the first basis: {}.", basis)
        return
    for equation, column in zip(equations, columns, strict=True):
        if column.role == "decision":
            name, row = Name(column.name), equation.constraint.name
            yield para("{} appears only in {}, with coefficient 1, so it can start in the basis.", name, row)
    artificials = [column for column in columns if column.role == "artificial"]
    if not artificials:
        yield para("The first basis is {}.", basis)
        return
    rows = listing(equations[column.equation].constraint.name for column in artificials)
    added = listing(Name(notes.names[column.name]) for column in artificials)
    have, them = ("have", "artificial variables") if artificials[1:] else ("has", "artificial variable")
    yield para("{} {} no variable that can start in the basis, so we add the {} {}:", rows, have, them, added)
    yield _equations(tableau.form, notes, tableau.columns)
    goal = notes.goal(tableau)
    aim = say("we {} {}", VERBS[goal.sense], objective_equation(tableau, notes))
    how = (
        say("so each costs a penalty $M$, larger than any number: {}", aim)
        if tableau.big_m
        else say("so first {}", aim)
    )
    yield para("The first basis is {}. A point is feasible only when every artificial is 0, {}.", basis, how)


@explains(RowDropped)
def row_dropped(step: RowDropped, voice: Voice) -> Iterator[Block]:
    name = notation(step.tableau.form, voice.style).basic(step.tableau, step.row)
    yield para(
        "The {} row holds no real variable, so it says $0 = 0$: {} follows from the other constraints. "
        "We drop this redundant row.",
        name,
        step.constraint,
    )


@explains(PhaseTwo)
def phase_two(step: PhaseTwo, voice: Voice) -> Iterator[Block]:
    tableau, notes = step.tableau, notation(step.tableau.form, voice.style)
    yield Heading("Phase II")
    if not voice.full:
        return
    opening = say(
        "We drop the artificial columns and go back to the task: {} {}.",
        VERBS[notes.objective.sense],
        Name(notes.objective.name),
    )
    if voice.style.phase_one_rows == "both":
        yield para("{} Its row was carried through phase I, so it is ready.", opening)
        return
    yield Paragraph(opening)
    costs = tableau.objective._replace(
        reduced_costs=tuple(c.cost for c in tableau.columns), value=tableau.form.constant
    )
    yield from _pricing_out(replace(tableau, objective=costs), notes)
