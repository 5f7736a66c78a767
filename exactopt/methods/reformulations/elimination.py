"""Eliminating a free variable by substitution, instead of splitting it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction

from exactopt.methods.simplex.solution import LinearSolution
from exactopt.methods.steps import IllegalMoveError, Objection, Run, Step
from exactopt.model.linear import Affine, Constraint, LinearProgram, Variable, evaluate
from exactopt.model.names import fresh
from exactopt.model.numbers import ONE, ZERO, Values
from exactopt.model.problem import Record


@dataclass(frozen=True)
class NotEliminable(Objection):
    name: str
    free: bool


@dataclass(frozen=True)
class Eliminated(Step):
    """An inequality is first made an equation by the new variable `slack`."""

    type = "eliminate"
    name: str
    row: Constraint
    slack: str | None
    meaning: Affine
    program: LinearProgram

    def record(self) -> Record:
        return {"variable": self.name, "constraint": self.row.name}


@dataclass(frozen=True)
class Restored(Step):
    type = "map_back"
    start: Eliminated
    value: Fraction


def _substituted(problem: LinearProgram, name: str) -> Eliminated:
    rows = sorted(
        (row for row in problem.constraints if name in row.terms), key=lambda row: row.relation.sign != 0
    )
    free = problem.variables[problem.names.index(name)].free
    if not rows or not free:
        raise IllegalMoveError(NotEliminable(name, free))
    row = rows[0]
    slack = fresh(f"s{problem.constraints.index(row) + 1}", problem.names) if row.relation.sign else None
    equation = Affine({**row.terms, **({slack: Fraction(row.relation.sign)} if slack else {})}, -row.rhs)

    def without(expression: Affine) -> Affine:
        return expression.plus(equation, -expression.terms.get(name, ZERO) / row.terms[name])

    others = ((other, without(Affine(other.terms))) for other in problem.constraints if other is not row)
    program = replace(
        problem,
        objective=without(problem.objective),
        constraints=tuple(
            other._replace(terms=left.terms, rhs=other.rhs - left.constant) for other, left in others
        ),
        variables=(*(v for v in problem.variables if v.name != name), *([Variable(slack)] if slack else [])),
        unsigned=(),
    )
    return Eliminated(name, row, slack, without(Affine({name: ONE})), program)


def eliminate(
    problem: LinearProgram, name: str, solve: Callable[[LinearProgram], Run[LinearSolution]]
) -> Run[LinearSolution]:
    yield (start := _substituted(problem, name))
    found = yield from solve(start.program)

    def point(values: Values, shift: Fraction) -> Values:
        return {
            x: evaluate(start.meaning.terms, values) + shift if x == name else values[x]
            for x in problem.names
        }

    def multipliers(others: Values, cost: Fraction) -> Values:
        """The used row's multiplier is the one that prices the free variable exactly."""
        own = (cost - problem.combination(others).terms.get(name, ZERO)) / start.row.terms[name]
        return {row.name: others.get(row.name, own) for row in problem.constraints}

    if found.status == "infeasible":
        return LinearSolution(problem, "infeasible", farkas=multipliers(found.farkas, ZERO))
    values = point(found.values, start.meaning.constant)
    yield Restored(start, values[name])
    if found.status == "unbounded":
        return LinearSolution(problem, "unbounded", values=values, ray=point(found.ray, ZERO))
    return LinearSolution(
        problem, "optimal", found.objective, values, multipliers(found.duals, problem.cost(name))
    )
