"""The close of an integer program."""

from collections.abc import Iterator
from itertools import islice

from exactopt.document import figures
from exactopt.document.blocks import Block, Tree, para
from exactopt.document.figures import Edge, Figure, Graph
from exactopt.document.inline import Inline, Name, math, say, strong
from exactopt.methods.integer.tree import IntegerSolution, Node
from exactopt.notes.figures import region_figure
from exactopt.notes.formulas import constraint, vector
from exactopt.notes.general import LIMITS, answer_heading
from exactopt.notes.integer.branch import TOLD_NODES
from exactopt.notes.simplex import proof
from exactopt.notes.simplex.answer import optimum, point, unbounded
from exactopt.notes.simplex.notation import objective_name
from exactopt.notes.voice import Voice, explains

_DRAWN_NODES = 21
FATES = {
    "open": ", open",
    "branched": "",
    "integer": ", integer",
    "bound": ", pruned by bound",
    "infeasible": "",
}


def node_result(node: Node, name: Inline) -> Inline:
    return "infeasible" if node.value is None else say("${} = {}${}", name, node.value, FATES[node.fate])


def tree(solution: IntegerSolution, name: Inline, voice: Voice) -> Iterator[Block]:
    nodes = list(islice(solution.root.walk(), TOLD_NODES + 1)) if solution.root else []
    if voice.detail != "none" and 1 < len(nodes) <= TOLD_NODES and max(depth for depth, _ in nodes) < 16:
        yield Tree(
            [
                (
                    depth,
                    say(
                        "{}. {}: {}",
                        n.number,
                        constraint(n.branch) if n.branch else "relaxation",
                        node_result(n, name),
                    ),
                )
                for depth, n in nodes
            ],
            drawn=len(nodes) <= _DRAWN_NODES,
        )
    if 1 < len(nodes) <= _DRAWN_NODES:
        yield Figure(
            "The branch-and-bound tree. The best integer point is bold.",
            lambda: _graph([n for _, n in nodes], solution, name),
            main=True,
        )


def _graph(nodes: list[Node], solution: IntegerSolution, name: Inline) -> Graph:
    boxes = [
        figures.Node(
            say("{}: {}", n.number, "infeasible" if n.value is None else math("{} = {}", name, n.value)),
            FATES[n.fate].lstrip(", ")
            or (vector(n.point.values()) if 0 < len(n.point) < 3 else "" if n.children else "pruned"),
            n.fate == "integer" and n.value == solution.objective,
        )
        for n in nodes
    ]
    edges = [
        Edge(nodes.index(n.parent), k, constraint(n.branch), directed=False)
        for k, n in enumerate(nodes)
        if n.parent and n.branch
    ]
    return Graph(boxes, edges, tree=True)


def stopped(solution: IntegerSolution, name: Inline, voice: Voice) -> Iterator[Block]:
    yield para("{} {}, so nothing is proved optimal.", strong("Stopped:"), LIMITS[solution.limit])
    if solution.objective is None:
        yield para("No integer point has been found. If there is none, --method gomory may prove it.")
    else:
        yield para(
            "The best point found has {} at {}.",
            voice.equals(name, solution.objective),
            point(solution.values, voice),
        )
    if solution.bound is not None:
        yield para("No point can do better than the bound {}.", voice.number(solution.bound))


def tree_proof(solution: IntegerSolution) -> Block:
    leaves = sum(not node.children for _, node in solution.root.walk()) if solution.root else 0
    cuts = (
        say(
            "no integer point breaks the {}, and with {}, ",
            "cuts" if solution.cuts[1:] else "cut",
            "them" if solution.cuts[1:] else "it",
        )
        if solution.cuts
        else ""
    )
    if leaves == 1:
        verdict = (
            "is infeasible"
            if solution.objective is None
            else say("can do no better than {}", solution.objective)
        )
        return para("{} {}even the relaxation {}.", proof.PROOF, cuts, verdict)
    verdict = (
        "is infeasible"
        if solution.objective is None
        else say("is infeasible or cannot beat {}", solution.objective)
    )
    return para(
        "{} {}every integer point lies in one of the tree's {} leaves, and multipliers show that each leaf {}.",
        proof.PROOF,
        cuts,
        f"{leaves:,}",
        verdict,
    )


@explains(IntegerSolution)
def answer(solution: IntegerSolution, voice: Voice) -> Iterator[Block]:
    problem, name = solution.problem, Name(objective_name(solution.problem, voice.style))
    yield from answer_heading(voice)
    yield from region_figure(problem, name, solution.values, solution.ray, cuts=solution.cut_rows)
    yield from tree(solution, name, voice)
    if solution.status == "limit":
        yield from stopped(solution, name, voice)
    elif solution.status == "unbounded":
        yield unbounded(name, problem.sense)
        yield from proof.unboundedness(problem, solution.values, solution.ray, name)
    else:
        empty = para("{} no integer point meets all the constraints.", strong("Infeasible:"))
        yield (
            empty if solution.objective is None else optimum(name, solution.objective, solution.values, voice)
        )
        yield tree_proof(solution)
