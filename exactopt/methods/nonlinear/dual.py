"""The dual function: the best value of the Lagrangian for given multipliers, where it has a closed form."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import sympy as sp

from exactopt.calculus.cases import regular_cases
from exactopt.calculus.curvature import convex, convex_domain, parts
from exactopt.calculus.equations import solve
from exactopt.calculus.matrices import gradient, hessian, inertia
from exactopt.calculus.numbers import Expr, Point, UndefinedError, at, between, sign
from exactopt.calculus.program import Program, Row
from exactopt.calculus.region import ZERO, Interval, Region, essential, signs
from exactopt.calculus.roots import tidy
from exactopt.calculus.trees import NON_NEGATIVE, POSITIVE, Condition, saved
from exactopt.calculus.univariate import limit
from exactopt.methods.nonlinear.steps import Conclusion
from exactopt.methods.steps import Step
from exactopt.model.errors import UndecidedError
from exactopt.model.linear import Relation
from exactopt.model.problem import Record


class Piece(NamedTuple):
    """`point` is empty where the value is only approached."""

    when: Sequence[Condition]
    point: Point
    value: Expr


class Term(NamedTuple):
    """A part of the Lagrangian. With no pieces it is never bounded."""

    formula: Expr
    finite: Sequence[Condition]
    pieces: Sequence[Piece]
    borderline: bool = False
    """It may also be bounded where a strict condition just fails."""


@dataclass(frozen=True)
class DualFunction(Step):
    type = "dual_function"
    program: Program
    terms: Sequence[Term]
    constant: Expr
    multipliers: Point | None = None
    """Where it is best."""
    value: Expr | None = None
    gap: Expr | None = None

    @property
    def is_finite(self) -> bool:
        return all(term.pieces for term in self.terms)

    @property
    def finite(self) -> list[Condition]:
        own = (
            Condition(row.multiplier, self.program.allowed(row))
            for row in self.program.rows
            if row.relation.sign
        )
        return essential([*own, *(condition for term in self.terms for condition in term.finite)], Region())

    @property
    def formula(self) -> Expr | None:
        """None where it takes different forms."""
        if any(len(term.pieces) != 1 for term in self.terms):
            return None
        whole = self.constant + sum(term.pieces[0].value for term in self.terms)
        return min(tidy(whole), whole, key=sp.count_ops)

    def record(self) -> Record:
        known = {"function": self.formula, "value": self.value, "gap": self.gap}
        return {key: None if e is None else saved(e) for key, e in known.items()}


def _linear(e: Expr, x: Expr, interval: Interval) -> Term:
    slope, ends = sp.diff(e, x), interval.ends()
    finite = Condition(slope, ZERO | {side for _, side in ends})
    end = ends[0][0] if ends else sp.S.Zero
    return Term(e, [finite], [Piece([], {x: end}, at(e, {x: end}))])


def _quadratic(e: Expr, own: Sequence[Expr], region: Region) -> Term:
    matrix, edges = hessian(e, own), [(x, *end) for x in own for end in region[x].ends()]
    if own[1:] and edges:
        raise UndecidedError(e)
    if any(signs(entry, region) == {-1} for entry in matrix.diagonal()) or (
        not matrix.free_symbols and -1 in inertia(matrix)
    ):
        return Term(e, [], [])
    leading = [sp.factor(matrix[:k, :k].det()) for k in range(1, len(own) + 1)]
    if 0 in leading:
        raise UndecidedError(e)
    finite = [Condition(minor, POSITIVE) for minor in leading if signs(minor, region) != POSITIVE]
    slopes = sp.Matrix(gradient(e, own)).xreplace(dict.fromkeys(own, sp.S.Zero))
    point = dict(zip(own, map(sp.factor, -matrix.adjugate() * slopes / leading[-1]), strict=True))
    inside, outside = Piece([], point, tidy(at(e, point))), []
    for x, end, side in edges:
        falling = -side * at(sp.diff(e, x), {x: end})
        inside = inside._replace(when=[Condition(falling, NON_NEGATIVE)])
        outside = [Piece([Condition(-falling, POSITIVE)], {x: end}, at(e, {x: end}))]
    return Term(e, finite, [inside, *outside], bool(finite))


def _conjugate(e: Expr, x: Expr, region: Region, multipliers: Sequence[Expr]) -> Term:
    """A fixed convex function, tilted by the multipliers."""
    curve, tilted = e.as_independent(*multipliers, as_Add=True)
    tilt, slope, price = sp.diff(tilted, x), sp.diff(curve, x), sp.Dummy(real=True)
    if tilt.has(x) or not convex(curve, [x], region) or any(formula.has(x) for formula, _ in region.facts):
        raise UndecidedError(e)
    interval, finite, inside, pieces = region[x], [], [], []
    for end, side in ((interval.low, 1), (interval.high, -1)):
        steepest = limit(slope, x, end, "+" if side > 0 else "-")
        if steepest.is_infinite:
            continue
        falling = -side * (steepest + tilt)
        inside.append(Condition(falling, POSITIVE))
        if end.is_finite:
            pieces.append(
                Piece(
                    [Condition(-falling, NON_NEGATIVE)],
                    {x: end},
                    limit(curve, x, end, "+" if side > 0 else "-") + tilt * end,
                )
            )
        elif (last := limit(curve - steepest * x, x, end, "-")).is_finite:
            finite.append(Condition(falling, NON_NEGATIVE))
            pieces.append(Piece([Condition(falling, ZERO)], {}, last))
        else:
            finite.append(inside.pop())
    trials = [between(interval.low, middle := between(*interval[:2])), between(middle, interval.high)]
    for values, rest in solve([slope + price], [x]):
        with suppress(UndefinedError):
            if (
                not rest
                and x in values
                and not any(sign(at(values[x], {price: -at(slope, {x: v})}) - v) for v in trials)
            ):
                best = {x: tidy(at(values[x], {price: tilt}))}
                return Term(e, finite, [Piece(inside, best, tidy(at(e, best))), *pieces])
    raise UndecidedError(e)


def _term(e: Expr, own: Sequence[Expr], region: Region, multipliers: Sequence[Expr]) -> Term:
    """The least value of `e`."""
    if any(region[x].ends()[1:] for x in own):
        raise UndecidedError(e)
    degree = sp.Poly(e, *own).total_degree() if e.is_polynomial(*own) else None
    if degree == 2:
        return _quadratic(e, own, region)
    if own[1:]:
        raise UndecidedError(e)
    return (
        _linear(e, own[0], region[own[0]]) if degree in (0, 1) else _conjugate(e, own[0], region, multipliers)
    )


def _best_of(dual: DualFunction, formula: Expr) -> tuple[Point, Expr] | None:
    """A dual function bends the right way, so any stationary point where it is finite is its optimum."""
    program, rows = dual.program, []
    for e, allowed in dual.finite:
        if 0 in allowed:
            rows.append(Row("limit", e, Relation.of(-sum(allowed)), sp.S.Zero, sp.Dummy(real=True)))
    strict = tuple(condition for condition in dual.finite if 0 not in condition.signs)
    problem = Program(program.sense.opposite, formula, tuple(rows), (), tuple(program.multipliers), strict)
    found = (each for case in regular_cases(problem) for each in case.found if not each.flaw)
    return next(((each.point, each.value) for each in found), None)


def dual_function(conclusion: Conclusion) -> DualFunction | None:
    """Raises UndecidedError where there is no closed form."""
    program, way = conclusion.program, -conclusion.program.sense.sign
    region = convex_domain(program.domain, program.variables, program.box)
    if region is None or region.facts:
        return None
    region = region.given(c for c in program.domain if len(c.formula.free_symbols) == 1 and -1 not in c.signs)
    region = region.given(Condition(row.multiplier, program.allowed(row)) for row in program.rows)
    groups, terms = parts(program.lagrangian, program.variables), []
    for own, part in groups:
        term = _term(way * part, own, region, program.multipliers)
        possible = [
            p
            for p in term.pieces
            if all(signs(e, region) & allowed for e, allowed in (*p.when, *term.finite))
        ]
        finite = [
            condition for condition in term.finite if not signs(condition.formula, region) <= condition.signs
        ]
        terms.append(Term(part, finite, [p._replace(value=way * p.value) for p in possible], term.borderline))
    dual = DualFunction(program, terms, sp.expand(program.lagrangian - sum(part for _, part in groups)))
    best = conclusion.best if conclusion.status == "optimal" else None
    if best and conclusion.sufficiency and not conclusion.sufficiency.narrowed:
        return replace(dual, multipliers=best.multipliers, value=best.value, gap=sp.S.Zero)
    if best and not dual.is_finite and not any(term.borderline for term in terms):
        return replace(dual, gap=sp.oo)
    if best and (formula := dual.formula) is not None and (found := _best_of(dual, formula)):
        return replace(dual, multipliers=found[0], value=found[1], gap=tidy(way * (best.value - found[1])))
    return dual
