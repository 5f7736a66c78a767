"""Statements to a problem."""

from exactopt.formats.language.linearise import linearise
from exactopt.formats.language.parser import Parser
from exactopt.formats.language.scope import Scope
from exactopt.formats.language.syntax import Comparison
from exactopt.formats.source import Source
from exactopt.model.errors import InputError
from exactopt.model.expressions import difference
from exactopt.model.linear import Constraint, LinearProgram
from exactopt.model.problem import Problem


def read_program(source: Source) -> Problem:
    scope = Scope(list(Parser(source).statements()), source)
    objective = linearise(scope.objective.expression)
    constraints = tuple(_constraint(row) for row in scope.rows)
    variables = scope.variables()
    if not variables:
        mend = "Name the unknowns, as in 'max 3x + 2y'. A term such as 3e1 is the number 30; write 3*e1."
        raise InputError("the problem has no variables", scope.objective.expression.place, mend)
    return LinearProgram(
        scope.objective.sense,
        objective,
        constraints,
        variables,
        scope.objective.name,
        scope.unsigned(),
        warnings=source.warnings,
    )


def _constraint(row: Comparison) -> Constraint:
    moved = linearise(difference(row.left, row.right))
    return Constraint(row.label.name if row.label else "", moved.terms, row.relation, -moved.constant)
