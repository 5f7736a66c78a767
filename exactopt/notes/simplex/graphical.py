"""Notes on the graphical method."""

from collections.abc import Iterator

from exactopt.document.blocks import Block, Cell, Heading, Table, cells, para
from exactopt.document.inline import Inline, Name, join, listing, say
from exactopt.methods.simplex.graphical import Region, Slid
from exactopt.model.linear import Constraint, Relation
from exactopt.model.numbers import ZERO
from exactopt.notes.formulas import constraint, linear, vector
from exactopt.notes.simplex.notation import objective_name
from exactopt.notes.voice import Voice, explains


def line_name(line: Constraint) -> Inline:
    return line.name or constraint(line._replace(relation=Relation.EQ))


def _described(region: Region, line: Constraint) -> list[Cell]:
    (a, b), rhs = region.normal(line), line.rhs
    if not (a or b):
        return cells(
            line.name,
            constraint(line),
            "no line",
            "everywhere" if line.relation.holds(ZERO, rhs) else "nowhere",
        )
    if a and b:
        points = [(rhs / a, ZERO), (ZERO, rhs / b)] if rhs else [(ZERO, ZERO), (abs(b), -a * abs(b) / b)]
    else:
        points = [(rhs / a, ZERO + k) if a else (ZERO + k, rhs / b) for k in (0, 1)]
    lower = line.relation.sign * (b or a) > 0
    side = (
        "on it"
        if not line.relation.sign
        else ("below" if lower else "above")
        if b
        else "left"
        if lower
        else "right"
    )
    return cells(
        line.name, constraint(line._replace(relation=Relation.EQ)), listing(map(vector, points)), side
    )


@explains(Region)
def region(step: Region, voice: Voice) -> Iterator[Block]:
    yield Heading("Graphical method")
    yield para(
        "With {} across and {} up, each constraint allows one side of a line.", *map(Name, step.problem.names)
    )
    if step.problem.constraints:
        yield Table(
            [cells("", "line", "through", "allowed")],
            [_described(step, row) for row in step.problem.constraints],
            "l|lll",
        )


@explains(Slid)
def slid(step: Slid, voice: Voice) -> Iterator[Block]:
    problem, solution, corners = step.region.problem, step.solution, step.region.corners
    name = Name(objective_name(problem, voice.style))
    if solution.status == "infeasible":
        yield para("No point is on the allowed side of every line, so the region is empty.")
        return
    if corners:
        yield para("The corners of the region are the crossings of two lines that meet every constraint.")
        body = [
            [
                *cells(vector(c.point.values()), join(map(line_name, c.lines))),
                Cell(voice.number(c.value), c.value == solution.objective),
            ]
            for c in corners
        ]
        yield Table([cells(vector(map(Name, problem.names)), "on", name)], body, "l|l|r")
    else:
        yield para("The region holds a whole line, so it has no corner.")
    if not problem.objective.terms:
        return
    level = say(
        "Slide the line ${} = k$ towards {} $k$",
        linear(*problem.objective),
        "larger" if problem.sense.sign > 0 else "smaller",
    )
    if solution.objective is None:
        yield para(
            "{}. It never leaves the region, which is open in the direction {}.",
            level,
            vector(solution.ray[x] for x in problem.names),
        )
    else:
        yield para("{}. It last touches the region at $k = {}$.", level, solution.objective)
