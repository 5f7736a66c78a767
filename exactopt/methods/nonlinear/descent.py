"""Gradient descent and Newton's method."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

import sympy as sp

from exactopt.calculus.cases import regular_case
from exactopt.calculus.matrices import gradient, hessian, inertia
from exactopt.calculus.numbers import (
    Expr,
    Point,
    UndefinedError,
    at,
    compare,
    nearby,
    rational,
    sign,
)
from exactopt.calculus.program import Program
from exactopt.calculus.region import Interval, Region
from exactopt.calculus.roots import tidy
from exactopt.calculus.trees import Condition, saved
from exactopt.calculus.univariate import least
from exactopt.methods.nonlinear.convexity import Curvature, convexity
from exactopt.methods.steps import LimitError, Run, Solution, Status, Step, finish
from exactopt.model.clock import within
from exactopt.model.errors import UndecidedError
from exactopt.model.numbers import decimal_text
from exactopt.model.problem import Record

FIGURES = 12
"""Of an iterate that is no longer exact."""
_LONGEST = 24
"""In characters, of an exact coordinate."""
_FARTHEST = 10**100
_SECONDS_FOR_EXTRAS = 4

Ending = Literal[
    "done", "stationary", "settled", "singular", "outside", "kink", "endless", "overflow", "limit"
]


class Iterate(NamedTuple):
    """`step` is the multiple of the direction that led here."""

    point: Point
    value: Expr
    gradient: Sequence[Expr]
    exact: bool
    step: Expr | None = None


@dataclass(frozen=True)
class Planned(Step):
    """With no `step`, each is found by a line search."""

    type = "descent"
    program: Program
    curvature: Curvature
    newton: bool
    step: Expr | None
    chosen: bool
    """The user chose the step."""

    def record(self) -> Record:
        return {
            "method": "newton" if self.newton else "gradient",
            "step": "exact" if self.step is None else saved(self.step),
        }


class Move(Step):
    @property
    def is_move(self) -> bool:
        return True


class Guarantee(NamedTuple):
    """After k steps f is within `gap` times `rate`^k of its best value; with no rate, within `gap` / k."""

    gap: Expr
    rate: Expr | None
    best: Expr | None

    def after(self, k: int) -> Expr | None:
        return self.gap * self.rate**k if self.rate is not None else self.gap / k if k else None


@dataclass(frozen=True)
class Descent(Solution):
    plan: Planned
    iterates: Sequence[Iterate]
    ending: Ending
    beyond: Point = field(default_factory=dict)
    """The point at which a step failed."""
    guarantee: Guarantee | None = None
    status: Status = "unproved"

    @property
    def is_answer(self) -> bool:
        return self.ending in ("done", "stationary", "settled")

    @property
    def worsens(self) -> bool:
        """Whether the last two steps both made it worse."""
        values, way = [each.value for each in self.iterates[-3:]], self.plan.program.sense.sign
        return len(values) > 1 and all(way * compare(b, a) < 0 for a, b in pairwise(values))

    def bends(self) -> set[int]:
        """The signs of the Hessian's eigenvalues at the last iterate, with 1 for the way of an optimum."""
        program, last = self.plan.program, self.iterates[-1].point
        with suppress(ArithmeticError):
            matrix = hessian(program.objective, program.variables).applyfunc(lambda e: at(e, last))
            return {-program.sense.sign * side for side in inertia(matrix)}
        return {0}

    def conclusion(self) -> Record:
        def shown(e: Expr, each: Iterate) -> Fraction | str:
            return saved(e) if each.exact else decimal_text(nearby(e), FIGURES)

        return {
            "iterates": [{x.name: shown(e, each) for x, e in each.point.items()} for each in self.iterates],
            "objectives": [shown(each.value, each) for each in self.iterates],
            "gradients": [[shown(e, each) for e in each.gradient] for each in self.iterates],
            "exact_iterates": sum(each.exact for each in self.iterates),
            "ending": self.ending,
        }


class _EndedError(Exception):
    def __init__(self, ending: Ending, beyond: Point | None = None) -> None:
        self.ending, self.beyond = ending, beyond or {}


def _rounded(e: Expr) -> Expr:
    return rational(Fraction(decimal_text(nearby(e), FIGURES)))


def domain_of(program: Program) -> Region:
    return program.box.given([*(row.condition for row in program.rows), *program.domain])


def _iterate(program: Program, point: Point, exact: bool, step: Expr | None = None) -> Iterate:
    if any(abs(nearby(e)) > _FARTHEST for e in point.values()):
        raise _EndedError("overflow")
    if exact:
        point = {x: tidy(e) for x, e in point.items()}
        exact = all(
            e.count_ops() < 9 and not e.atoms(sp.core.function.Function) - e.atoms(sp.exp, sp.log)
            for e in point.values()
        )
        exact = exact and all(len(str(saved(e))) <= _LONGEST for e in point.values())
    point = point if exact else {x: _rounded(e) for x, e in point.items()}
    if not domain_of(program).holds(point):
        raise _EndedError("outside", point)
    try:
        slopes = [at(e, point) for e in gradient(program.objective, program.variables)]
    except UndefinedError:
        raise _EndedError("kink", point) from None
    value, *slopes = map(tidy if exact else sp.S, [at(program.objective, point), *slopes])
    if any(abs(nearby(e)) > _FARTHEST**3 for e in (value, *slopes)):
        raise _EndedError("overflow")
    return Iterate(point, value, slopes, exact, step)


