"""The search for a curve along which the objective improves without limit."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, product

import flint
import sympy as sp

from exactopt.calculus.cases import tight_sets
from exactopt.calculus.equations import solve
from exactopt.calculus.matrices import diagonalised, gradient, hessian
from exactopt.calculus.numbers import Expr, Point, at, ball, between, precision
from exactopt.calculus.program import Program
from exactopt.calculus.roots import tidy
from exactopt.calculus.sufficiency import runs_away
from exactopt.methods.nonlinear.steps import Curve
from exactopt.model.names import fresh

_MOST_SHAPES = 1500
_MOST_SURFACES = 40
_MOST_ON_A_SURFACE = 6
_MOST_PROOFS = 30


def _shapes(objective: Expr, free: Sequence[Expr], t: Expr) -> Iterator[Sequence[Expr]]:
    """Simple ones first, after the rays along which a quadratic bends the wrong way or not at all."""
    menu = [
        sp.S.Zero,
        t,
        -t,
        sp.S.One,
        1 / t,
        -sp.S.One,
        -1 / t,
        t**2,
        -(t**2),
        2 * t,
        -2 * t,
        3 * t,
        -3 * t,
        t**3,
    ]
    seen: set[tuple[Expr, ...]] = set()
    for size in (3, 7, len(menu)):
        for shape in islice(product(menu[:size], repeat=len(free)), _MOST_SHAPES):
            if shape not in seen:
                seen.add(shape)
                yield shape
        if size == 3 and free and not (matrix := hessian(objective, free)).free_symbols:
            yield from (list(way * t * d) for d, _ in diagonalised(matrix) for way in (1, -1))


def _looks_right(program: Program, surface: Point, shape: Point, t: Expr) -> bool:
    """A quick look at two distant points."""
    values = []
    with precision(256):
        for far in (10**4, 10**8):
            given = {t: flint.arb(far)}
            given |= {b: ball(between(*interval[:2])) for b, interval in program.outer.intervals}
            given |= {x: ball(e, given) for x, e in shape.items()}
            given |= {x: ball(e, given) for x, e in surface.items()}
            if any(row.relation.sign * ball(row.gap, given) > 0 for row in program.inequalities):
                return False
            values.append(program.sense.sign * ball(program.objective, given))
        return bool(values[1] > values[0] + flint.arb(1) / 100)


def _surfaces(program: Program, t: Expr) -> Iterator[Point]:
    """The equations solved for some variables, with some inequalities tight, along a valley, or nearing an edge."""
    edges = [
        formula - side / t for formula, allowed in program.domain if 0 not in allowed for side in allowed
    ]
    edges += gradient(program.objective, program.variables) if program.objective.is_polynomial() else []
    edges += [row.gap + row.relation.sign * t for row in program.inequalities if row.right.free_symbols]
    for tight in islice(tight_sets(program, len(program.variables) - 1), _MOST_SURFACES):
        equations = [row.gap for row in (*program.equalities, *tight)]
        for more in ([], *([edge] for edge in edges)):
            branches = solve([*equations, *more], program.variables[::-1])
            yield from (values for values, rest in branches if not rest)


def _curves(program: Program, t: Expr) -> Iterator[Point]:
    for surface in _surfaces(program, t):
        free = [x for x in program.variables if x not in surface]
        choices = _shapes(program.objective.xreplace(dict(surface)), free, t)
        shapes = (dict(zip(free, choice, strict=True)) for choice in choices)
        for shape in islice(
            (each for each in shapes if _looks_right(program, surface, each, t)), _MOST_ON_A_SURFACE
        ):
            with suppress(ArithmeticError):
                yield {x: tidy(at(surface.get(x, x), shape)) for x in program.variables}


def escape(program: Program) -> Curve | None:
    t = sp.Symbol(fresh("t", {str(x) for x in (*program.variables, program.parameter)}), positive=True)
    for point in islice(_curves(program, t), _MOST_PROOFS):
        for start in map(sp.Integer, (1, 2, 10, 100, 10**4)):
            if runs_away(program, point, t, start):
                return Curve(point, t, start, tidy(at(program.objective, point)))
    return None
