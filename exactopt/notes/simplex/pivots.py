"""Notes on each tableau: who enters, who leaves, and why."""

from collections.abc import Iterator

from exactopt.document.blocks import Block, Heading, Paragraph, para
from exactopt.document.inline import Inline, Name, counted, join, listing, math, say, strong
from exactopt.methods.simplex.moves import possible_entering, possible_leaving, ratios
from exactopt.methods.simplex.rules import Choice, edge_length_squared
from exactopt.methods.simplex.steps import DriveOut, PrimalStep, TableauStep
from exactopt.methods.simplex.tableau import Pivot, Tableau
from exactopt.notes.formulas import factor, names, number, over
from exactopt.notes.simplex.drawing import Marks, draw, net_row_name
from exactopt.notes.simplex.notation import Notation, notation
from exactopt.notes.simplex.operations import arithmetic, operations_column
from exactopt.notes.voice import Voice, explains

SIGN_WORDS = {1: "positive", -1: "negative"}


def objective_row(tableau: Tableau, notes: Notation) -> Inline:
    """'the z row', as this style has it."""
    if notes.style.layout == "cj-zj":
        return say("the {} row", net_row_name(notes))
    name = Name(notes.goal(tableau).name)
    if notes.style.layout == "dictionary":
        return say("the {} equation", name)
    return say("the {} row", math("-{}", name) if notes.corner_sign < 0 else name)


def entry_word(notes: Notation) -> str:
    return "coefficient" if notes.style.layout == "dictionary" else "entry"


def shown(step: TableauStep, voice: Voice, marks: Marks) -> Iterator[Block]:
    """The numbered tableau; in a summary, one line in its place."""
    tableau, notes = step.tableau, notation(step.tableau.form, voice.style)
    title = f"{'Dictionary' if voice.style.layout == 'dictionary' else 'Tableau'} {voice.count('tableau')}"
    voice.path += [tableau] * (len(tableau.form.problem.variables) == 2)
    if not voice.full:
        value = math("{} = {}", Name(notes.goal(tableau).name), number(notes.value(tableau)))
        pivot = step.pivot
        move = (
            say("; {} enters, {} leaves", notes.name(tableau, pivot.column), notes.basic(tableau, pivot.row))
            if pivot
            else ""
        )
        yield para("{}: {}{}.", title, value, move)
        return
    if step.pivot and voice.style.operations_column:
        marks = marks._replace(operations=operations_column(tableau, step.pivot, notes))
    yield Heading(title, 2)
    yield draw(tableau, notes, marks._replace(pivot=step.pivot))


def ratio_column(tableau: Tableau, column: int, leaving: int | None) -> dict[int, Inline]:
    return {
        i: (math("{} = {}", over(tableau.rhs[i], tableau.rows[i][column]), ratio), " ←" * (i == leaving))
        for i, ratio in ratios(tableau, column).items()
    }


def entering(tableau: Tableau, choice: Choice, notes: Notation, word: Inline = "") -> Inline:
    """`word` names the numbers where there is no objective row to point at."""
    column, scores = choice.column, choice.scores
    name, entry = notes.name(tableau, column), number(notes.entry(tableau, column))
    good, word = (
        SIGN_WORDS[notes.good_sign(tableau)],
        word or say("{} of {}", entry_word(notes), objective_row(tableau, notes)),
    )
    if choice.rule == "forced":
        effect = "improves the objective" if any(tableau.gain(column)) else "leaves the objective as it is"
        return say("{} enters, as asked: its {} is {}, so it {}.", name, word, entry, effect)
    if len(possible_entering(tableau)) == 1:
        return say("{} enters: {} is the only {} {}.", name, entry, good, word)
    if not scores:
        return say("{} enters: its {} {} is {}, and no column can gain more.", name, word, entry, good)
    if choice.rule == "bland":
        among = say("multiple of $M$") if tableau.gain(column).m else word
        return say(
            "{} enters: by Bland's rule we take the first variable with a {} {}, here {}.",
            name,
            good,
            among,
            entry,
        )
    tied = [notes.name(tableau, j) for j, score in scores.items() if score == scores[column] and j != column]
    tie = say(" (tied with {}; we take the leftmost)", listing(tied)) if tied else ""
    if choice.rule == "greatest-improvement":
        gains = (
            say(
                "${} × {} = {}$ for {}",
                factor(tableau.gain(j)),
                min(ratios(tableau, j).values()),
                number(score),
                notes.name(tableau, j),
            )
            for j, score in scores.items()
        )
        return say(
            "{} enters: it improves the objective most{}. Gain per unit times step: {}.",
            name,
            tie,
            join(gains),
        )
    if choice.rule == "steepest-edge":
        slopes = (say("{} for {}", _slope(tableau, j), notes.name(tableau, j)) for j in scores)
        template = "{} enters: its edge is the steepest{}. Squared gain over squared length of the edge: {}."
        return say(template, name, tie, join(slopes))
    return say("{} enters: {} is the most {} {}{}.", name, entry, good, word, tie)


def _slope(tableau: Tableau, column: int) -> Inline:
    gain, length = tableau.gain(column), edge_length_squared(tableau, column)
    square = (gain.m or gain.constant) ** 2
    return math("{} = {}", over(square, length), square / length)


