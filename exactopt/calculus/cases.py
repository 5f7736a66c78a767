"""The candidates for an optimum, case by case."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, islice
from typing import Literal, NamedTuple

import sympy as sp

from exactopt.calculus.elimination import possible_values
from exactopt.calculus.equations import Branch, solve
from exactopt.calculus.matrices import gradient
from exactopt.calculus.numbers import Expr, Point, UndefinedError, at, compare, in_order, sign
from exactopt.calculus.program import Flaw, Program, Row
from exactopt.calculus.region import signs
from exactopt.calculus.roots import tidy
from exactopt.calculus.trees import NON_NEGATIVE
from exactopt.model.linear import Relation

_TRIALS = tuple(map(sp.Rational, ("0", "1", "1/2", "-1", "2", "1/4", "-1/2", "3", "-3", "10", "1/10")))
_MOST_TRIALS = 40


class Found(NamedTuple):
    """A solution of a case's equations. It is a candidate unless it has a flaw."""

    point: Point
    multipliers: Point | None
    value: Expr
    """None outside the domain."""
    flaw: Flaw | None = None


class Family(NamedTuple):
    """Solutions that could not be listed. The objective takes no value there but the `levels`, if they are known."""

    point: Point
    rest: tuple[Expr, ...]
    levels: Sequence[Expr] | None


class Case(NamedTuple):
    """`tight` holds the inequalities that are taken as equations, or the edge of the domain."""

    kind: Literal["regular", "dependent", "edge"]
    tight: tuple[Row, ...]
    found: tuple[Found, ...] = ()
    families: tuple[Family, ...] = ()


def candidates(cases: Iterable[Case], program: Program) -> list[Found]:
    """The distinct ones, best first."""
    kept: list[Found] = []
    for found in (found for case in cases for found in case.found if not found.flaw):
        if not any(same_point(found.point, other.point) for other in kept):
            kept.append(found)
    return sorted(kept, key=lambda found: in_order(-program.sense.sign * found.value))


def same_point(one: Point, other: Point) -> bool:
    return not any(sign(one[x] - other[x]) for x in one)


def settled(cases: Iterable[Case], best: Expr | None, program: Program) -> bool:
    """Whether no solution that was left unlisted can beat this value."""
    return all(
        family.levels is not None
        and all(
            best is not None and program.sense.sign * compare(level, best) <= 0 for level in family.levels
        )
        for case in cases
        for family in case.families
    )


class _Solver:
    """Solves one case. `multipliers` is None where the case has none."""

    def __init__(self, program: Program, equations: list[Expr], multipliers: dict[Expr, Expr] | None) -> None:
        self.program, self.equations, self.multipliers = program, equations, multipliers
        self.unknowns = [*(m for m in (multipliers or {}).values() if m != 0), *program.variables]

    def judged(self, values: Point) -> Found | None:
        """None if it is no solution at all."""
        program = self.program
        point = {x: tidy(values.get(x, x)) for x in program.variables}
        given = self.multipliers and {m: tidy(values.get(own, own)) for m, own in self.multipliers.items()}
        try:
            flaw = next(program.infeasibilities(point), None)
            if flaw and flaw.kind == "domain":
                return Found(point, given, None, flaw)
            if any(
                0 not in signs(at(e, {**point, **(given or {})}), program.outer, 1) for e in self.equations
            ):
                return None
            if given is not None:
                flaw = (
                    flaw
                    or next(program.misfits(point, given), None)
                    or next(program.unsteady(point, given), None)
                )
            return Found(
                point,
                given,
                tidy(at(program.objective, point)),
                flaw and flaw._replace(value=tidy(flaw.value)),
            )
        except UndefinedError:
            return None

    def free(self, branch: Branch) -> list[Expr]:
        formulas = [*(branch.values.get(x, x) for x in self.unknowns), *branch.rest]
        return sorted(set().union(*(e.free_symbols for e in formulas)) - {self.program.parameter}, key=str)

    def samples(self, branch: Branch) -> Iterator[Found | None]:
        """Tries simple values for what is free."""
        if not (free := self.free(branch)):
            yield self.judged(branch.values) if not branch.rest else None
            return
        for trial in _TRIALS:
            yield None
            for later, rest in solve([free[0] - trial, *branch.rest], free):
                with suppress(UndefinedError):
                    narrowed = Branch({x: at(e, later) for x, e in branch.values.items()} | later, rest)
                    if len(self.free(narrowed)) < len(free):
                        yield from self.samples(narrowed)

    def case(self, kind: Literal["regular", "dependent", "edge"], tight: tuple[Row, ...]) -> Case:
        found, families, parameter = [], [], self.program.parameter
        for branch in solve(self.equations, self.unknowns):
            if (whole := self.judged(branch.values)) is None:
                continue
            if whole.flaw or not (self.free(branch) or branch.rest):
                found.append(whole)
                continue
            stuck = any(e.has(parameter) for e in branch.rest) if parameter else False
            trials = () if stuck else islice(self.samples(branch), _MOST_TRIALS * len(self.free(branch)))
            sample = next((each for each in trials if each and not each.flaw), None)
            found += [sample] if sample else []
            # Where only multipliers are free, a case with fewer tight rows has the same point.
            if branch.rest or any(e.free_symbols - {parameter} for e in whole.point.values()):
                value = whole.value
                fixed = value.free_symbols <= {parameter}
                levels = [value] if fixed else possible_values(value, branch.rest)
                families.append(Family(whole.point, branch.rest, levels))
            elif not sample and all(row.relation.sign == 0 for row in tight):
                found.append(whole._replace(multipliers=None))
        return Case(
            kind, tight, tuple(each for k, each in enumerate(found) if each not in found[:k]), tuple(families)
        )


