"""Notes on a value function."""

from collections.abc import Iterator
from fractions import Fraction

from exactopt.document.blocks import Block, Heading, Table, cells, para
from exactopt.document.figures import Figure
from exactopt.document.inline import Inline, Name, join, listing, math, say, strong
from exactopt.methods.duality.parametric import Stretch, ValueFunction
from exactopt.methods.duality.ranges import Interval, basic_rates, cost_rates
from exactopt.methods.simplex.tableau import Tableau
from exactopt.model.numbers import ZERO
from exactopt.notes import plots
from exactopt.notes.duality.ranges import between, inequalities
from exactopt.notes.formulas import sum_of, vector
from exactopt.notes.general import answer_heading
from exactopt.notes.simplex.drawing import row_label
from exactopt.notes.simplex.notation import Notation, notation, objective_name
from exactopt.notes.simplex.proof import PROOF, multiples, weighted_sum
from exactopt.notes.voice import Voice, explains


def _moving(step: Stretch, value: Fraction, rate: Fraction) -> Inline:
    return sum_of([(None, value - step.sample * rate), (step.problem.parameter, rate)])


def _point(step: Stretch) -> Inline:
    values = step.solution.values.items()
    return join(
        math("{} = {}", Name(x), _moving(step, value, step.point_rates.get(x, ZERO))) for x, value in values
    )


def _where(step: Stretch, ends: Interval | None = None) -> Inline:
    low, high = ends or step.ends
    return between(
        step.problem.parameter,
        ends or step.ends,
        (low is not None and not step.covers(low), high is not None and not step.covers(high)),
    )


def _tableau(step: Stretch, tableau: Tableau, notes: Notation) -> Table:
    """With the parameter left in its entries."""
    columns, style = range(len(tableau.columns)), notes.style
    rates = basic_rates(tableau, step.problem.rhs_slopes) or [ZERO] * len(tableau.rows)
    rows = [
        cells(notes.basic(tableau, i), *row, _moving(step, tableau.rhs[i], rates[i]))
        for i, row in enumerate(tableau.rows)
    ]
    shown, slopes = notes.objective_rows(tableau)[0], cost_rates(tableau, step.problem.objective_slope.terms)
    flip, slope = shown.goal.flip, step.line[1] if step.line else ZERO
    entries = (_moving(step, shown.entries[j].constant, flip * notes.entry_sign * slopes[j]) for j in columns)
    objective = cells(
        row_label(shown, notes),
        *entries,
        _moving(step, shown.corner.constant, flip * notes.corner_sign * slope),
    )
    head = cells(style.basis_heading, *(notes.name(tableau, j) for j in columns), style.rhs_heading)
    top = style.objective_row == "top"
    return Table(
        [head],
        [objective, *rows] if top else [*rows, objective],
        "l|" + "r" * len(columns) + "|r",
        1,
        [] if top or not rows else [len(rows)],
    )


@explains(Stretch)
def stretch(step: Stretch, voice: Voice) -> Iterator[Block]:
    solution, t, tableau = step.solution, step.problem.parameter, step.solution.tableau
    if voice.count("piece") == 1:
        yield Heading("Parametric analysis")
        yield para(
            "We solve for one value of {}, see how far that basis holds, and solve again beyond it.", Name(t)
        )
    yield Heading(say("For {}", _where(step)), 2)
    if solution.status == "infeasible":
        _, margin, rate = step.conditions[0] if step.conditions else ("", ZERO, ZERO)
        used = weighted_sum(multiples(solution.problem, solution.farkas, {}, 1))
        proof = (
            say(": {} gives $0 ≤ {}$, which is false here", used, _moving(step, -margin, -rate))
            if step.conditions
            else ""
        )
        yield para("No point is feasible{}.", proof)
    elif step.line is None or tableau is None:
        yield para(
            "The problem is unbounded: from {}, the direction {} stays feasible and improves the objective.",
            _point(step),
            vector(solution.ray.values()),
        )
    else:
        notes = notation(tableau.form, voice.style)
        if voice.full:
            yield _tableau(step, tableau, notes)
        costs = bool(step.problem.objective_slope.terms)
        held = inequalities(
            step.conditions or [], t, notes, -notes.good_sign(tableau) if costs else 1, step.sample
        )
        basis = join(notes.name(tableau, j) for j in tableau.basis) or "that is empty"
        before, voice.last_basis = voice.last_basis, tableau.basic_names
        changes = [
            [Name(notes.names[n]) for n in one if n not in other]
            for one, other in ((tableau.basic_names, before), (before, tableau.basic_names))
        ]
        if before and all(changes):
            yield para(
                "At this breakpoint a {} pivot brings in {} for {}.",
                "primal" if costs else "dual",
                *map(listing, changes),
            )
        if held:
            yield para("The basis {} stays {} while {}.", basis, "optimal" if costs else "feasible", held)
        yield para("The solution is {}.", _point(step))


@explains(ValueFunction)
def value_function(result: ValueFunction, voice: Voice) -> Iterator[Block]:
    t, name = result.problem.parameter, Name(objective_name(result.problem.base, voice.style))
    yield from answer_heading(voice)
    rows = []
    for ends, status, line in result.pieces:
        own = [s for s in result.stretches if (s.solution.status, s.line) == (status, line)]
        strict = (end is not None and not any(s.covers(end) for s in own) for end in ends)
        value = math("{} = {}", name, sum_of([(None, line[0]), (t, line[1])])) if line else status
        rows.append(cells(between(t, ends, (next(strict), next(strict))), value))
    yield para("{} the optimal value for each {} is", strong("Value function:"), Name(t))
    yield Table([cells("where", "value")], rows, "l|l")
    yield Figure(
        "The optimal value as a function of the parameter.",
        lambda: plots.value_function(result, name),
        main=True,
    )
    if breaks := sorted({piece.ends.low for piece in result.pieces[1:] if piece.ends.low is not None}):
        yield para("Breakpoints: {}.", join(voice.equals(Name(t), point) for point in breaks))
    yield para(
        "{} each piece's certificate is linear in {} and was checked at its ends (for an infinite "
        "one, beyond every change of sign), so it holds between them.",
        PROOF,
        Name(t),
    )
