"""The solution by ranges of a parameter.

Each case is solved with the parameter as a symbol. Its range is then cut wherever a condition of a candidate can
change its sign, or two candidates tie, so that one value in each part speaks for the whole part.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from typing import NamedTuple

import sympy as sp

from exactopt.calculus.cases import Case, Found, irregular_cases, regular_cases
from exactopt.calculus.compactness import is_compact
from exactopt.calculus.equations import zeros
from exactopt.calculus.numbers import (
    Expr,
    UndefinedError,
    at,
    between,
    compare,
    distinct,
    in_order,
    is_identically_zero,
    sign,
)
from exactopt.calculus.program import Program
from exactopt.calculus.region import Interval
from exactopt.calculus.roots import tidy
from exactopt.calculus.sufficiency import conflict, runs_away, sufficiency
from exactopt.calculus.trees import conditions, saved, to_tree
from exactopt.methods.nonlinear.curves import escape
from exactopt.methods.nonlinear.lagrange import worked
from exactopt.methods.nonlinear.steps import Conclusion, Irregular, Solved, found_record, trees
from exactopt.methods.steps import Run, Solution, Status, quietly
from exactopt.model.problem import Record


class Piece(NamedTuple):
    """`sample` is the problem solved afresh at the value `trial`."""

    interval: Interval
    status: Status
    best: Found | None
    by_sufficiency: bool
    trial: Expr
    sample: Conclusion


@dataclass(frozen=True)
class ByRanges(Solution):
    program: Program
    pieces: Sequence[Piece]
    status: Status
    objective: None = None

    def record(self) -> Record:
        pieces, samples = [], []
        for (low, high, *open_ends), status, best, _, trial, sample in self.pieces:
            closed = [
                bool(end.is_finite) and not is_open
                for end, is_open in zip((low, high), open_ends, strict=True)
            ]
            ends = {"from": saved(low), "to": saved(high), "closed": closed, "status": status}
            pieces.append(ends | (found_record(self.program, best) if best else {}))
            formulas = {"objective": to_tree(best.value), "point": trees(best.point)} if best else {}
            samples.append({"at": to_tree(trial), "result": sample.conclusion(), **formulas})
        return {"pieces": pieces, "certificate": {"type": "samples", "samples": samples}}


def _cuts(program: Program, cases: Sequence[Case], found: Sequence[Found], ties: bool) -> list[Expr]:
    """Ties matter only where candidates have to be compared."""
    b, families = program.parameter, [family for case in cases for family in case.families]
    values = [
        *(each.value for each in found),
        *(level for family in families for level in family.levels or ()),
    ]
    formulas = {e for each in found for e, _ in (*program.requirements(*each[:2]), *conditions(each.value))}
    formulas |= {one - other for one, other in combinations(set(values), 2) if ties}
    formulas |= {e for family in families for e in family.rest} | {formula for formula, _ in program.domain}
    inner = (e for e in sp.ordered(formulas) if e.free_symbols == {b} and not is_identically_zero(e))
    whole = program.outer[b]
    return distinct([whole.low, *(x for e in inner for x in zeros(e, b) if whole.holds(x)), whole.high])


def _at_value(program: Program, found: Found, value: Expr) -> Expr | None:
    """The objective, if it is a candidate at this value."""
    with suppress(UndefinedError):
        fixed, given = program.with_parameter(value), {program.parameter: value}
        point = {x: at(e, given) for x, e in found.point.items()}
        if any(fixed.infeasibilities(point)):
            return None
        if found.multipliers is not None:
            multipliers = {m: at(e, given) for m, e in found.multipliers.items()}
            if any(fixed.misfits(point, multipliers)) or any(fixed.unsteady(point, multipliers)):
                return None
        return at(fixed.objective, point)
    return None


def _simplified(found: Found, b: Expr, interval: Interval) -> Found:
    """With what the interval says about the parameter's sign."""
    way = 1 if sign(interval.low) >= 0 else -1 if sign(interval.high) <= 0 else 0
    size = sp.Dummy(positive=True)

    def shorter(e: Expr) -> Expr:
        return (
            min(e, tidy(e.xreplace({b: way * size})).xreplace({size: way * b}), key=sp.count_ops)
            if way
            else e
        )

    point, multipliers = (part and {x: shorter(e) for x, e in part.items()} for part in found[:2])
    return Found(point or {}, multipliers, shorter(found.value))


