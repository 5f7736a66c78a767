"""Certificates for a ratio. With a positive denominator, it is at most v where top - v * bottom is at most 0."""

from dataclasses import replace

from exactopt.certificates import linear
from exactopt.certificates.claim import Claim, require, require_equal
from exactopt.model.extended import RatioProgram
from exactopt.model.linear import evaluate
from exactopt.model.problem import Sense


def check(given: RatioProgram, claim: Claim) -> None:
    if claim.status == "infeasible":
        linear.check(given.base, claim)
        return
    certificate, rows = claim.part("certificate"), [row.name for row in given.base.constraints]
    positive = certificate.part("denominator")
    require(abs(positive.number("sign")) == 1, "the denominator's sign is neither 1 nor -1")
    problem = given if positive.number("sign") > 0 else given.negated()
    base, bottom = problem.base, problem.denominator
    least = linear.dual_bound(
        replace(base, sense=Sense.MIN, objective=bottom), positive.numbers("duals", rows)
    )
    require(least > 0, "the denominator is not shown to keep its sign")
    point = certificate.numbers("point", base.names)
    linear.check_feasible(base, point)
    claim.repeats("values", point)
    if claim.status == "optimal":
        value = base.objective.at(point) / bottom.at(point)
        require_equal(claim.number("objective"), value, "the objective")
        excess = linear.dual_bound(problem.excess(value), certificate.numbers("duals", rows))
        require(not excess, "the multipliers do not bound the ratio")
        return
    ray = certificate.numbers("ray", base.names)
    claim.repeats("ray", ray)
    growth = evaluate(bottom.terms, ray)
    if not claim.has("bound"):
        linear.check_ray(base, ray)
        require(not growth, "the denominator grows along the ray")
        return
    linear.check_ray(replace(base, sense=Sense.MAX, objective=bottom), ray)
    value = evaluate(base.objective.terms, ray) / growth
    require_equal(claim.number("bound"), value, "the limit along the ray")
    excess = linear.dual_bound(problem.excess(value), certificate.numbers("duals", rows))
    require(base.sense.sign * excess < 0, "the bound may be reached")