def can_start(program: Program, point: Point) -> bool:
    try:
        return bool(_iterate(program, point, True))
    except (_EndedError, UndecidedError):
        return False


def _direction(plan: Planned, here: Iterate) -> list[Expr]:
    program = plan.program
    slopes = sp.Matrix([e if here.exact else rational(nearby(e)) for e in here.gradient])
    if not plan.newton:
        return list(program.sense.sign * slopes)
    try:
        matrix = hessian(program.objective, program.variables).applyfunc(lambda e: at(e, here.point))
    except UndefinedError:
        raise _EndedError("kink", here.point) from None
    if not sign(matrix.det(method="berkowitz")):
        raise _EndedError("singular")
    matrix = matrix if here.exact else matrix.applyfunc(lambda e: rational(nearby(e)))
    return list(matrix.LUsolve(-slopes, iszerofunc=lambda entry: not sign(entry)))


def _bisected(slope: Expr, t: Expr, region: Region) -> Expr:
    """The first step at which the function stops falling, to more figures than an iterate keeps."""

    def falls(step: Expr) -> bool:
        return region.holds({t: step}) and sign(at(slope, {t: step})) < 0

    low, high = sp.S.Zero, sp.S.One / 2**20
    while falls(high):
        low, high = high, 2 * high
        if high > 2**70:
            raise _EndedError("endless")
    while high - low > high / 2**60 and high > sp.S.One / 2**400:
        low, high = (middle, high) if falls(middle := (low + high) / 2) else (low, middle)
    return low


def _line_search(program: Program, here: Iterate, direction: Sequence[Expr]) -> tuple[Expr, bool]:
    """The best step, and whether it is exact."""
    t = sp.Dummy(real=True)
    line = {x: e + t * d for (x, e), d in zip(here.point.items(), direction, strict=True)}
    limits = [*(row.condition for row in (*program.rows, *program.bounds)), *program.domain]
    region = (
        Region()
        .with_interval(t, Interval(sp.S.Zero))
        .given(Condition(at(e, line), allowed) for e, allowed in limits)
    )
    along = -program.sense.sign * at(program.objective, line)
    if along.is_rational_function(t):
        with suppress(UndecidedError):
            if (step := least(along, t, region).point) is None:
                raise _EndedError("endless")
            return step, True
    return _bisected(sp.diff(along, t), t, region), False


def _next(plan: Planned, here: Iterate) -> Iterate:
    if not any(map(sign, here.gradient)):
        raise _EndedError("stationary")
    direction = _direction(plan, here)
    step, exact = (plan.step, True) if plan.step is not None else _line_search(plan.program, here, direction)
    point = {x: e + step * d for (x, e), d in zip(here.point.items(), direction, strict=True)}
    following = _iterate(plan.program, point, here.exact and exact, step)
    if following.point == here.point:
        raise _EndedError("settled")
    return following


def _guarantee(plan: Planned, first: Iterate) -> Guarantee | None:
    """For gradient steps of at most 1/β on a function that bends the right way."""
    program, alpha, beta = plan.program, plan.curvature.alpha, plan.curvature.beta
    right = plan.curvature.verdict == ("convex" if program.sense.sign < 0 else "concave")
    if (
        plan.newton
        or not right
        or alpha is None
        or beta is None
        or (plan.step is None and program.inequalities)
    ):
        return None
    if compare((step := 1 / beta if plan.step is None else plan.step) * beta, sp.S.One) > 0:
        return None
    best = next((found for found in regular_case(program, ()).found if not found.flaw), None)
    if sign(alpha):
        slope = sum(e**2 for e in first.gradient) / (2 * alpha)
        gap = slope if best is None else program.sense.sign * (best.value - first.value)
        return Guarantee(tidy(gap), tidy(1 - alpha * step), best and best.value)
    if best is None or plan.step is None:
        return None
    return Guarantee(
        tidy(sum((e - best.point[x]) ** 2 for x, e in first.point.items()) / (2 * step)), None, best.value
    )


def descend(
    program: Program, newton: bool, start: Point, step: Expr | Literal["exact"] | None, count: int
) -> Run[Descent]:
    """The start is in the domain, and the function has a gradient there."""
    curvature = Curvature(program, "unknown", None, None, (), ())
    with suppress(TimeoutError, UndecidedError), within(_SECONDS_FOR_EXTRAS):
        curvature = finish(convexity(program))
    beta = curvature.beta
    usual = sp.S.One if newton else tidy(1 / beta) if beta is not None and sign(beta) else None
    yield (
        plan := Planned(
            program,
            curvature,
            newton,
            usual if step is None else None if step == "exact" else step,
            step is not None,
        )
    )
    iterates, ended = [_iterate(program, start, True)], _EndedError("done")
    try:
        for _ in range(count):
            following = _next(plan, iterates[-1])
            yield Move()
            iterates.append(following)
    except _EndedError as error:
        ended = error
    except UndecidedError:
        ended = _EndedError("overflow")
    except LimitError:
        return Descent(plan, iterates, "limit")
    if ended.ending == "done" and not any(map(sign, iterates[-1].gradient)):
        ended = _EndedError("stationary")
    guarantee = None
    with suppress(TimeoutError, UndecidedError), within(_SECONDS_FOR_EXTRAS):
        guarantee = _guarantee(plan, iterates[0])
    return Descent(plan, iterates, ended.ending, ended.beyond, guarantee)
