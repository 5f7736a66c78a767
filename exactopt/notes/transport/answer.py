"""The close of a transportation or assignment problem."""

from collections.abc import Iterator

from exactopt.document.blocks import Block, Table, cells, para
from exactopt.document.figures import Node
from exactopt.document.inline import Inline, counted, join, listing, math, say, strong
from exactopt.methods.transport.solution import Amounts, Pairings, Shipments
from exactopt.model.network import Arc
from exactopt.model.numbers import ZERO, total
from exactopt.model.problem import Sense
from exactopt.notes.figures import network_figure
from exactopt.notes.formulas import addition, products, vector
from exactopt.notes.general import answer_heading
from exactopt.notes.simplex.answer import LONGEST_LIST
from exactopt.notes.simplex.proof import BY_HAND, PROOF, checked_by_machine
from exactopt.notes.tables import NOUNS
from exactopt.notes.transport.notation import Pricing
from exactopt.notes.voice import Voice, explains


@explains(Shipments)
def answer(solution: Shipments, voice: Voice) -> Iterator[Block]:
    yield from answer_heading(voice)
    if solution.objective is None:
        yield from _unserved(solution)
        return
    problem, pairs = solution.problem, isinstance(solution, Pairings)
    noun = NOUNS[problem.sense]
    yield para("{} total {} {}.", strong("Optimal:"), noun, voice.number(solution.objective))
    if len(solution.amounts) > LONGEST_LIST:
        yield para("The plan uses {}; the JSON result lists them.", counted(len(solution.amounts), "route"))
    else:
        head = ["row", "column", noun] if pairs else ["from", "to", "amount", f"unit {noun}", noun]
        body = []
        for (i, j), amount in solution.amounts.items():
            cost = problem.costs[i][j] or ZERO
            numbers = [cost] if pairs else [amount, cost, amount * cost]
            body.append(cells(problem.rows[i], problem.columns[j], *map(voice.number, numbers)))
        yield Table([cells(*head)], body, "ll|" + "r" * (len(head) - 2), 2)
    for side, title in enumerate(("Supply left over", "Demand not met")):
        if 0 < len(left := solution.left_over(side)) <= LONGEST_LIST:
            amounts = (say("{} at {}", amount, label) for label, amount in left.items())
            yield (
                para("Left without a partner: {}.", listing(left))
                if pairs
                else para("{}: {}.", title, listing(amounts))
            )
    nodes = {
        f"{side} {k}": Node(label)
        for side, labels in enumerate((problem.rows, problem.columns))
        for k, label in enumerate(labels)
    }
    routes, names = [Arc(f"0 {i}", f"1 {j}") for i, j in solution.amounts], list(nodes)
    labels: list[Inline] = ["" if pairs else amount for amount in solution.amounts.values()]
    ends = names[: len(problem.rows)], names[len(problem.rows) :]
    yield from network_figure(
        "The pairs." if pairs else "The amounts shipped.",
        nodes,
        routes,
        labels,
        ["plain"] * len(routes),
        ends,
        main=True,
    )
    thing = "assignment" if pairs else "plan"
    if solution.other:
        yield para(
            "The optimum is not unique. Another optimal {} is {}.", thing, _routes(solution, solution.other)
        )
    elif solution.other is not None:
        yield para("This is the only optimal {}.", thing)
    yield _proof(solution, Pricing(voice.style), thing)


def _routes(solution: Shipments, amounts: Amounts) -> Inline:
    rows, columns, pairs = solution.problem.rows, solution.problem.columns, isinstance(solution, Pairings)
    return join(
        say("{} → {}{}", rows[i], columns[j], "" if pairs else (": ", x)) for (i, j), x in amounts.items()
    )


def _proof(solution: Shipments, pricing: Pricing, thing: str) -> Block:
    problem, u, v = solution.problem, solution.u, solution.v
    if problem.size > BY_HAND:
        return checked_by_machine("potentials under which no reduced cost improves the plan")
    least, letters = problem.sense is Sense.MIN, (pricing.letter(0), pricing.letter(1))
    loose: Inline = ""
    if problem.surplus:
        side = int(problem.surplus < 0)
        negative = least == (not side or pricing.v_sign > 0)
        loose = say(
            ", and ${} {} 0$, since {}",
            letters[side],
            "≤" if negative else "≥",
            ("supply may be left over", "demand may go unmet")[side],
        )
    weighted = (
        addition([*u, *v])
        if thing == "assignment"
        else products([*zip(problem.supply, u, strict=True), *zip(problem.demand, v, strict=True)])
    )
    return para(
        "{} with {}${} = {}$ and ${} = {}$, every allowed cell has ${} {} c${}. So no {} does better "
        "than {}, which this one reaches.",
        PROOF,
        "the potentials shifted to make the dummy's 0, " * bool(problem.surplus),
        letters[0],
        vector(u),
        letters[1],
        vector(pricing.v_sign * x for x in v),
        pricing.pair(*letters),
        "≤" if least else "≥",
        loose,
        thing,
        math("{} = {}", weighted, solution.objective or ZERO),
    )


def _unserved(solution: Shipments) -> Iterator[Block]:
    problem, columns = solution.problem, solution.unserved
    names = listing(problem.columns[j] for j in columns)
    rows = [i for i, row in enumerate(problem.costs) if any(row[j] is not None for j in columns)]
    yield para("{} {} cannot {}be served.", strong("Infeasible:"), names, "all " * (len(columns) > 1))
    need = total(problem.demand[j] for j in columns)
    excused = say(", of which only {} may go unmet", -problem.surplus) if problem.surplus < 0 else ""
    reach: Inline = "every route there is forbidden"
    if rows:
        supply = total(problem.supply[i] for i in rows)
        reach = say(
            "only {} may go there, with a supply of {}", listing(problem.rows[i] for i in rows), supply
        )
    yield para("{} the demand of {} is {}{}, but {}.", PROOF, names, need, excused, reach)
