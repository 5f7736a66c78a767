"""Certificates for linear programs: weak duality, Farkas's lemma and improving rays."""

from dataclasses import replace
from fractions import Fraction

from exactopt.certificates.claim import Claim, require, require_equal
from exactopt.model.algebra import rank
from exactopt.model.errors import CertificateError
from exactopt.model.linear import LinearProgram, evaluate
from exactopt.model.numbers import ZERO, Values, exact


def check(problem: LinearProgram, claim: Claim) -> None:
    certificate = claim.part("certificate")
    rows = [row.name for row in problem.constraints]
    if certificate.text("type") == "tree" and claim.status in ("optimal", "infeasible"):
        from exactopt.certificates.integer import check_tree

        check_tree(problem, claim)
        return
    kind = {"optimal": "duality", "infeasible": "farkas", "unbounded": "ray"}.get(claim.status)
    require(certificate.text("type") == kind, f"the certificate is not one for the status '{claim.status}'")
    if claim.status == "infeasible":
        multipliers = certificate.numbers("multipliers", rows)
        check_farkas(problem, multipliers)
        claim.repeats("farkas", multipliers)
        if claim.has("conflict"):
            _check_conflict(problem, multipliers, claim)
        return
    point = certificate.numbers("point", problem.names)
    check_feasible(problem, point)
    claim.repeats("values", point)
    if claim.status == "unbounded":
        ray = certificate.numbers("ray", problem.names)
        check_ray(problem, ray)
        claim.repeats("ray", ray)
        return
    duals = certificate.numbers("duals", rows)
    value = problem.objective.at(point)
    require_equal(claim.number("objective"), value, "the objective")
    check_bound(problem, duals, value)
    claim.repeats("duals", duals)
    if claim.has("multipliers"):
        claim.repeats("multipliers", duals)
    claim.repeats("reduced_costs", problem.reduced_costs(duals))
    if claim.has("unique"):
        _check_uniqueness(problem, point, claim)


def check_feasible(problem: LinearProgram, point: Values) -> None:
    for name in problem.integers:
        require(point[name].denominator == 1, f"{name} is not an integer")
    if row := problem.broken_by(point):
        raise CertificateError(
            f"the point breaks {f'constraint {row.name}' if row.name else f'a bound of {min(row.terms)}'}"
        )


def check_endless(problem: LinearProgram, ray: Values) -> None:
    """The ray can be followed for ever from any feasible point. Being rational, it meets integer points again."""
    for variable in problem.variables:
        step = ray[variable.name]
        require(not step or variable.bound(step) is None, f"the ray runs into the bound of {variable.name}")
    for row in problem.constraints:
        require(
            row.relation.holds(evaluate(row.terms, ray), ZERO), f"the ray runs into constraint {row.name}"
        )


def check_ray(problem: LinearProgram, ray: Values) -> None:
    check_endless(problem, ray)
    gain = problem.sense.sign * evaluate(problem.objective.terms, ray)
    require(gain > 0, "the ray does not improve the objective")


def ceiling(problem: LinearProgram, terms: Values, multipliers: Values) -> Fraction:
    """The upper bound on `terms` that these multiples of the constraints prove, with the variables' bounds."""
    for row in problem.constraints:
        if multipliers.get(row.name, ZERO).numerator * row.relation.sign < 0:
            raise CertificateError(f"the multiplier of {row.name} has the wrong sign")
    excess, most = problem.combination(multipliers, terms)
    bounds = {v.name: v.bound(-excess[v.name].numerator) for v in problem.variables if v.name in excess}
    for name in (name for name, bound in bounds.items() if bound is None):
        raise CertificateError(f"the multipliers leave {name} without a limit")
    return most - evaluate({name: bound for name, bound in bounds.items() if bound}, excess)


def dual_bound(problem: LinearProgram, duals: Values) -> Fraction:
    """The value that no feasible point can beat, by weak duality."""
    sign = problem.sense.sign
    most = ceiling(
        problem,
        problem.objective.times(sign).terms,
        {name: y if sign > 0 else -y for name, y in duals.items()},
    )
    return sign * most + problem.objective.constant


def check_bound(problem: LinearProgram, duals: Values, value: Fraction) -> None:
    bound = dual_bound(problem, duals)
    if bound != value:
        raise CertificateError(f"the dual values prove the bound {exact(bound)}, not {exact(value)}")


def check_farkas(problem: LinearProgram, multipliers: Values) -> None:
    contradiction = problem.crossed() or ceiling(problem, {}, multipliers) < 0
    require(contradiction, "the combination of the constraints is no contradiction")


def proved_bound(problem: LinearProgram, proof: Claim) -> Fraction | None:
    """The bound that its `duals` give, or None if its `farkas` shows that no point is feasible."""
    rows = [row.name for row in problem.constraints]
    if not proof.has("farkas"):
        return dual_bound(problem, proof.sparse("duals", rows))
    check_farkas(problem, proof.sparse("farkas", rows))
    return None


def _check_conflict(problem: LinearProgram, multipliers: Values, claim: Claim) -> None:
    names = claim.labels("conflict", multipliers)
    require(
        names == {name for name, y in multipliers.items() if y}, "the conflict is not the one that is proved"
    )
    for name in names:
        rest = tuple(row for row in problem.constraints if row.name in names - {name})
        point = claim.part("certificate").part("witnesses").numbers(name, problem.names)
        check_feasible(replace(problem.relaxed(), constraints=rest), point)


def _check_uniqueness(problem: LinearProgram, point: Values, claim: Claim) -> None:
    certificate, value = claim.part("certificate"), problem.objective.at(point)
    if claim.record["unique"] is not True:
        require(claim.record["unique"] is False, "'unique' is neither true nor false")
        other = certificate.numbers("other_point", problem.names)
        check_feasible(problem, other)
        require(other != point and problem.objective.at(other) == value, "there is no second optimal point")
        return
    # Every optimum meets with equality whatever has a non-zero multiplier; these must leave no freedom.
    duals = certificate.numbers("pinning_duals", [row.name for row in problem.constraints])
    check_bound(problem, duals, value)
    reduced = problem.reduced_costs(duals)
    loose = [v.name for v in problem.variables if not reduced[v.name] and (v.free or v.lower != v.upper)]
    tight = [row for row in problem.constraints if duals[row.name] or not row.relation.sign]
    pinned = rank([row.terms.get(name, ZERO) for name in loose] for row in tight)
    require(pinned == len(loose), "the optimum is not shown to be unique")
