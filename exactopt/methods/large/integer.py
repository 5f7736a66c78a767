"""Branch and bound with no steps. Floats choose the branches, and exact multipliers close every leaf."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import floor

from gmpy2 import mpq

from exactopt.methods.integer.branch import fractional, unbounded_if_feasible
from exactopt.methods.integer.tree import IntegerSolution, Node
from exactopt.methods.large.guess import Estimate, Relaxation
from exactopt.methods.large.linear import multipliers, solve_large
from exactopt.methods.large.sparse import Sparse, SparseProgram, fraction, rational
from exactopt.methods.steps import PULSE, LimitError, Run
from exactopt.model.linear import Affine, Constraint, LinearProgram, Relation, Variable, split_on
from exactopt.model.numbers import ONE, Values

_GRID = 2**30
"""Guessed prices are rounded to multiples of its inverse."""


class Search:
    """Depth first. Values are those of the sparse program, which minimises and has no constant."""

    def __init__(self, problem: LinearProgram, most_nodes: int | None, seconds: float | None) -> None:
        self.problem, self.most_nodes, self.seconds = problem, most_nodes, seconds
        self.relaxed, self.program = problem.relaxed(), SparseProgram(problem)
        self.floats, self.step = Relaxation(self.program, seconds), problem.objective_step()
        self.integers = [j for j, variable in enumerate(problem.variables) if variable.integer]
        self.best: Values = {}
        self.cutoff: Fraction | None = None
        self.count = 1
        self.gains: dict[tuple[int, int], float] = {}
        """How much the value rose, for each unit, when a variable was last moved down (0) or up (1)."""

    def run(self, bound: Fraction | None) -> Run[IntegerSolution]:
        root = Node(1, None, None, None, {}, {})
        waiting = [(root, self.relaxed.variables)]
        try:
            while waiting:
                yield PULSE
                if self.most_nodes is not None and self.count >= self.most_nodes:
                    raise LimitError("nodes")
                node, variables = waiting.pop()
                if split := (yield from self._judge(node, variables)):
                    waiting += self._branch(node, variables, *split)
        except LimitError as limit:
            return replace(self._answer(root), status="limit", bound=bound, limit=limit.limit)
        return self._answer(root)

    def _answer(self, root: Node) -> IntegerSolution:
        if not self.best:
            return IntegerSolution(self.problem, "infeasible", root=root)
        return IntegerSolution(self.problem, "optimal", self.problem.objective.at(self.best), self.best, root)

    def _value(self, objective: Fraction) -> Fraction:
        return self.problem.sense.sign * (self.problem.objective.constant - objective)

    def _hopeless(self, value: Fraction | float) -> bool:
        return self.cutoff is not None and (value >= self.cutoff or value > self.cutoff - self.step)

    def _judge(self, node: Node, variables: tuple[Variable, ...]) -> Run[tuple[int, Fraction] | None]:
        """Closes the node, or gives a variable to branch on and its value."""
        if estimate := self.floats.estimate(variables):
            if estimate.value is None or self._hopeless(estimate.value):
                if self._closes(node, variables, estimate):
                    return None
            elif (j := self._choose(estimate, variables)) is not None:
                return j, Fraction(estimate.point[j])
        found = yield from solve_large(replace(self.relaxed, variables=variables), self.seconds)
        node.value, proof = found.objective, found.farkas if found.objective is None else found.duals
        node.multipliers = {name: y for name, y in proof.items() if y}
        if found.objective is None or self._hopeless(self._value(found.objective)):
            return None
        if names := fractional(self.problem, found.values):
            return self.problem.names.index(names[0]), found.values[names[0]]
        self.best, self.cutoff = found.values, self._value(found.objective)
        return None

    def _choose(self, estimate: Estimate, variables: Sequence[Variable]) -> int | None:
        """The variable that is expected to raise the value most on both sides."""
        point, value = estimate.point, estimate.value or 0.0
        parts = {j: point[j] % 1 for j in self.integers if 1e-6 < point[j] % 1 < 1 - 1e-6}
        parts = {j: part for j, part in parts.items() if _splits(variables[j], floor(point[j]))}

        def gain(j: int, side: int) -> float:
            distance = abs(side - parts[j])
            if (j, side) not in self.gains or len(parts) <= 8:
                tried = self.floats.estimate(
                    split_on(variables, j, Fraction(floor(point[j])))[side], prices=False
                )
                if tried is None or tried.value is None:
                    return 1e9
                self.gains[j, side] = (tried.value - value) / distance
            return max(self.gains[j, side] * distance, 1e-6)

        return max(parts, key=lambda j: gain(j, 0) * gain(j, 1), default=None)

    def _closes(self, node: Node, variables: Sequence[Variable], estimate: Estimate) -> bool:
        """Any prices give a bound, so rounded ones will do if theirs is good enough."""
        program, feasible = self.program, estimate.value is not None
        lower, upper = program.lower[program.width :], program.upper[program.width :]
        rounded = ((i, mpq(round(y * _GRID), _GRID)) for i, y in enumerate(estimate.prices))
        prices: Sparse = {i: y for i, y in rounded if y and (lower if y > 0 else upper)[i] is not None}
        least = sum((y * (lower if y > 0 else upper)[i] for i, y in prices.items()), mpq(0))
        for variable, cost, column in zip(variables, program.costs, program.columns, strict=False):
            if reduced := cost * feasible - sum(a * prices[i] for i, a in column.items() if i in prices):
                if (bound := variable.bound(-reduced)) is None:
                    return False
                least += reduced * rational(bound)
        if not (self._hopeless(fraction(least)) if feasible else least > 0):
            return False
        sign = self.problem.sense.sign
        node.value = self.problem.objective.constant - sign * fraction(least) if feasible else None
        named = multipliers(self.problem, program, prices, -sign if feasible else -1)
        node.multipliers = {name: y for name, y in named.items() if y}
        return True

    def _branch(
        self, node: Node, variables: tuple[Variable, ...], j: int, value: Fraction
    ) -> list[tuple[Node, tuple[Variable, ...]]]:
        """The side that the value is nearer to comes last, and so is searched first."""
        name, below = variables[j].name, floor(value)
        for relation, limit in ((Relation.LE, below), (Relation.GE, below + 1)):
            self.count += 1
            branch = Constraint(name, {name: ONE}, relation, Fraction(limit))
            node.children.append(Node(self.count, node, branch, None, {}, {}))
        sides = list(zip(node.children, split_on(variables, j, Fraction(below)), strict=True))
        return sides if 2 * (value - below) > 1 else sides[::-1]


def _splits(variable: Variable, below: int) -> bool:
    """A float may stray outside the bounds, where a branch would change nothing."""
    lower, upper = variable.lower, variable.upper
    return (lower is None or lower <= below) and (upper is None or below < upper)


def solve_integer(
    problem: LinearProgram, most_nodes: int | None, seconds: float | None
) -> Run[IntegerSolution]:
    relaxation = yield from solve_large(problem.relaxed(), seconds)
    if relaxation.status != "unbounded":
        return (yield from Search(problem, most_nodes, seconds).run(relaxation.objective))
    found = yield from Search(replace(problem, objective=Affine({})), most_nodes, seconds).run(None)
    return unbounded_if_feasible(problem, found, relaxation.ray)