def tight_sets(program: Program, most: int) -> Iterator[tuple[Row, ...]]:
    rows = program.inequalities
    for size in range(min(most, len(rows)) + 1):
        yield from combinations(rows, size)


@lru_cache(2**12)
def regular_case(program: Program, tight: tuple[Row, ...]) -> Case:
    """Stationarity, with the multipliers of the other inequalities at 0."""
    active = [*program.equalities, *tight]
    multipliers = {row.multiplier: row.multiplier if row in active else sp.S.Zero for row in program.rows}
    pinned = {row.left for row in tight if not row.name}
    loose = [x for x in program.variables if x not in pinned]
    equations = [*(row.gap for row in active), *gradient(program.lagrangian.xreplace(multipliers), loose)]
    return _Solver(program, equations, multipliers).case("regular", tight)


def regular_cases(program: Program) -> Iterator[Case]:
    """If multipliers exist, some exist that use at most as many inequalities as there are variables."""
    return (regular_case(program, tight) for tight in tight_sets(program, len(program.variables)))


def _dependent_cases(program: Program) -> Iterator[Case]:
    """Unless the constraints are linear, multipliers may fail where the tight ones have dependent gradients."""
    count = len(program.variables)
    for tight in tight_sets(program, count + 2):
        active = [*program.equalities, *tight]
        if not all(map(program.is_linear, active)):
            matrix = sp.Matrix([gradient(row.left, program.variables) for row in active])
            minors = [
                matrix[:, list(kept)].det(method="berkowitz")
                for kept in combinations(range(count), len(active))
            ]
            yield _Solver(program, [*(row.gap for row in active), *minors], None).case("dependent", tight)


def _on_edge(program: Program, edge: Row) -> Program:
    """Where the formula under a root is 0, and so is the root."""

    def flat(e: Expr) -> Expr:
        roots = (p for p in e.atoms(sp.Pow) if p.exp.is_positive and not p.exp.is_Integer)
        return e.xreplace({p: sp.S.Zero for p in roots if sp.cancel(p.base / edge.left).is_number})

    rows = (*(row._replace(left=flat(row.left)) for row in program.rows), edge)
    domain = tuple(c for c in program.domain if c != (edge.left, NON_NEGATIVE))
    return replace(program, objective=flat(program.objective), rows=rows, domain=domain)


@lru_cache(64)
def irregular_cases(program: Program) -> tuple[Case, ...]:
    """The points that can be optimal without multipliers."""
    cases = list(_dependent_cases(program))
    for formula, allowed in program.domain:
        if (
            allowed == NON_NEGATIVE
            and formula.has(*program.variables)
            and 0 in signs(formula, program.polyhedron)
        ):
            edge = Row("edge", formula, Relation.EQ, sp.S.Zero, sp.Dummy(real=True))
            inner = all_cases(_on_edge(program, edge))
            found = (
                each._replace(multipliers=None) for case in inner for each in case.found if not each.flaw
            )
            cases.append(
                Case("edge", (edge,), tuple(found), tuple(f for case in inner for f in case.families))
            )
    return tuple(cases)


def all_cases(program: Program) -> list[Case]:
    """Every local optimum is one of their candidates, or lies in one of their families."""
    return [*regular_cases(program), *irregular_cases(program)]
