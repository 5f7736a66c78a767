"""Whether a function is convex, and how strongly."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations, islice, product
from typing import Literal, NamedTuple

import sympy as sp

from exactopt.calculus.curvature import Reason, convex, convex_domain, is_smooth
from exactopt.calculus.matrices import diagonalised, eigenvalues, gradient, hessian
from exactopt.calculus.numbers import Expr, Point, at, between, in_order, sign
from exactopt.calculus.program import Program, Row
from exactopt.calculus.region import Region
from exactopt.calculus.roots import tidy
from exactopt.calculus.trees import Condition, saved
from exactopt.calculus.univariate import least
from exactopt.methods.nonlinear.steps import point_record
from exactopt.methods.steps import Run, Solution, Status, Step
from exactopt.model.errors import UndecidedError
from exactopt.model.problem import Record

Verdict = Literal["convex", "concave", "affine", "neither", "unknown"]
_TRIALS = tuple(
    map(
        sp.Rational,
        ("0", "1", "-1", "2", "-2", "1/2", "-1/2", "3", "-3", "1/10", "-1/10", "10", "-10", "100"),
    )
)
_MOST_POINTS = 400


class Bend(NamedTuple):
    """d^T H d at a point."""

    point: Point
    direction: Sequence[Expr]
    value: Expr


class Chord(NamedTuple):
    """The value halfway between two points, beside the average of theirs."""

    ends: tuple[Point, Point]
    middle: Expr
    average: Expr


@dataclass(frozen=True)
class Differentiated(Step):
    type = "derivatives"
    program: Program
    gradient: Sequence[Expr]
    hessian: Expr

    def record(self) -> Record:
        return {
            "gradient": list(map(saved, self.gradient)),
            "hessian": [list(map(saved, row)) for row in self.hessian.tolist()],
        }


@dataclass(frozen=True)
class Curvature(Solution):
    """`spectrum` is the least and the greatest that an eigenvalue of the Hessian can be or come near."""

    program: Program
    verdict: Verdict
    reason: Reason | None
    spectrum: tuple[Expr, Expr] | None
    witnesses: Sequence[Bend | Chord]
    rows: Sequence[tuple[Row, bool]]
    """Each constraint, and whether its points are shown to form a convex set."""
    status: Status = "unproved"

    @property
    def is_answer(self) -> bool:
        return self.verdict != "unknown"

    @property
    def alpha(self) -> Expr | None:
        """Of a concave function, that of its negative."""
        if self.spectrum is None or self.verdict in ("neither", "unknown"):
            return None
        return -self.spectrum[1] if self.verdict == "concave" else self.spectrum[0]

    @property
    def beta(self) -> Expr | None:
        beta = self.spectrum and max(-self.spectrum[0], self.spectrum[1], key=in_order)
        return beta if beta is not None and beta.is_finite else None

    def conclusion(self) -> Record:
        known = {key: saved(e) for key, e in (("alpha", self.alpha), ("beta", self.beta)) if e is not None}
        witnesses = [
            {
                "point": point_record(w.point),
                "direction": list(map(saved, w.direction)),
                "curvature": saved(w.value),
            }
            if isinstance(w, Bend)
            else {
                "ends": list(map(point_record, w.ends)),
                "middle": saved(w.middle),
                "average": saved(w.average),
            }
            for w in self.witnesses
        ]
        return {"convexity": self.verdict, **known, **({"witnesses": witnesses} if witnesses else {})}


def spectrum(matrix: Expr, region: Region) -> tuple[Expr, Expr] | None:
    """Found where only the diagonal varies, each entry with a variable of its own: eigenvalues rise with it."""
    diagonal = list(matrix.diagonal())
    varying = [x for entry in diagonal for x in entry.free_symbols]
    if (matrix - sp.diag(*diagonal)).free_symbols or len(varying) > len(set(varying)):
        return None
    if any(len(formula.free_symbols) > 1 for formula, _ in region.facts) and varying:
        return None
    ends = []
    with suppress(UndecidedError):
        for way in (1, -1):
            extremes = [
                e if e.is_number else way * least(way * e, min(e.free_symbols, key=str), region).value
                for e in diagonal
            ]
            finite = [k for k, e in enumerate(extremes) if e.is_finite]
            extreme = matrix - sp.diag(*diagonal) + sp.diag(*extremes)
            ends.append(
                eigenvalues(extreme)[0 if way > 0 else -1] if len(finite) == len(diagonal) else -way * sp.oo
            )
        return ends[0], ends[1]
    return None


def simple_points(variables: Sequence[Expr], region: Region) -> Iterator[Point]:
    """Simple ones first."""
    menus = []
    for x in variables:
        low, high = region[x][:2]
        middle = between(low, high) if low != high else low
        near = [end + (middle - end) / k for end in (low, high) if end.is_finite for k in (2, 10, 1000)]
        menus.append([v for v in dict.fromkeys([*_TRIALS, middle, *near]) if region[x].interior().holds(v)])
    seen = set()
    for size in (2, 3, 5, 9, 25):
        for values in islice(product(*(menu[:size] for menu in menus)), _MOST_POINTS):
            if values not in seen and region.holds(point := dict(zip(variables, values, strict=True))):
                seen.add(values)
                yield point


def _bends(matrix: Expr, points: Sequence[Point]) -> Iterator[tuple[int, Bend | Chord]]:
    for point in points:
        with suppress(ArithmeticError):
            there = matrix.applyfunc(lambda e, point=point: at(e, point))
            for d, side in diagonalised(there):
                whole = d * sp.ilcm(1, *(entry.q for entry in d if entry.is_Rational))
                yield side, Bend(point, list(map(tidy, whole)), tidy((whole.T * there * whole)[0]))


def _chords(e: Expr, points: Sequence[Point], region: Region) -> Iterator[tuple[int, Bend | Chord]]:
    for one, other in combinations(points[:30], 2):
        with suppress(ArithmeticError):
            if region.holds(half := {x: (one[x] + other[x]) / 2 for x in one}):
                middle, average = at(e, half), (at(e, one) + at(e, other)) / 2
                yield sign(average - middle), Chord((one, other), middle, average)


def _witnesses(program: Program, matrix: Expr | None, region: Region) -> list[Bend | Chord]:
    """One that it is not convex and one that it is not concave, as far as they are found."""
    inner = Region(region.intervals).given(Condition(e, allowed - {0}) for e, allowed in region.facts)
    points, found = (
        list(islice(simple_points(program.variables, inner), _MOST_POINTS)),
        dict[int, Bend | Chord](),
    )
    flat = any(region[x].low == region[x].high for x in program.variables)
    for search in (
        () if matrix is None or flat else _bends(matrix, points),
        _chords(program.objective, points, region),
    ):
        for side, witness in search:
            if side and len(found | {side: found.setdefault(side, witness)}) == 2:
                return [found[-1], found[1]]
    return []


def _shape(e: Expr, program: Program, region: Region | None) -> tuple[Verdict, Reason | None]:
    for way, verdict in ((1, "convex"), (-1, "concave")):
        if region is not None and (reason := convex(way * e, program.variables, region)):
            return "affine" if reason == "affine" else "convex" if verdict == "convex" else "concave", reason
    return "unknown", None


def convexity(program: Program) -> Run[Curvature]:
    """On the domain: where the formulas are defined, and the signs and linear inequalities hold."""
    f, variables, matrix = program.objective, program.variables, None
    if is_smooth(f):
        matrix = hessian(f, variables).applyfunc(tidy)
        yield Differentiated(program, list(map(tidy, gradient(f, variables))), matrix)
    domain = program.polyhedron.given(program.domain)
    for stated in dict.fromkeys([program.box, program.polyhedron]):
        region = convex_domain(program.domain, variables, stated)
        if (shape := _shape(f, program, region))[1]:
            break
    verdict, reason = shape
    witnesses = [] if reason else _witnesses(program, matrix, domain)
    wanted = {1: "convex", -1: "concave", 0: "affine"}
    rows = [
        (row, _shape(row.left, program, region)[0] in ("affine", wanted[row.relation.sign]))
        for row in program.rows
    ]
    ends = None if matrix is None or region is None else spectrum(matrix, domain)
    return Curvature(program, "neither" if witnesses else verdict, reason, ends, witnesses, rows)
