"""Gomory's cutting planes: fractional cuts, and mixed-integer cuts where a row holds continuous variables."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, floor, lcm

from exactopt.methods.integer.branch import Relaxed, Search, fractional, without_limit
from exactopt.methods.integer.tree import IntegerSolution
from exactopt.methods.simplex.dual import reoptimise, same_basis
from exactopt.methods.simplex.primal import Pivoting
from exactopt.methods.simplex.solution import LinearSolution, read_solution
from exactopt.methods.simplex.solve import simplex
from exactopt.methods.simplex.standard import StandardForm, standard_form
from exactopt.methods.simplex.tableau import Tableau
from exactopt.methods.steps import Run, Step, quietly
from exactopt.model.linear import Affine, Constraint, LinearProgram, Relation
from exactopt.model.names import fresh
from exactopt.model.numbers import ONE, ZERO, Values
from exactopt.model.problem import Record, Sense
from exactopt.model.rewriting import extended

MOST_CUTS = 25
"""Cuts can make ever less progress. After these, branching finishes the job."""


@dataclass(frozen=True)
class Scaled(Step):
    """Rows on integer variables are multiplied to whole numbers, so that their slacks are integers too."""

    type = "scale"
    factors: Values

    def record(self) -> Record:
        return {"factors": self.factors}


@dataclass(frozen=True)
class Cut(Step):
    """The sum of `weights` times the non-basic columns is at least the fractional part of the row's value."""

    type = "cut"
    tableau: Tableau
    row: int
    weights: Values
    mixed: bool
    constraint: Constraint
    """The cut in the user's variables."""
    split: Constraint
    """An integer point meets this, or else exceeds it by at least 1; either way it meets the cut."""

    @property
    def is_move(self) -> bool:
        return True

    def record(self) -> Record:
        row = self.constraint
        return {
            "row": self.tableau.basic_names[self.row],
            "mixed": self.mixed,
            "terms": row.terms,
            "relation": row.relation,
            "rhs": row.rhs,
        }


@dataclass(frozen=True)
class CutsEnded(Step):
    type = "cuts_ended"
    stalled: bool


def _scales(problem: LinearProgram) -> dict[str, Fraction]:
    rows = (row for row in problem.constraints if set(row.terms) <= set(problem.integers))
    scales = {
        row.name: Fraction(lcm(row.rhs.denominator, *(a.denominator for a in row.terms.values())))
        for row in rows
    }
    return {name: scale for name, scale in scales.items() if scale != 1}


def _in_user_terms(form: StandardForm) -> dict[str, Affine]:
    """Each column as an expression. A free variable's first half stands for all of it, and its second for 0."""
    meanings = {}
    for name, (terms, constant) in form.substitutions.items():
        for k, (column, sign) in enumerate(terms.items()):
            meanings[column] = Affine({}) if k else Affine({name: sign}, -sign * constant)
    for slack in (column for column in form.columns if column.role != "decision"):
        row = form.equations[slack.equation].constraint
        meanings[slack.name] = Affine(row.terms, -row.rhs).times(-row.relation.sign)
    return meanings


