"""Checking a saved result."""

from exactopt import certificates
from exactopt.api.work import fingerprint
from exactopt.certificates.claim import require
from exactopt.formats.saved import read_result
from exactopt.formats.source import Source
from exactopt.model.problem import Problem, Record


def verify_record(problem: Problem, record: Record) -> None:
    kind = record.get("kind")
    require(kind == problem.kind, f"the result is for a problem of kind {kind}, not {problem.kind}")
    ours = fingerprint(problem)
    require(record.get("fingerprint", ours) == ours, "the result belongs to another problem")
    certificates.check(problem, record)


def verify(problem: Problem, result: str) -> None:
    """Check the text of a JSON result against its problem. Raises CertificateError if it is not proved."""
    verify_record(problem, read_result(Source(result, "<result>")))