def leaving(tableau: Tableau, choice: Choice, row: int, notes: Notation) -> Inline:
    column, limits = choice.column, ratios(tableau, choice.column)
    name, other = notes.basic(tableau, row), notes.name(tableau, column)
    tied = listing(notes.basic(tableau, i) for i in possible_leaving(tableau, column) if i != row)
    if choice.tie_break is not None:
        how = say(
            "divided by its entry in the pivot column, its row is the lexicographically smallest, first in column {}",
            notes.name(tableau, choice.tie_break),
        )
    else:
        how = {"bland": "Bland's rule takes the first variable", "forced": "either may leave"}.get(
            choice.rule, "we take the topmost"
        )
    tie = say(" (tied with {}; {})", tied, how) if tied else ""
    if len(limits) == 1:
        reason = say("only its row limits {}, with ratio {}", other, limits[row])
    elif notes.style.layout == "dictionary":
        bounds = (
            say("{} from {}", math("{} ≤ {}", other, limit), notes.basic(tableau, i))
            for i, limit in limits.items()
        )
        reason = say("it sets the tightest limit{} among {}", tie, listing(bounds))
    else:
        reason = say("its ratio {} is the smallest{}", limits[row], tie)
    if not limits[row]:
        return say(
            "{} leaves: {}. The pivot is degenerate: {} enters at 0, so the basis changes but the point does not.",
            name,
            reason,
            other,
        )
    after = " The tie leaves a basic variable at 0, so the next corner is degenerate." if tied else ""
    return say(
        "{} leaves: {}, so {} can rise to {} before {} reaches 0.{}",
        name,
        reason,
        other,
        limits[row],
        name,
        after,
    )


def no_improvement(tableau: Tableau, notes: Notation, word: str = "") -> Inline:
    good, goal = SIGN_WORDS[notes.good_sign(tableau)], notes.goal(tableau)
    opening = say(
        "No {} is {}", word or say("{} of {}", entry_word(notes), objective_row(tableau, notes)), good
    )
    if not tableau.infeasibility:
        return say("{}, so no variable can improve {}: this basis is optimal.", opening, Name(goal.name))
    if tableau.infeasibility.value and tableau.big_m:
        return say(
            "{}, yet an artificial is still positive, whatever it costs: no point is feasible.", opening
        )
    if tableau.big_m:
        return say("{} and every artificial is 0: this basis is optimal.", opening)
    value = math("{} = {}", Name(goal.name), number(notes.value(tableau)))
    if tableau.infeasibility.value:
        return say(
            "{}, so {} is the best possible. The artificials cannot all be 0: no point is feasible.",
            opening,
            value,
        )
    return say("{} and {}: every artificial is 0, so we have a feasible point.", opening, value)


def no_limit(tableau: Tableau, column: int, notes: Notation) -> Inline:
    name = notes.name(tableau, column)
    if notes.style.layout == "dictionary":
        reason = say("No basic variable falls as {} rises", name)
    else:
        reason = say("No entry in the {} column is positive", name)
    if tableau.infeasibility and tableau.infeasibility.value:
        return say(
            "{}. But no column can lower the artificials, and they are not all 0: no point is feasible.",
            reason,
        )
    return say("{}, so {} can rise for ever, and the objective improves without limit.", reason, name)


def cycle(bases: tuple[tuple[str, ...], ...], notes: Notation) -> Block:
    path = join((math("({})", names(notes.names[name] for name in basis)) for basis in bases), " → ")
    return para(
        "{} we met this basis {} ago, so the same choices would go round for ever: {}. "
        "From here on we use Bland's rule, which cannot cycle.",
        strong("Cycle:"),
        counted(len(bases) - 1, "pivot"),
        path,
    )


@explains(PrimalStep)
def primal_step(step: PrimalStep, voice: Voice) -> Iterator[Block]:
    tableau, choice, notes = step.tableau, step.choice, notation(step.tableau.form, voice.style)
    marks = (
        Marks(column=choice.column, ratios=ratio_column(tableau, choice.column, choice.row))
        if choice
        else Marks()
    )
    yield from shown(step, voice, marks)
    if step.cycle:
        yield cycle(step.cycle, notes)
    if choice is None:
        yield Paragraph(no_improvement(tableau, notes))
    elif choice.row is None:
        yield Paragraph(entering(tableau, choice, notes))
        yield Paragraph(no_limit(tableau, choice.column, notes))
    elif voice.full and choice.row not in ratios(tableau, choice.column):
        yield from _driving_out(tableau, Pivot(choice.row, choice.column), notes)
    elif voice.full:
        yield Paragraph(entering(tableau, choice, notes))
        yield Paragraph(leaving(tableau, choice, choice.row, notes))
        yield from arithmetic(tableau, Pivot(choice.row, choice.column), notes)


@explains(DriveOut)
def drive_out(step: DriveOut, voice: Voice) -> Iterator[Block]:
    yield from shown(step, voice, Marks(column=step.pivot and step.pivot.column))
    if voice.full and step.pivot:
        yield from _driving_out(step.tableau, step.pivot, notation(step.tableau.form, voice.style))


def _driving_out(tableau: Tableau, pivot: Pivot, notes: Notation) -> Iterator[Block]:
    yield para(
        "The artificial {} is 0 but still basic, so we drive it out: {} enters in its place. Any non-zero entry of "
        "its row will do as the pivot, here {}, since the right-hand side is 0 and the point does not move.",
        notes.basic(tableau, pivot.row),
        notes.name(tableau, pivot.column),
        tableau.rows[pivot.row][pivot.column],
    )
    yield from arithmetic(tableau, pivot, notes)
