import pytest

import exactopt
from tests.examples import sample

NEAREST = exactopt.parse("min (x - 2)^2 + (y - 1)^2; x + y <= 1; x <= 5")


def messages(feedback):
    return " ".join(finding["message"] for step in feedback.steps for finding in step["findings"])


@pytest.mark.parametrize(
    "work",
    [
        "x = 1, y = 0\nλ1 = -2, λ2 = 0",
        "(x, y) = (1, 0), lambda_1 = 2, lambda_2 = 0, f = 2",
        "x + y = 1\nThe minimum is 2 at (1, 0)",
        "Case 1: x = 2, y = 1, not feasible.\nCase 2: x = 1, y = 0, c1 = -2",
    ],
)
def test_correct_claims(work):
    assert exactopt.check(NEAREST, work).verdict == "correct"


@pytest.mark.parametrize(
    ("work", "words"),
    [
        ("x = 2, y = 1, λ1 = 0, λ2 = 0", "Feasibility fails"),
        ("x = 1, y = 0, λ1 = -3, λ2 = 0", "Stationarity fails"),
        ("x = 5, y = -4, λ1 = -10, λ2 = 16", "sign condition fails"),
        ("x = 1, y = 0, λ1 = -2, λ2 = -1", "Complementary slackness fails"),
        ("x = 0, y = 1", "not optimal"),
        ("x = 1, y = 0, f = 3", "the objective is 2"),
        ("The problem is unbounded.", "not unbounded"),
    ],
)
def test_the_condition_that_fails_is_named(work, words):
    feedback = exactopt.check(NEAREST, work)
    assert feedback.verdict == "wrong" and words in messages(feedback)


def test_surds_decimals_and_the_wrong_candidate():
    circle = sample("circle")
    for work in (
        "x1 = -3√10/5, x2 = -sqrt(10)/5, x3 = 5 + 4sqrt(10)/5\nλ = -2, μ = -√10/4",
        "x = (-1.897, -0.632, 7.530), λ = (-2, -0.79), f = -16.32",
        exactopt.lagrange(circle).notes(),
    ):
        assert exactopt.check(circle, work).verdict == "correct"
    worst = "x1 = 3√10/5, x2 = √10/5, x3 = 5 - 4√10/5, λ1 = -2, λ2 = √10/4"
    assert "meets the conditions" in messages(exactopt.check(circle, worst))


@pytest.mark.parametrize(
    ("problem", "work", "verdict"),
    [
        ("max xy; x + 2y = 8; x, y >= 0", "x = 4, y = 2, λ = 2", "correct"),
        ("min 4K + 9L; KL = 36; K, L >= 0", "K = 9, L = 4, λ = 1", "correct"),
        ("min x^2 + y^2; x >= 1; x + y >= 4", "x = 2, y = 2, λ = 4", "correct"),
        ("max xy; x^2 + y^2 = 2", "x = 1, y = 1: the maximum\nx = 1, y = -1: the minimum", "correct"),
        (
            "min (x + 1)^2 + (y - 2)^2; x + y <= 1; x, y >= 0",
            "x = 0, y = 1, λ = 2, μ1 = 4, μ2 = 0",
            "correct",
        ),
        ("min (x + 1)^2 + (y - 2)^2; x + y <= 1; x, y >= 0", "x = 0, y = 1, λ = 2, μ1 = 7, μ2 = 5", "wrong"),
        ("max xy; x + 2y = 8; x, y >= 0", "The problem is unbounded", "wrong"),
        ("min x^2 + (x*y - 1)^2", "x = 0, y = 0", "wrong"),
        ("max x log(x); x <= 1/2", "x = 1/2", "wrong"),
    ],
)
def test_other_problems(problem, work, verdict):
    assert exactopt.check(exactopt.parse(problem), work).verdict == verdict
