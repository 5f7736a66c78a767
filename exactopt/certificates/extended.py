"""Certificates for rewritten problems. The point is checked against the problem as written, the bound by cases."""

from exactopt.certificates import linear
from exactopt.certificates.claim import Claim, require, require_equal
from exactopt.model.extended import ExtendedProgram
from exactopt.model.numbers import Values
from exactopt.model.rewriting import linear_cases, switched, with_binaries


def check(problem: ExtendedProgram, claim: Claim) -> None:
    certificate, programs, base = claim.part("certificate"), linear_cases(problem), problem.base
    rows, given, cases = switched(problem), certificate.parts("big_m"), certificate.parts("cases")
    require((len(given), len(cases)) == (len(rows), len(programs)), "an M or a case is missing")
    for row, m in zip(rows, given, strict=True):
        violations, proofs = list(row.violations(programs[0])), m.parts("proofs")
        require(
            len(proofs) == len(violations) and m.number("value") >= 0,
            f"the M of {row.row.name} is not proved",
        )
        for violation, proof in zip(violations, proofs, strict=True):
            bound = linear.proved_bound(violation, proof)
            require(bound is None or bound <= m.number("value"), f"the M of {row.row.name} is too small")
    for program, case in zip(programs, cases, strict=True):
        linear.check(with_binaries(program, problem, [m.number("value") for m in given]), case)
    statuses = {case.status for case in cases}
    status = next(status for status in ("unbounded", "optimal", "infeasible") if status in statuses)
    require(claim.status == status, f"the cases prove the status '{status}'")
    if status == "infeasible":
        return
    point = problem.completed(claim.numbers("values", base.names))
    _check_point(problem, point)
    best = max(
        (case for case in cases if case.status == status),
        key=lambda case: base.sense.sign * case.number("objective") if status == "optimal" else 0,
    )
    for key in ("values", "ray", "duals"):
        if claim.has(key):
            names = [row.name for row in base.constraints] if key == "duals" else base.names
            claim.repeats(key, {name: best.part(key).number(name) for name in names})
    if status == "optimal":
        require_equal(claim.number("objective"), base.objective.at(point), "the objective")
        require_equal(claim.number("objective"), best.number("objective"), "the best of the cases")


def _check_point(problem: ExtendedProgram, point: Values) -> None:
    linear.check_feasible(problem.base, point)
    for name, values in problem.value_sets.items():
        require(point[name] in values, f"{name} is not one of its values")
    for name, needed, options in problem.choices:
        require(
            sum(all(row.holds(point) for row in option) for option in options) >= needed,
            f"the point breaks {name}",
        )