def _cuts(problem: LinearProgram, tableau: Tableau) -> Iterator[Cut]:
    """One for each row whose basic variable is an integer variable of the user's but is not whole."""
    meanings, halves = _in_user_terms(tableau.form), tableau.form.halves()
    integers = set(problem.integers)
    whole = {
        column
        for column, (terms, constant) in meanings.items()
        if set(terms) <= integers
        and all(a.denominator == 1 for a in (*terms.values(), constant))
        and (column not in halves or halves[column] in integers)
    }

    def expressed(terms: Values) -> Affine:
        expression = Affine({})
        for column, a in terms.items():
            expression = expression.plus(meanings[column], a)
        return Affine(
            {x: expression.terms[x] for x in problem.names if x in expression.terms}, expression.constant
        )

    for i, basic in enumerate(tableau.basic_names):
        f0, entries = (
            tableau.rhs[i] % 1,
            {name: a for name, a in zip(tableau.names, tableau.rows[i], strict=True) if a},
        )
        rest = {
            name: a
            for name, a in entries.items()
            if name != basic and not (name in whole and a.denominator == 1)
        }
        if (
            not f0
            or basic not in whole
            or tableau.columns[tableau.basis[i]].role != "decision"
            or rest.keys() & halves.keys()
        ):
            continue
        mixed = not rest.keys() <= whole
        rounded = {
            n: Fraction(ceil(a) if mixed and a % 1 > f0 else floor(a))
            for n, a in entries.items()
            if n in whole
        }
        left = {name: a - rounded.get(name, ZERO) for name, a in rest.items()}
        weights = {name: a if a > 0 else -a * f0 / (1 - f0) for name, a in left.items()}
        name = fresh(
            f"cut{sum(row.name.startswith('cut') for row in problem.constraints) + 1}",
            {row.name for row in problem.constraints},
        )
        below, cut = expressed(rounded), expressed(weights)
        split = Constraint(name, below.terms, Relation.LE, floor(tableau.rhs[i]) - below.constant)
        yield Cut(
            tableau,
            i,
            weights,
            mixed,
            Constraint(name, cut.times(-1).terms, Relation.LE, cut.constant - f0) if mixed else split,
            split,
        )


def _derivation(problem: LinearProgram, cut: Cut) -> Run[Record]:
    """Multipliers that prove the cut on each side of its split. `problem` has the user's own rows, unscaled."""
    row, split, sides = cut.constraint, cut.split, []
    for side in (split, split._replace(relation=Relation.GE, rhs=split.rhs + 1)):
        worst = replace(extended(problem.relaxed(), [side]), sense=Sense.MAX, objective=Affine(row.terms))
        found = yield from quietly(simplex(worst))
        key, proof = ("farkas", found.farkas) if found.status == "infeasible" else ("duals", found.duals)
        sides.append({key: {name: y for name, y in proof.items() if y}})
    return {
        "name": row.name,
        "terms": row.terms,
        "rhs": row.rhs,
        "split": split.terms,
        "at": split.rhs,
        "sides": sides,
    }


def gomory(original: LinearProgram, most_nodes: int | None, rule: str = "dantzig") -> Run[IntegerSolution]:
    scales, proved, cuts = _scales(original), original, list[Record]()
    scaled = (row.times(scales.get(row.name, ONE)) for row in original.constraints)
    problem = replace(original, constraints=tuple(scaled))
    yield Relaxed()
    if scales:
        yield Scaled(scales)
    solution = yield from simplex(problem.relaxed(), Pivoting(rule))
    if solution.status == "unbounded":
        return (yield from without_limit(original, solution.ray, most_nodes))
    while solution.tableau and solution.status == "optimal" and len(cuts) < MOST_CUTS:
        cut = max(
            _cuts(problem, solution.tableau), key=lambda cut: cut.tableau.rhs[cut.row] % 1, default=None
        )
        if cut is None:
            break
        yield cut
        cuts.append((yield from _derivation(proved, cut)))
        problem, proved = extended(problem, [cut.constraint]), extended(proved, [cut.constraint])
        start = same_basis(solution.tableau, standard_form(problem.relaxed(), slack_basis=True))
        solution = read_solution((yield from reoptimise(start.tableau)))
    stalled = solution.status == "optimal" and bool(fractional(problem, solution.values))
    yield CutsEnded(stalled)
    search = Search(proved, most_nodes).run(_unscaled(solution, scales))
    found = yield from search if stalled else quietly(search)
    return replace(
        found, problem=original, cuts=cuts, cut_rows=proved.constraints[len(original.constraints) :]
    )


def _unscaled(solution: LinearSolution, scales: Values) -> LinearSolution:
    duals, farkas = (
        {name: y * scales.get(name, ONE) for name, y in part.items()}
        for part in (solution.duals, solution.farkas)
    )
    return replace(solution, duals=duals, farkas=farkas)
