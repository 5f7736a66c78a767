"""Certificates for non-linear programs: a best point of the Lagrangian, all the candidates, or a curve."""

from collections.abc import Mapping
from fractions import Fraction

import sympy as sp

from exactopt.calculus.numbers import Expr, at, compare, nearby
from exactopt.calculus.program import Program, program_of
from exactopt.calculus.sufficiency import is_best, is_infeasible, runs_away, sufficiency
from exactopt.calculus.trees import from_tree, spelt
from exactopt.certificates.claim import Claim, require
from exactopt.model.errors import CertificateError
from exactopt.model.nonlinear import NonlinearProgram
from exactopt.model.numbers import exact

_TYPES = {"optimal": ("sufficiency", "candidates"), "unbounded": ("curve",), "infeasible": ("empty",)}


def check(problem: NonlinearProgram, claim: Claim) -> None:
    program = program_of(problem)
    try:
        (_check if program.parameter is None else _check_samples)(program, claim)
    except ArithmeticError:
        raise CertificateError("a formula of the certificate has no value that can be worked with") from None


def _formula(certificate: Claim, key: str, shown: Claim | None, names: Mapping[str, Expr]) -> Expr:
    """What is `shown` under the same key must be its spelling."""
    formula = from_tree(tree := certificate.record.get(key), names)
    if shown:
        text = shown.record.get(key)
        same = (exact(text) if isinstance(text, Fraction) else text) == spelt(tree)
        require(same, f"'{shown.path}{key}' differs from the certificate")
    return formula


def _point(program: Program, certificate: Claim, shown: Claim, names: Mapping[str, Expr]) -> dict[Expr, Expr]:
    return {x: _formula(certificate.part("point"), x.name, shown, names) for x in program.variables}


def _check_approximations(claim: Claim, numbers: Mapping[str, Expr]) -> None:
    for key, e in numbers.items():
        value, given = nearby(e), claim.record.get(key)
        close = (
            isinstance(given, float | int)
            and abs(given) < 1e309
            and abs(Fraction(given) - value) <= abs(value) / 10**9 + Fraction(1, 10**300)
        )
        require(close or abs(value) >= 10**308, f"'{claim.path}{key}' is not near the exact value")


def _check(program: Program, claim: Claim) -> None:
    certificate = claim.part("certificate")
    require(
        certificate.text("type") in _TYPES.get(claim.status, ()),
        f"the certificate is not one for '{claim.status}'",
    )
    if claim.status == "infeasible":
        require(is_infeasible(program), "the constraints are not shown to conflict")
    elif claim.status == "unbounded":
        t = sp.Symbol(certificate.text("parameter"), positive=True)
        curve, start = (
            _point(program, certificate, claim.part("curve"), {t.name: t}),
            _formula(certificate, "from", None, {}),
        )
        require(
            compare(start, sp.S.Zero) > 0 and runs_away(program, curve, t, start),
            "the curve does not run away",
        )
    else:
        _check_optimum(program, claim, certificate)


def _check_optimum(program: Program, claim: Claim, certificate: Claim) -> None:
    point, value = (
        _point(program, certificate, claim.part("values"), {}),
        _formula(certificate, "objective", claim, {}),
    )
    require(not any(program.infeasibilities(point)), "the point is not feasible")
    require(not compare(value, at(program.objective, point)), "the objective is not that of the point")
    _check_approximations(approx := claim.part("approx"), {"objective": value})
    _check_approximations(approx.part("values"), {x.name: e for x, e in point.items()})
    by_sufficiency = certificate.text("type") == "sufficiency"
    multipliers = dict.fromkeys(program.multipliers, sp.S.Zero)
    if claim.has("multipliers"):
        given, shown = certificate.part("multipliers"), claim.part("multipliers")
        multipliers = {row.multiplier: _formula(given, row.name, shown, {}) for row in program.rows}
        _check_approximations(
            approx.part("multipliers"), {row.name: multipliers[row.multiplier] for row in program.rows}
        )
        require(
            not any(program.misfits(point, multipliers)), "a multiplier has the wrong sign, or should be 0"
        )
        require(
            not any(program.unsteady(point, multipliers)), "the Lagrangian is not stationary at the point"
        )
    proved = sufficiency(program, point, multipliers) if by_sufficiency else is_best(program, value)
    require(proved, "the point is not shown to be a global optimum")


def _check_samples(program: Program, claim: Claim) -> None:
    """Each piece is held against a proved solution at one value. `verify` also derives the pieces again."""
    b: Expr = program.parameter
    pieces, samples = claim.parts("pieces"), claim.part("certificate").parts("samples")
    require(len(pieces) == len(samples), "each piece needs one sample")
    for piece, sample in zip(pieces, samples, strict=True):
        trial, result = _formula(sample, "at", None, {}), sample.part("result")
        _check(fixed := program.with_parameter(trial), result)
        require(piece.status == result.status, "a piece and its sample differ in status")
        if piece.status == "optimal":
            formulas = _point(program, sample, piece.part("values"), {b.name: b})
            point, value = (
                {x: at(e, {b: trial}) for x, e in formulas.items()},
                _formula(sample, "objective", piece, {b.name: b}),
            )
            best = _formula(result.part("certificate"), "objective", None, {})
            reached = not compare(at(fixed.objective, point), best) and not compare(
                at(value, {b: trial}), best
            )
            require(
                reached and not any(fixed.infeasibilities(point)),
                "a piece's formulas are not optimal at its sample",
            )
