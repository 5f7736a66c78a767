"""The dual of a linear program, and complementary slackness."""

from dataclasses import dataclass, replace
from fractions import Fraction

from exactopt.methods.simplex.solution import LinearSolution, Remarked
from exactopt.methods.simplex.solve import simplex
from exactopt.methods.simplex.standard import rewrite, standard_form
from exactopt.methods.steps import Run, Step, quietly
from exactopt.model import algebra
from exactopt.model.linear import Affine, Constraint, LinearProgram, Relation, Variable
from exactopt.model.numbers import ZERO, Values
from exactopt.model.problem import Record, Sense
from exactopt.model.rewriting import extended


def variable_sign(variable: Variable) -> int:
    """+1 for x >= 0, -1 for x <= 0, 0 for a free variable."""
    return 1 if variable.lower is not None else -1 if variable.upper is not None else 0


def with_signs_only(problem: LinearProgram) -> LinearProgram:
    """The rules of duality know signs, so any other bound becomes a constraint."""
    variables = [
        Variable(v.name) if v.lower == 0 else Variable(v.name, None, v.upper if v.upper == 0 else None)
        for v in problem.variables
    ]
    signed = replace(problem, variables=tuple(variables))
    signs = signed.bounds()
    rows = [row for row in problem.bounds() if row not in signs]
    return extended(
        signed,
        [
            row._replace(name=f"{next(iter(row.terms))}_{'max' if row.relation is Relation.LE else 'min'}")
            for row in rows
        ],
    )


def dual_of(original: LinearProgram, stem: str = "y") -> LinearProgram:
    """A variable for each constraint, in order, and a constraint named after each variable."""
    problem = with_signs_only(original)
    rows, sense = {f"{stem}{i}": row for i, row in enumerate(problem.constraints, 1)}, problem.sense.sign
    columns: dict[str, dict[str, Fraction]] = {name: {} for name in problem.names}
    for y, row in rows.items():
        for name, a in row.terms.items():
            columns[name][y] = a
    bounds = {1: (ZERO, None), 0: (None, None), -1: (None, ZERO)}
    return LinearProgram(
        problem.sense.opposite,
        Affine({y: row.rhs for y, row in rows.items() if row.rhs}, problem.objective.constant),
        tuple(
            Constraint(v.name, columns[v.name], Relation.of(-sense * variable_sign(v)), problem.cost(v.name))
            for v in problem.variables
        ),
        tuple(Variable(y, *bounds[sense * row.relation.sign]) for y, row in rows.items()),
        "w" if problem.objective_name != "w" else "z",
        is_relaxation=problem.is_relaxation,
        warnings=problem.warnings,
    )


def symmetric_form(problem: LinearProgram) -> LinearProgram:
    """Non-negative variables, and every row <= for a maximum or >= for a minimum."""
    substitutions, wanted = standard_form(problem).substitutions, problem.sense.sign
    rows = []
    for row in problem.constraints:
        for factor in (row.relation.sign * wanted,) if row.relation.sign else (1, -1):
            left = rewrite(Affine(row.terms), substitutions).times(factor)
            rows.append(Constraint(row.name, left.terms, Relation.of(wanted), factor * row.rhs))
    variables = tuple(Variable(name) for meaning in substitutions.values() for name in meaning.terms)
    empty = LinearProgram(
        problem.sense, rewrite(problem.objective, substitutions), (), variables, problem.objective_name
    )
    return extended(empty, rows)


@dataclass(frozen=True)
class Derived(Step):
    type = "dual"
    original: LinearProgram
    primal: LinearProgram
    dual: LinearProgram
    symmetric: LinearProgram | None


@dataclass(frozen=True)
class Verdict(Step):
    """A claimed point, judged by complementary slackness."""

    type = "point"
    derived: Derived
    point: Values
    broken: Constraint | None = None
    zero: tuple[str, ...] = ()
    tight: tuple[Constraint, ...] = ()
    """The dual variables that must be 0, and the dual constraints that must hold with equality."""
    duals: Values | None = None
    """A solution of those conditions: a feasible one if there is any, else the only one if it is unique."""
    optimal: bool = False

    def record(self) -> Record:
        return {
            "values": self.point,
            "feasible": self.broken is None,
            "optimal": self.optimal,
            "duals": self.duals,
        }


def judge(derived: Derived, point: Values) -> Run[Verdict]:
    primal, dual = derived.primal, derived.dual
    if broken := derived.original.broken_by(point):
        return Verdict(derived, point, broken)
    zero = tuple(y for y, row in zip(dual.names, primal.constraints, strict=True) if row.slack(point))
    tight = tuple(
        row._replace(relation=Relation.EQ)
        for row in dual.constraints
        if point[row.name] or not row.relation.sign
    )
    variables = tuple(Variable(v.name, ZERO, ZERO) if v.name in zero else v for v in dual.variables)
    found = yield from quietly(
        simplex(extended(replace(dual, sense=Sense.MAX, objective=Affine({}), variables=variables), tight))
    )
    if found.status == "optimal":
        return Verdict(derived, point, None, zero, tight, found.values, True)
    unknown = [y for y in dual.names if y not in zero]
    matrix = [[row.terms.get(y, ZERO) for y in unknown] for row in tight]
    only = (
        algebra.solve(matrix, [row.rhs for row in tight], len(unknown))
        if algebra.rank(matrix) == len(unknown)
        else None
    )
    duals = None if only is None else dict.fromkeys(dual.names, ZERO) | dict(zip(unknown, only, strict=True))
    return Verdict(derived, point, None, zero, tight, duals)


@dataclass(frozen=True)
class DualSolution(Remarked):
    derived: Derived
    text: str
    verdict: Verdict | None

    def remarks(self) -> Record:
        return {"problem": self.text, "derived": "dual"} | (
            {"point": self.verdict.record()} if self.verdict else {}
        )


def work_dual(
    derived: Derived, text: str, solving: Run[LinearSolution], point: Values | None
) -> Run[DualSolution]:
    yield derived
    solution = yield from solving
    return DualSolution(
        solution, derived, text, None if point is None else (yield from judge(derived, point))
    )
