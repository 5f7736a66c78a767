import json
from dataclasses import replace
from fractions import Fraction
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactopt
from exactopt.api.work import Settings
from exactopt.methods.large import linear
from exactopt.methods.large.sparse import Basis
from exactopt.model.linear import Constraint, Relation
from tests.examples import assignments, games, linear_programs, max_flows, min_costs, transports

PROGRAMS = linear_programs(variables=(1, 5), rows=(0, 6))


def assert_paths_agree(problem):
    by_hand = exactopt.solve(problem)
    with patch.object(Settings, "wants_no_steps", return_value=True):
        large = exactopt.solve(problem)
    exactopt.verify(problem, large.to_json())
    ours, theirs = (json.loads(result.to_json()) for result in (large, by_hand))
    assert "tableau" not in [step["type"] for step in ours["steps"]]
    assert [ours.get(key) for key in ("status", "objective", "value")] == [
        theirs.get(key) for key in ("status", "objective", "value")
    ]


@pytest.mark.parametrize(
    "problems", [PROGRAMS, games(), transports(), assignments(), max_flows(), min_costs()]
)
@given(st.data())
def test_the_two_paths_agree(problems, data):
    assert_paths_agree(data.draw(problems))


@given(PROGRAMS, st.data())
def test_badly_scaled_rows(problem, data):
    powers = st.sampled_from([-400, -30, -12, 0, 12, 30, 400])
    rows = tuple(row.times(Fraction(10) ** data.draw(powers)) for row in problem.constraints)
    assert_paths_agree(replace(problem, constraints=rows))


@given(PROGRAMS, st.sampled_from([-1, 0, 1]))
def test_feasibility_decided_far_below_the_precision_of_floats(problem, side):
    best = exactopt.solve(problem).objective
    if best is not None:
        level = best - problem.objective.constant + Fraction(side, 10**40)
        row = Constraint("level", problem.objective.terms, Relation.EQ, level)
        assert_paths_agree(replace(problem, constraints=(*problem.constraints, row)))


@given(PROGRAMS, st.randoms(), st.booleans())
def test_a_wrong_or_missing_guess_changes_nothing(problem, draw, missing):
    def guess(program, _):
        columns = range(len(program.columns))
        wrong = Basis(
            sorted(draw.sample(columns, program.height)), {j for j in columns if draw.random() < 0.5}
        )
        return None if missing else wrong

    with patch.object(linear, "guess", guess), patch.object(linear, "refine", return_value=None):
        assert_paths_agree(problem)


@pytest.mark.parametrize("size", [25, 45])
def test_a_hilbert_system_is_solved_exactly(size):
    rows = [[Fraction(1, i + j + 1) for j in range(size)] for i in range(size)]
    problem = exactopt.linear_program(
        [1] * size, rows, list(map(sum, rows)), maximize=True, relations=["="] * size
    )
    assert set(exactopt.solve(problem, steps="none").values.values()) == {1}
