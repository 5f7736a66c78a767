"""Notes of every kind, for the tests of each format."""

import exactopt
from exactopt.model.style import STYLES
from tests.examples import NONLINEAR, SAMPLES, SMALL, sample

NASTY = ["a_b%", "<b>$x$&", r"\end{x}#^~", "[1](u)*|`", "λé中--", "-+ =1"]


def nasty():
    costs = [[1, 2, 3], [4, 2, 1], [3, 3, None]]
    arcs = [(a, b, 2, 3) for a, b in zip(NASTY, NASTY[1:] + NASTY[:1], strict=True)]
    yield exactopt.transport_problem(costs, [3, 4, 5], [4, 4, 4], rows=NASTY[:3], columns=NASTY[3:])
    yield exactopt.min_cost_problem(arcs, {NASTY[0]: 2, NASTY[3]: -2})
    yield exactopt.matrix_game([[1, 0], [0, 2]], rows=NASTY[:2], columns=NASTY[2:4])
    yield exactopt.linear_program([1, 1], [[1, 2], [2, 1]], [4, 4], maximize=True, names=NASTY[:2])


def results():
    """By name."""
    yield from ((name, exactopt.solve(sample(name))) for name in SAMPLES)
    yield from ((name, exactopt.lagrange(sample(name))) for name in NONLINEAR)
    yield "roots", exactopt.lagrange(exactopt.parse("min exp(x) + x^2 + y^4 + y^2 + y; y <= pi"))
    yield "lp-dual", exactopt.lagrange(sample("signs"))
    yield "convexity", exactopt.convexity(exactopt.parse("min |x| + sqrt(y) + x^3"))
    yield "descent", exactopt.descend(exactopt.parse("min x^2 + x*y + 2y^2"), "1,1", iterations=20)
    for style in STYLES:
        yield f"simplex-{style}", exactopt.solve(sample("signs"), style=style)
        yield f"big-m-{style}", exactopt.solve(sample("redundant"), style=style, method="big-m")
        yield f"transport-{style}", exactopt.solve(sample("closed-roads"), style=style, start="vogel")
    yield from (
        (method, exactopt.solve(sample("two-phase"), method=method))
        for method in ("dual", "revised", "graphical")
    )
    yield "gomory", exactopt.solve(sample("lattice"), method="gomory")
    yield "cancel", exactopt.solve(sample("freight"), method="cycle-cancel")
    yield "duality", exactopt.dual(sample("signs"), long=True, point="0,-1,0")
    yield "bases", exactopt.bases(sample("workshop"))
    yield "sensitivity", exactopt.sensitivity(sample("workshop"), set="wood=60", add="tables <= 3")
    yield (
        "check",
        exactopt.check(
            exactopt.parse(SMALL), "basis x1 x2 s1 s2 rhs\nz -1 -1 0 0 0\ns1 1 2 1 0 8\ns2 1 -1 0 1 3"
        ),
    )
    rows = [[(7 * i + 3 * j * j + i * j) % 11 + 1 for j in range(18)] for i in range(24)]
    yield (
        "wide",
        exactopt.solve(
            exactopt.linear_program(rows[0], rows[1:], [97] * 23, maximize=True), steps="all", max_steps=3
        ),
    )
    yield "huge", exactopt.solve(exactopt.parse("max x + y + u; 1e-90 x + 7y + 3u <= 1"))
    yield from ((f"nasty-{k}", exactopt.solve(problem)) for k, problem in enumerate(nasty()))
