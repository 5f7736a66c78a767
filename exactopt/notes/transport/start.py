"""Notes on balancing the table and on the first plan."""

from collections.abc import Iterator

from exactopt.document.blocks import Block, Cell, Heading, Paragraph, para
from exactopt.document.inline import Inline, join, math, say
from exactopt.methods.transport.plan import price
from exactopt.methods.transport.start import Allocated, Completed, IllegalPlan, Starting
from exactopt.model.problem import Sense
from exactopt.notes.formulas import number
from exactopt.notes.tables import NOUNS, matrix
from exactopt.notes.transport.notation import cell_name, cell_names, line_name
from exactopt.notes.voice import Voice, explains

_TITLES = {
    "northwest": "north-west corner",
    "least-cost": "least cost",
    "vogel": "Vogel's method",
    "given": "your own",
}


@explains(Starting)
def starting(step: Starting, voice: Voice) -> Iterator[Block]:
    problem, table, noun = step.problem, step.table, NOUNS[step.problem.sense]
    if problem.surplus > 0:
        yield para(
            "Supply exceeds demand by {}, so a column {} takes what is left over, at {} 0.",
            problem.surplus,
            table.columns[-1],
            noun,
        )
    elif problem.surplus:
        yield para(
            "Demand exceeds supply by {}, so a row {} stands for the demand not met, at {} 0.",
            -problem.surplus,
            table.rows[-1],
            noun,
        )
    if any(None in row for row in table.costs):
        m = math("M" if problem.sense is Sense.MIN else "-M")
        yield para("A forbidden route gets the {} {}, where $M$ is a symbol larger than any number.", noun, m)
    yield Heading(f"First plan: {_TITLES[step.rule]}")
    best = "cheapest" if problem.sense is Sense.MIN else "most profitable"
    if step.rule == "northwest":
        yield para("Put as much as possible in the top left open cell, and close its row or column.")
    elif step.rule == "least-cost":
        yield para(
            "Put as much as possible in the {} open cell (the first, if tied), and close its row or column.",
            best,
        )
    elif step.rule == "vogel":
        yield para(
            "A line's penalty is the gap between its two {} open cells: what it loses by missing the better. "
            "Serve the line with the largest penalty (the first, if tied) in its {} cell.",
            best,
            best,
        )
    else:
        yield para("We start from the plan that you gave.")


def _penalty_table(step: Allocated) -> Block:
    table = step.table
    rows, columns = ([k for side, k in step.open_lines if side == wanted] for wanted in (0, 1))
    return matrix(
        [table.rows[i] for i in rows],
        [table.columns[j] for j in columns],
        [[Cell(number(price(table, (i, j))), (i, j) == step.cell) for j in columns] for i in rows],
        [
            ("supply", [step.supply[i] for i in rows]),
            ("penalty", [number(step.penalties[0, i]) for i in rows]),
        ],
        [
            ("demand", [step.demand[j] for j in columns]),
            ("penalty", [number(step.penalties[1, j]) for j in columns]),
        ],
    )


@explains(Allocated)
def allocated(step: Allocated, voice: Voice) -> Iterator[Block]:
    if not voice.full:
        return
    table, (i, j), amount = step.table, step.cell, step.amount
    why: Inline = (
        ""
        if step.rule == "northwest"
        else say(", at {} {},", NOUNS[table.sense], number(price(table, step.cell)))
    )
    lead: Inline = ""
    if step.penalties:
        yield _penalty_table(step)
        line = max(step.penalties, key=step.penalties.__getitem__)
        lead = say("The largest penalty is {}, in {}. ", number(step.penalties[line]), line_name(table, line))
    elif step.rule == "vogel" and voice.count("last line") == 1:
        yield para("Only one row or column is open now, so its cells take what is left.")
    supply, demand = step.supply[i], step.demand[j]
    if len(step.open_lines) == 2:
        effect = say("The plan is complete")
    elif supply == demand:
        other = (1, j) if step.closed == (0, i) else (0, i)
        effect = say(
            "Both are used up; we close only {}, so {} will get a basic 0",
            line_name(table, step.closed),
            line_name(table, other),
        )
    elif supply < demand:
        effect = say("{} is empty; {} still needs {}", table.rows[i], table.columns[j], demand - amount)
    else:
        effect = say("{} is served; {} still has {}", table.columns[j], table.rows[i], supply - amount)
    yield Paragraph(
        say(
            "{}{}{} gets {}. {}.",
            lead,
            cell_name(table, step.cell),
            why,
            say("min({}, {}) = {}", supply, demand, amount),
            effect,
        )
    )


@explains(Completed)
def completed(step: Completed, voice: Voice) -> Iterator[Block]:
    yield para(
        "A basis needs $m + n - 1 = {}$ cells with no loop, so a basic 0 stands in {}.",
        step.table.size - 1,
        cell_names(step.table, step.zeros),
    )


@explains(IllegalPlan)
def illegal_plan(illegal: IllegalPlan, voice: Voice) -> Inline:
    table, (side, k) = illegal.table, illegal.line
    if illegal.fault == "loop":
        loop = join((cell_name(table, cell) for cell in illegal.loop), " → ")
        return say(
            "the plan is not basic: its cells {} form a loop. Move an amount round it until one is empty",
            loop,
        )
    wanted = (table.supply, table.demand)[side][k]
    return say(
        "{} of the plan adds up to {}, but its {} is {}",
        line_name(table, illegal.line),
        illegal.shipped,
        ("supply", "demand")[side],
        wanted,
    )
