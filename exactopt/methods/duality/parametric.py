"""The optimal value as a function of a parameter.

Solving at one value gives a proof that holds on a whole interval. What is left is covered in the same way, and
since there are only finitely many bases, this ends.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from exactopt.methods.duality.ranges import (
    Condition,
    Interval,
    basic_rates,
    cost_conditions,
    interval,
    rhs_conditions,
)
from exactopt.methods.simplex.solution import LinearSolution, shadow_prices
from exactopt.methods.simplex.solve import simplex
from exactopt.methods.simplex.standard import standard_form
from exactopt.methods.simplex.start import solved_for
from exactopt.methods.steps import Run, Solution, Status, Step, quietly
from exactopt.model.extended import ParametricProgram
from exactopt.model.linear import evaluate
from exactopt.model.numbers import ONE, ZERO, Values, total
from exactopt.model.problem import Record


@dataclass(frozen=True)
class Stretch(Step):
    """The solution at `sample` holds on `ends`, moving at these rates. If `open`, its proof may fail at an end."""

    type = "piece"
    problem: ParametricProgram
    sample: Fraction
    solution: LinearSolution
    conditions: list[Condition] | None
    ends: Interval
    point_rates: Values
    dual_rates: Values
    open: bool

    def covers(self, t: Fraction) -> bool:
        return t in self.ends and not (
            self.open and any(c + k * (t - self.sample) <= 0 for _, c, k in self.conditions or ())
        )

    def _line(self, values: Values, rates: Values) -> Record:
        slopes = {name: rates.get(name, ZERO) for name in values}
        return {
            "constant": {name: x - self.sample * slopes[name] for name, x in values.items()},
            "slope": slopes,
        }

    @property
    def line(self) -> tuple[Fraction, Fraction] | None:
        """The constant and the slope of the optimal value."""
        if self.solution.objective is None:
            return None
        point = {name: x + self.point_rates.get(name, ZERO) for name, x in self.solution.values.items()}
        slope = self.problem.at(self.sample + 1).objective.at(point) - self.solution.objective
        return self.solution.objective - slope * self.sample, slope

    def record(self) -> Record:
        tableau = self.solution.tableau
        return self.proof() | ({"basis": tableau.basic_names} if tableau and self.line else {})

    def proof(self) -> Record:
        solution, (low, high) = self.solution, self.ends.record()
        record: Record = {"from": low, "to": high, "status": solution.status}
        if solution.status == "infeasible":
            return record | {"multipliers": solution.farkas}
        record |= {
            "point": self._line(solution.values, self.point_rates),
        }
        return record | (
            {"ray": solution.ray} if solution.ray else {"duals": self._line(solution.duals, self.dual_rates)}
        )


class Piece(NamedTuple):
    ends: Interval
    status: Status
    line: tuple[Fraction, Fraction] | None

    def record(self) -> Record:
        line = dict(zip(("constant", "slope"), self.line, strict=True)) if self.line else {}
        return {**dict(zip(("from", "to"), self.ends.record(), strict=True)), "status": self.status, **line}


@dataclass(frozen=True)
class ValueFunction(Solution):
    problem: ParametricProgram
    stretches: list[Stretch]
    status: Status
    objective: Fraction | None = None

    @property
    def pieces(self) -> list[Piece]:
        """Neighbours on one line are merged."""
        pieces: list[Piece] = []
        for stretch in self.stretches:
            piece = Piece(stretch.ends, stretch.solution.status, stretch.line)
            if pieces and pieces[-1][1:] == piece[1:]:
                piece = piece._replace(ends=Interval(pieces.pop().ends.low, piece.ends.high))
            pieces.append(piece)
        return pieces

    def record(self) -> Record:
        certificate = {"type": "stretches", "stretches": [stretch.proof() for stretch in self.stretches]}
        return {
            "parameter": self.problem.parameter,
            "pieces": [p.record() for p in self.pieces],
            "certificate": certificate,
        }


def _margin(problem: ParametricProgram, solution: LinearSolution) -> Condition:
    """By how much a Farkas combination is a contradiction."""
    combination = solution.problem.combination(solution.farkas)
    least = total(
        a * (v.bound(-a) or ZERO) for v in solution.problem.variables if (a := combination.terms.get(v.name))
    )
    return Condition("", least - combination.constant, -evaluate(problem.rhs_slopes, solution.farkas))


def _stretch(problem: ParametricProgram, t: Fraction, gap: Interval) -> Run[Stretch]:
    solution = yield from quietly(simplex(problem.at(t)))
    tableau, costs, sign = solution.tableau, problem.objective_slope.terms, problem.base.sense.sign
    assert tableau
    conditions: list[Condition] | None
    point_rates: Values = {}
    dual_rates: Values = {}
    if solution.status == "infeasible":
        conditions = [_margin(problem, solution)] if problem.rhs_slopes and not problem.base.crossed() else []
    elif costs and solution.ray:
        gain = evaluate(solution.problem.objective.terms, solution.ray)
        conditions = [Condition("", sign * gain, sign * evaluate(costs, solution.ray))]
    elif costs:
        conditions = cost_conditions(tableau, costs)
        later = shadow_prices(solved_for(standard_form(problem.at(t + 1)), tableau.basic_names))
        dual_rates = {name: y - shadow_prices(tableau)[name] for name, y in later.items()}
    else:
        conditions = rhs_conditions(tableau, problem.rhs_slopes)
        rates = zip(tableau.basic_names, basic_rates(tableau, problem.rhs_slopes) or (), strict=False)
        point_rates = tableau.form.direction(dict.fromkeys(tableau.names, ZERO) | dict(rates))
    is_open = solution.status == "infeasible" or bool(costs and solution.ray)
    return Stretch(
        problem,
        t,
        solution,
        conditions,
        interval(conditions).moved(t).within(gap),
        point_rates,
        dual_rates,
        is_open,
    )


def _inside(gap: Interval) -> Fraction:
    low, high = gap
    if low is None:
        return ZERO if high is None else high - ONE
    return low + ONE if high is None else (low + high) / 2


def _cover(problem: ParametricProgram, gap: Interval) -> Run[list[Stretch]]:
    stretch = yield from _stretch(problem, _inside(gap), gap)
    low, high = stretch.ends
    left = (yield from _cover(problem, Interval(gap.low, low))) if low != gap.low else []
    right = (yield from _cover(problem, Interval(high, gap.high))) if high != gap.high else []
    return [*left, stretch, *right]


def value_function(problem: ParametricProgram) -> Run[ValueFunction]:
    found = yield from _cover(problem, Interval(problem.low, problem.high))
    stretches = [
        stretch for stretch in found if stretch.ends.low is None or stretch.ends.low != stretch.ends.high
    ]
    for t in sorted({end for stretch in found for end in stretch.ends if end is not None}):
        if not any(stretch.covers(t) for stretch in stretches):
            position = sum(s.ends.high is not None and s.ends.high <= t for s in stretches)
            stretches.insert(position, (yield from _stretch(problem, t, Interval(t, t))))
    yield from stretches
    statuses = {stretch.solution.status for stretch in stretches}
    return ValueFunction(
        problem,
        stretches,
        "optimal" if "optimal" in statuses else "unbounded" if "unbounded" in statuses else "infeasible",
    )
