"""The real solutions of a few equations.

No solution is ever lost: what cannot be solved stays in a branch as equations. A branch may hold points that are
no solutions, so callers substitute them back.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import sympy as sp

from exactopt.calculus.elimination import finite_solutions, is_rational_system, triangular
from exactopt.calculus.inversion import change_of_variable, inverted, without_radicals
from exactopt.calculus.numbers import (
    Expr,
    UndefinedError,
    at,
    distinct,
    is_identically_zero,
    sign,
)
from exactopt.calculus.region import ZERO, Region, signs
from exactopt.calculus.roots import radicals, tidy
from exactopt.calculus.trees import NON_NEGATIVE, NON_ZERO, Condition, conditions, to_tree
from exactopt.model.clock import within
from exactopt.model.errors import UndecidedError

_DEEPEST = 60
_SECONDS_TO_GUESS = 3


class Branch(NamedTuple):
    """`values` are in terms of the unknowns that are left, which must still meet the equations in `rest`."""

    values: dict[Expr, Expr]
    rest: tuple[Expr, ...] = ()


class _System(NamedTuple):
    equations: tuple[Expr, ...]
    unknowns: tuple[Expr, ...]
    known: tuple[Condition, ...]
    depth: int = 0
    is_triangular: bool = False

    def split(self, old: Expr, new: Sequence[Expr], known: Sequence[Condition] = ()) -> "_System":
        equations = (*new, *(e for e in self.equations if e != old))
        return _System(equations, self.unknowns, (*self.known, *known), self.depth + 1)

    def factors(self, e: Expr) -> list[Expr]:
        """Those that can be 0."""
        region, found = Region().given(self.known), []
        for factor in sp.Mul.make_args(sp.factor(sp.together(e).as_numer_denom()[0])):
            base = factor.base if factor.is_Pow and factor.exp.is_positive else factor
            if 0 in signs(base, region, 1):
                found.append(sp.S.Zero if base.is_number else base)
        return found

    def with_values(self, values: dict[Expr, Expr]) -> Iterator[Branch]:
        try:
            known = tuple(Condition(at(formula, values), allowed) for formula, allowed in self.known)
            equations = tuple(at(e, values) for e in self.equations)
        except UndefinedError:
            return
        if all(signs(formula, Region(), 0) & allowed for formula, allowed in known):
            fresh = sorted(
                set().union(*(e.atoms(sp.Dummy) for e in values.values())) - {*self.unknowns}, key=str
            )
            unknowns = (*(x for x in self.unknowns if x not in values), *fresh)
            known = tuple(condition for condition in known if not condition.formula.is_number)
            for later, rest in _branches(_System(equations, unknowns, known, self.depth + 1)):
                with suppress(UndefinedError):
                    yield Branch({x: at(e, later) for x, e in values.items()} | later, rest)

    def polynomials(self) -> Iterator[tuple[Expr, Expr, list[Expr]]]:
        """Each equation with an unknown in which it is a polynomial, and its coefficients from the lowest power."""
        for e in self.equations:
            for x in self.unknowns:
                if e.has(x) and e.is_polynomial(x):
                    yield e, x, sp.Poly(e, x).all_coeffs()[::-1]


def _branches(system: _System) -> Iterator[Branch]:
    """Each step that applies gives simpler systems with the same solutions between them."""
    products: dict[Expr, list[Expr]] = {}
    for e in system.equations:
        if not (factors := system.factors(e)):
            return
        if not any(f == 0 or (not f.has(*system.unknowns) and is_identically_zero(f)) for f in factors):
            products[sp.Mul(*factors)] = factors
    system = system._replace(equations=tuple(products))
    if not any(e.has(*system.unknowns) for e in products) or system.depth > _DEEPEST:
        yield Branch({}, system.equations)
        return
    polynomials = [(e, x, terms) for e, x, terms in system.polynomials() if terms[1:]]
    for e, x, terms in polynomials:
        if len(terms) == 2 and terms[1].is_number and sign(terms[1]):
            yield from system.split(e, []).with_values({x: -terms[0] / terms[1]})
            return
    for e, factors in products.items():
        if factors[1:]:
            for k, factor in enumerate(factors):
                yield from _branches(system.split(e, [factor], [Condition(f, NON_ZERO) for f in factors[:k]]))
            return
        if e.is_Add and all(signs(term, Region(), 0) <= NON_NEGATIVE for term in e.args):
            yield from _branches(system.split(e, e.args))
            return
    yield from _harder(system, polynomials)


def _harder(system: _System, polynomials: list[tuple[Expr, Expr, list[Expr]]]) -> Iterator[Branch]:
    equations, unknowns = (
        system.equations,
        [x for x in system.unknowns if any(e.has(x) for e in system.equations)],
    )
    if (
        is_rational_system(equations, unknowns)
        and (points := finite_solutions(equations, unknowns)) is not None
    ):
        for point in points:
            yield from system._replace(equations=()).with_values(point)
        return
    for e in equations:
        if (simpler := inverted(e, unknowns)) is not None:
            with suppress(UndefinedError):
                yield from _branches(system.split(e, [at(simpler, {})]))
            return
    if change := change_of_variable(equations, unknowns):
        x, value, new = change
        yield from system._replace(known=(*system.known, *new)).with_values({x: value})
        return
    if not system.is_triangular and equations[1:] and (basis := triangular(equations, unknowns)):
        unchanged = len(basis) == len(equations) and all(
            sp.cancel(a / b).is_number for a, b in zip(basis, equations, strict=True)
        )
        yield from _branches(
            system._replace(equations=basis, depth=system.depth + (not unchanged), is_triangular=True)
        )
        return
    for e, x, terms in sorted(
        polynomials, key=lambda p: (len(p[0].free_symbols & {*unknowns}) > 1, len(p[2]))
    ):
        lead, lower = terms[-1], sp.Add(*(c * x**k for k, c in enumerate(terms[:-1])))
        vanishes = signs(lead, Region()) == ZERO
        roots = [] if vanishes else radicals(terms)
        if roots is not None and (
            len(terms) == 2 or len(e.free_symbols & {*unknowns}) == 1 or not equations[1:]
        ):
            yield from _branches(system.split(e, [lead, lower]))
            for root in roots:
                yield from system.split(e, [], [Condition(lead, NON_ZERO)]).with_values({x: root})
            return
    for values in _guesses(equations, unknowns):
        yield from system.with_values(values)
    yield Branch({}, equations)


def _guesses(equations: Sequence[Expr], unknowns: Sequence[Expr]) -> Iterator[dict[Expr, Expr]]:
    """sympy's own solver knows Lambert's W, but may miss solutions. Small whole numbers are worth a try too."""
    for e in equations:
        if len(e.free_symbols) == 1 and (x := next(iter(e.free_symbols))) in unknowns:
            found = list(map(sp.Integer, range(-2, 3)))
            with (
                suppress(TimeoutError, NotImplementedError, ValueError, TypeError),
                within(_SECONDS_TO_GUESS),
            ):
                found += sp.solve(e, x)
            for value in dict.fromkeys(found):
                with suppress(ArithmeticError):
                    to_tree(value)
                    if not sign(at(e, {x: at(value, {})})):
                        yield {x: value}
            return


def solve(
    equations: Sequence[Expr], unknowns: Sequence[Expr], known: Sequence[Condition] = ()
) -> list[Branch]:
    """Earlier unknowns are eliminated first. Any other symbol is a parameter."""
    plain, roots = without_radicals(equations, unknowns)
    facts = (
        *known,
        *conditions(*equations),
        *conditions(*plain),
        *(Condition(s, NON_NEGATIVE) for s in roots),
    )
    found = _branches(_System(tuple(plain), (*unknowns, *roots), facts))
    return [Branch({x: e for x, e in values.items() if x in unknowns}, rest) for values, rest in found]


def zeros(e: Expr, x: Expr) -> list[Expr]:
    """All the points at which a formula in one variable is 0, from the left; none if it is always 0."""
    found = []
    for values, rest in solve([e], [x]):
        if rest or (values and not values[x].is_number):
            if not rest and is_identically_zero(e):
                continue
            raise UndecidedError(e)
        with suppress(UndefinedError):
            found += [tidy(values[x])] if values and not sign(at(e, values)) else []
    return distinct(found)
