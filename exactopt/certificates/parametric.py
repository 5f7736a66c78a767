"""The certificate of a value function.

On each stretch the point or the duals move linearly. What holds at both ends then holds between them; for an
infinite end, a value beyond every change of sign stands in.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from exactopt.certificates import linear
from exactopt.certificates.claim import Claim, require
from exactopt.model.extended import ParametricProgram
from exactopt.model.linear import evaluate
from exactopt.model.numbers import ONE, ZERO, Values


def _ends(part: Claim) -> tuple[Fraction | None, Fraction | None]:
    low = None if part.record.get("from") == "-inf" else part.number("from")
    high = None if part.record.get("to") == "inf" else part.number("to")
    require(low is None or high is None or low <= high, "a stretch ends before it starts")
    return low, high


def _at(stretch: Claim, key: str, names: Sequence[str], t: Fraction) -> Values:
    constants, slopes = (stretch.part(key).numbers(part, names) for part in ("constant", "slope"))
    return {name: constants[name] + t * slopes[name] for name in names}


def _measures(problem: ParametricProgram, stretch: Claim, t: Fraction) -> list[Fraction]:
    """Everything whose sign the proof rests on. The first is positive where the proof is strict."""
    program = problem.at(t)
    rows = [row.name for row in program.constraints]
    if stretch.status == "infeasible":
        return [
            ONE if program.crossed() else -linear.ceiling(program, {}, stretch.numbers("multipliers", rows))
        ]
    point = _at(stretch, "point", program.names, t)
    slacks = [row.slack(point) for row in (*program.constraints, *program.bounds())]
    if stretch.status == "unbounded":
        return [
            program.sense.sign * evaluate(program.objective.terms, stretch.numbers("ray", program.names)),
            *slacks,
        ]
    duals = _at(stretch, "duals", rows, t)
    return [ONE, *slacks, *duals.values(), *program.reduced_costs(duals).values()]


def _value(problem: ParametricProgram, stretch: Claim, t: Fraction) -> Fraction | None:
    """Check the proof at t, allowing an infeasible or unbounded one to be on the point of failing."""
    program = problem.at(t)
    require(_measures(problem, stretch, t)[0] >= 0, "a proof fails within its stretch")
    if stretch.status == "infeasible":
        return None
    point = _at(stretch, "point", program.names, t)
    linear.check_feasible(program, point)
    if stretch.status == "unbounded":
        linear.check_endless(program, stretch.numbers("ray", program.names))
        return None
    require(stretch.status == "optimal", "a stretch has no known status")
    value = program.objective.at(point)
    linear.check_bound(program, _at(stretch, "duals", [row.name for row in program.constraints], t), value)
    return value


def _samples(problem: ParametricProgram, stretch: Claim) -> list[Fraction]:
    pairs = zip(_measures(problem, stretch, ZERO), _measures(problem, stretch, ONE), strict=True)
    low, high = _ends(stretch)
    far = 1 + max([abs(low or ZERO), abs(high or ZERO), *(abs(a / (b - a)) for a, b in pairs if a != b)])
    ends = [*([-far - 1, -far] if low is None else [low]), *([far, far + 1] if high is None else [high])]
    return [*ends, (ends[0] + ends[-1]) / 2]


def check(problem: ParametricProgram, claim: Claim) -> None:
    stretches, pieces = claim.part("certificate").parts("stretches"), claim.parts("pieces")
    for parts in (stretches, pieces):
        ends = [_ends(part) for part in parts]
        joined = all(left[1] is not None and left[1] == right[0] for left, right in pairwise(ends))
        require(
            ends and joined and (ends[0][0], ends[-1][1]) == (problem.low, problem.high),
            "the pieces do not cover the range",
        )
    statuses = {stretch.status for stretch in stretches}
    require(
        claim.status == next((s for s in ("optimal", "unbounded") if s in statuses), "infeasible"),
        "the status does not fit the pieces",
    )
    require(not claim.has("objective"), "a value function has no single objective")
    waiting = pieces[::-1]
    for stretch in stretches:
        require(waiting and waiting[-1].status == stretch.status, "a piece has another status than its proof")
        piece, samples = waiting[-1], _samples(problem, stretch)
        for t in samples:
            value = _value(problem, stretch, t)
            require(
                value is None or value == piece.number("constant") + t * piece.number("slope"),
                "a piece has the wrong line",
            )
        require(_measures(problem, stretch, samples[-1])[0] > 0, "a proof fails within its stretch")
        for end in (end for end in _ends(stretch) if end is not None):
            strict = (_measures(problem, other, end)[0] > 0 for other in stretches if end in _ends(other))
            require(any(strict), "nothing is proved at a breakpoint")
        if _ends(stretch)[1] == _ends(piece)[1]:
            waiting.pop()
    require(not waiting, "a piece has no proof")
