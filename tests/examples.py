"""Problems that many tests use, and strategies that make more."""

from hypothesis import strategies as st

import exactopt
from exactopt.api.samples import samples

SAMPLES = {name: path for name, path in samples().items() if path.parent.name != "nonlinear"}
NONLINEAR = [name for name in samples() if name not in SAMPLES]
SMALL = "max x1 + x2\nx1 + 2x2 <= 6\nx1 - x2 <= 3\nx1, x2 >= 0\n"

# Few values and many zeros make ties, degenerate corners and redundant rows common.
ENTRIES = st.sampled_from([0, 0, 0, 1, 1, 1, -1, -1, 2, 3, -2, "1/2"])
BOUNDS = [(0, None)] * 6 + [(None, None), (None, 0), (-2, None), (None, -1), (1, 3), (0, 0)]


def sample(name):
    return exactopt.read(samples()[name])


def lists(elements, length):
    return st.lists(elements, min_size=length, max_size=length)


@st.composite
def linear_programs(draw, variables=(1, 4), rows=(0, 4), bounds=BOUNDS):
    n, m = draw(st.integers(*variables)), draw(st.integers(*rows))
    matrix = draw(lists(lists(ENTRIES, n), m))
    rhs = draw(lists(st.sampled_from([0, 0, 1, 2, 4, 6, -1, -3]), m))
    relations = draw(lists(st.sampled_from(["<=", "<=", "<=", ">=", "="]), m))
    if m and draw(st.integers(0, 4)) == 4:
        matrix, rhs, relations = [*matrix, matrix[0]], [*rhs, rhs[0]], [*relations, relations[0]]
    return exactopt.linear_program(
        draw(lists(ENTRIES, n)),
        matrix,
        rhs,
        maximize=draw(st.booleans()),
        relations=relations,
        bounds=draw(lists(st.sampled_from(bounds), n)),
    )


COSTS = st.sampled_from([0, 1, 1, 2, 2, 3, 5, -1, "3/2"])
AMOUNTS = st.sampled_from([0, 1, 2, 2, 3, 4, "1/2"])


@st.composite
def matrices(draw, entries, most=4):
    return draw(lists(lists(entries, draw(st.integers(1, most))), draw(st.integers(1, most))))


@st.composite
def transports(draw):
    costs = draw(matrices(st.one_of(COSTS, COSTS, COSTS, st.none())))
    supply, demand = draw(lists(AMOUNTS, len(costs))), draw(lists(AMOUNTS, len(costs[0])))
    return exactopt.transport_problem(costs, supply, demand, maximize=draw(st.booleans()))


def assignments():
    costs = matrices(st.one_of(COSTS, COSTS, COSTS, st.none()), 5)
    return st.builds(exactopt.assignment_problem, costs, maximize=st.booleans())


def games():
    return matrices(st.integers(-2, 3), 5).map(exactopt.matrix_game)


@st.composite
def max_flows(draw):
    node, capacity = st.sampled_from("stabcu"), st.sampled_from([0, 1, 1, 2, 3, "1/2", "inf"])
    arcs = draw(
        st.lists(
            st.tuples(node, st.sampled_from(["->", "->", "--"]), node, capacity), min_size=3, max_size=12
        )
    )
    limits = draw(st.dictionaries(node, st.integers(0, 3), max_size=2))
    head = draw(st.sampled_from(["from s to t", "from s, u to t", "from s to t, u"]))
    lines = [" ".join(map(str, arc)) for arc in arcs] + [f"node {n} capacity {c}" for n, c in limits.items()]
    return exactopt.parse("\n".join([f"maxflow {head}", "node s", "node t", "node u", *lines]))


@st.composite
def min_costs(draw):
    node, cost = st.sampled_from("abcde"), st.integers(-2, 4)
    arc = st.tuples(node, node, cost, st.sampled_from([1, 2, 2, 4, None]), st.sampled_from([0, 0, 0, 0, 1]))
    supply = draw(lists(st.sampled_from([0, 0, 0, 1, 2, -1]), 4))
    return exactopt.min_cost_problem(
        draw(st.lists(arc, min_size=1, max_size=12)), dict(zip("abcde", [*supply, -sum(supply)], strict=True))
    )


def outcome(problem):
    result = exactopt.solve(problem, steps="none")
    return result.status, result.objective


def told(problem, result, style="z-row"):
    """The outcome of a result, once it is verified from its JSON and its notes are written."""
    exactopt.verify(problem, result.to_json())
    assert "Proof" in result.notes(style=style)
    return result.status, result.objective
