"""An extended program as linear ones. A method shows this rewriting; a certificate repeats it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, count, islice
from math import comb
from typing import NamedTuple

from exactopt.model.extended import Choice, ExtendedProgram
from exactopt.model.linear import Affine, Constraint, LinearProgram, Relation, Variable, combine
from exactopt.model.names import fresh
from exactopt.model.numbers import ONE, ZERO
from exactopt.model.problem import Sense

_MOST_COMPANIES = 40


def extended(
    program: LinearProgram, rows: Sequence[Constraint], variables: Sequence[Variable] = ()
) -> LinearProgram:
    """With more rows, renamed where their names are taken, and more variables."""
    taken, added = {row.name for row in program.constraints}, []
    for row in rows:
        added.append(row._replace(name=fresh(row.name, taken)))
        taken.add(added[-1].name)
    return replace(
        program, constraints=(*program.constraints, *added), variables=(*program.variables, *variables)
    )


def _binaries(program: LinearProgram, wanted: int) -> list[Variable]:
    names = (f"b{k}" for k in count(1) if f"b{k}" not in program.names)
    return [Variable(name, ZERO, ONE, True) for name in islice(names, wanted)]


def linear_cases(problem: ExtendedProgram) -> list[LinearProgram]:
    """The definitions and value sets rewritten; the choices are still to come. The best case is the answer."""
    program = replace(problem.base, unsigned=())
    for definition in (d for d in problem.definitions if not d.by_cases):
        name, relation = definition.name, Relation.of(-definition.sign)
        rows = [
            Constraint(
                f"{name}_{k}", combine([(1, {name: ONE}), (-1, piece.terms)]), relation, piece.constant
            )
            for k, piece in enumerate(definition.pieces, 1)
        ]
        program = extended(program, rows, [Variable(name, ZERO if definition.operator == "abs" else None)])
    for name, values in problem.value_sets.items():
        binaries = _binaries(program, len(values))
        weights = {b.name: value for b, value in zip(binaries, values, strict=True)}
        rows = [
            Constraint(f"{name}_value", combine([(1, {name: ONE}), (-1, weights)]), Relation.EQ, ZERO),
            Constraint(f"{name}_one", dict.fromkeys(weights, ONE), Relation.EQ, ONE),
        ]
        program = extended(program, rows, binaries)
    for definition in (d for d in problem.definitions if d.by_cases):
        weight = program.cost(definition.name)
        rest = program.objective.plus(Affine({definition.name: weight}), -1)
        return [replace(program, objective=rest.plus(piece, weight)) for piece in definition.pieces]
    return [program]


class Switched(NamedTuple):
    """An inequality that holds if its option is chosen, and may be broken by up to M if not."""

    choice: Choice
    option: int
    row: Constraint

    def violations(self, program: LinearProgram) -> Iterator[LinearProgram]:
        """The LPs whose largest optimum is the smallest valid M: when this option fails, enough others hold."""
        others = [option for k, option in enumerate(self.choice.options) if k != self.option]
        needed = self.choice.needed if comb(len(others), self.choice.needed) <= _MOST_COMPANIES else 0
        violation = Affine(self.row.terms, -self.row.rhs).times(self.row.relation.sign)
        for company in combinations(others, needed):
            holding = extended(program.relaxed(), [row for option in company for row in option])
            yield replace(holding, sense=Sense.MAX, objective=violation)


def switched(problem: ExtendedProgram) -> list[Switched]:
    """An equation is two inequalities."""
    return [
        Switched(choice, k, row._replace(relation=relation))
        for choice in problem.choices
        for k, option in enumerate(choice.options)
        for row in option
        for relation in ([row.relation] if row.relation.sign else [Relation.LE, Relation.GE])
    ]


def with_binaries(
    program: LinearProgram, problem: ExtendedProgram, sizes: Sequence[Fraction]
) -> LinearProgram:
    """`sizes` has an M for each switched row. Either/or takes one binary; more options take one each."""
    for choice in problem.choices:
        pair = (choice.needed, len(choice.options)) == (1, 2)
        binaries = _binaries(program, 1 if pair else len(choice.options))
        off = [Affine({b.name: -ONE}, ONE) for b in binaries] + [Affine({binaries[0].name: ONE})] * pair
        rows = []
        for (owner, option, row), m in zip(switched(problem), sizes, strict=True):
            if owner is choice:
                left = Affine(row.terms).plus(off[option], -row.relation.sign * m)
                rows.append(Constraint(row.name, left.terms, row.relation, row.rhs - left.constant))
        if not pair:
            rows.append(
                Constraint(choice.name, {b.name: ONE for b in binaries}, Relation.GE, Fraction(choice.needed))
            )
        program = extended(program, rows, binaries)
    return program
