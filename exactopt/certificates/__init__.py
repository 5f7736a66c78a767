"""Proves a result from the problem alone.

A new result and a saved one go through the same code: both are read as a `Claim`.
"""

from importlib import import_module

from exactopt.certificates.claim import Claim, require
from exactopt.model.problem import Problem, Record

_CHECKERS = {
    "lp": "linear",
    "transport": "transport",
    "assignment": "transport",
    "maxflow": "flows",
    "mincost": "flows",
    "game": "games",
    "nonlinear": "nonlinear",
}


def check(problem: Problem, record: Record) -> None:
    """Raise CertificateError unless the record's certificate proves all that the record says."""
    claim = Claim(record)
    require(
        claim.status in ("optimal", "infeasible", "unbounded"), f"the status '{claim.status}' proves nothing"
    )
    if claim.status != "optimal":
        require(not claim.has("objective"), f"an {claim.status} problem has no optimal value")
    import_module(f"{__name__}.{problem.variety or _CHECKERS[problem.kind]}").check(problem, claim)
