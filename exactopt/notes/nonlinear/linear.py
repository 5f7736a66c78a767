"""Notes on deriving the dual of a linear program from its Lagrangian."""

from collections.abc import Iterator

from exactopt.document.blocks import Block, Equations, Heading, Items, para
from exactopt.document.inline import Inline, Name, join, math, say
from exactopt.methods.nonlinear.linear import Dualised, Multiplied
from exactopt.model.linear import Affine
from exactopt.model.problem import Sense
from exactopt.notes.formulas import constraint, linear
from exactopt.notes.general import answer_heading
from exactopt.notes.simplex.answer import conclusion
from exactopt.notes.simplex.setup import signs, statement
from exactopt.notes.voice import Voice, explains


@explains(Dualised)
def dualised(step: Dualised, voice: Voice) -> Iterator[Block]:
    primal, dual = step.primal, step.dual
    if not voice.full or not dual.variables:
        return
    large, best = ("large", "greatest") if primal.sense is Sense.MAX else ("small", "least")
    pairs = list(zip(dual.variables, primal.constraints, strict=True))
    yield Heading("The Lagrangian")
    priced = [math(" - {}({})", Name(y.name), linear(row.terms, -row.rhs)) for y, row in pairs]
    gathered = [
        math(" + ({}){}", linear(*Affine(row.terms).times(-1)._replace(constant=row.rhs)), Name(row.name))
        for row in dual.constraints
    ]
    yield Equations(
        [
            [math("L ="), math("{}{}", linear(*primal.objective), tuple(priced))],
            [math("="), math("{}{}", linear(*dual.objective), tuple(gathered))],
        ],
        "rl",
    )
    yield para(
        "An inequality also brings its slack into $L$. Now $L$ can be made as {} as we like unless "
        "each slack and each variable is held back:",
        large,
    )
    rules: list[Inline] = [
        say("The slack of {} may be any amount, so {}.", row.name, signs((y,)))
        if row.relation.sign
        else say("{} has no slack, so {}.", row.name, signs((y,)))
        for y, row in pairs
    ]
    rules += [
        say("{}, so {}.", signs((x,)), constraint(row))
        for x, row in zip(primal.variables, dual.constraints, strict=True)
    ]
    yield Items(rules)
    yield para(
        "Then the {} value of $L$ is {}, which bounds the objective. The dual asks for the best such bound.",
        best,
        linear(*dual.objective),
    )
    yield Heading("The dual")
    yield from statement(dual, dual.objective_name or "w")


@explains(Multiplied)
def multiplied(result: Multiplied, voice: Voice) -> Iterator[Block]:
    solution = result.solution
    yield from answer_heading(voice)
    yield from conclusion(solution, voice)
    if solution.objective is not None and solution.duals:
        pairs = zip(result.dualised.dual.names, solution.duals.values(), strict=False)
        yield para(
            "The multipliers {} are the shadow prices, and the duality gap is 0. 'exactopt solve' "
            "shows the simplex steps.",
            join(voice.equals(Name(name), value) for name, value in pairs),
        )