def _inside(program: Program, interval: Interval, cases: Sequence[Case], complete: bool) -> Run[Piece]:
    """`complete` says that the irregular cases are there too."""
    b, way, trial = program.parameter, program.sense.sign, between(interval.low, interval.high)
    local = replace(program, outer=program.outer.with_interval(b, interval))
    sample = yield from quietly(worked(program.with_parameter(trial)))
    valued = [
        (value, each) for each in _found(cases) if (value := _at_value(program, each, trial)) is not None
    ]
    value, best = max(valued, key=lambda pair: in_order(way * pair[0]), default=(None, None))
    families = [f for case in cases for f in case.families if not any(e.free_symbols == {b} for e in f.rest)]
    complete = complete and all(f.levels is not None for f in families)
    for level in (level for family in families for level in family.levels or ()):
        with suppress(UndefinedError):
            reached = at(level, {b: trial})
            complete = complete and best is not None and way * compare(reached, value) <= 0
    if sample.curve and (runs_away(local, *sample.curve[:3]) or escape(local)):
        return Piece(interval, "unbounded", None, False, trial, sample)
    if best is None:
        empty = sample.status == "infeasible" and (conflict(local) or (complete and is_compact(local)))
        return Piece(interval, "infeasible" if empty else "unproved", None, False, trial, sample)
    best = _simplified(best, b, interval)
    sufficient = best.multipliers is not None and bool(sufficiency(local, best.point, best.multipliers))
    proved = sample.status == "optimal" and (sufficient or (complete and is_compact(local, best.value)))
    return Piece(interval, "optimal" if proved else "unproved", best, sufficient, trial, sample)


def _found(cases: Sequence[Case]) -> list[Found]:
    return [each for case in cases for each in case.found if not each.flaw]


def _reaches(program: Program, piece: Piece, end: Piece) -> bool:
    """Whether a piece's formulas hold at its end too."""
    if piece.status != end.status or piece.best is None or end.best is None:
        return piece.status == end.status
    value = _at_value(program, piece.best, end.trial)
    with suppress(UndefinedError):
        own = at(piece.best.value, {program.parameter: end.trial})
        return value is not None and not compare(value, end.best.value) and not compare(own, value)
    return False


def _same(one: Piece, other: Piece) -> bool:
    if one.status != other.status or one.best is None or other.best is None:
        return one.status == other.status and one.best is other.best
    return all(is_identically_zero(e - other.best.point[x]) for x, e in one.best.point.items())


def _joined(program: Program, inner: Sequence[Piece], ends: dict[Expr, Piece]) -> Iterator[Piece]:
    pieces: list[Piece] = []
    for piece in inner:
        low, high = piece.interval[:2]
        closed = [end in ends and _reaches(program, piece, ends[end]) for end in (low, high)]
        piece = piece._replace(interval=Interval(low, high, not closed[0], not closed[1]))
        covered = bool(pieces) and not pieces[-1].interval.open_high
        if covered and closed[0] and _same(before := pieces[-1], piece):
            whole = before.interval._replace(high=high, open_high=not closed[1])
            pieces[-1] = before._replace(
                interval=whole, by_sufficiency=before.by_sufficiency and piece.by_sufficiency
            )
            continue
        pieces += [ends[low], piece] if low in ends and not (covered or closed[0]) else [piece]
    yield from pieces
    last = program.outer[program.parameter].high
    if last in ends and (not pieces or pieces[-1].interval.open_high):
        yield ends[last]


def _pieces(program: Program, cases: Sequence[Case], complete: bool) -> Run[list[Piece]]:
    cuts, inner, ends = _cuts(program, cases, _found(cases), complete), [], {}
    for low, high in pairwise(cuts):
        inner.append((yield from _inside(program, Interval(low, high, True, True), cases, complete)))
    for cut in (cut for cut in cuts if cut.is_finite and program.outer[program.parameter].holds(cut)):
        with suppress(UndefinedError):
            end = yield from quietly(worked(program.with_parameter(cut)))
            ends[cut] = Piece(Interval(cut, cut), end.status, end.best, bool(end.sufficiency), cut, end)
    return list(_joined(program, inner, ends))


def by_ranges(program: Program) -> Run[ByRanges]:
    cases: list[Case] = []
    for complete in (False, True):
        if complete:
            cases += irregular_cases(program)
            yield Irregular(program, irregular_cases(program))
        for case in () if complete else regular_cases(program):
            cases.append(case)
            yield Solved(program, case)
        pieces = yield from _pieces(program, cases, complete)
        if "unproved" not in (statuses := {piece.status for piece in pieces}):
            break
    order: tuple[Status, ...] = ("unproved", "optimal", "unbounded", "infeasible")
    return ByRanges(program, pieces, next((status for status in order if status in statuses), "unproved"))
