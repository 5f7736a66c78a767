"""Checking a saved result."""

from typing import Any

from exactopt import certificates
from exactopt.api.reading import hints
from exactopt.api.work import fingerprint
from exactopt.certificates.claim import require
from exactopt.formats.reader import read_problem
from exactopt.formats.saved import read_result
from exactopt.formats.source import Source
from exactopt.model.errors import InputError
from exactopt.model.problem import KINDS, Problem, Record


def verify_record(problem: Problem, record: Record) -> None:
    kind = record.get("kind")
    require(kind == problem.kind, f"the result is for a problem of kind {kind}, not {problem.kind}")
    ours = fingerprint(problem)
    require(record.get("fingerprint", ours) == ours, "the result belongs to another problem")
    certificates.check(problem, record)


def verify(problem: Problem, result: str) -> None:
    """Check the text of a JSON result against its problem. Raises CertificateError if it is not proved."""
    verify_record(problem, read_result(Source(result, "<result>")))


def read_for(source: Source, record: Record, given: Any) -> Problem:
    """Read the problem of a saved result, which remembers the options that its file may have needed."""
    remembered: dict[str, object] = {"maximize": record.get("sense") == "max"}
    if isinstance(kind := record.get("kind"), str) and kind in KINDS:
        remembered["kind"] = kind
    for key in ("source", "sink"):
        if isinstance(ends := record.get(f"{key}s"), list):
            remembered[key] = ends
    merged: Any = remembered | {key: value for key, value in given.items() if value}
    try:
        return read_problem(source, hints(merged))
    except InputError:
        # Perhaps it is another problem altogether, which is for the check to say.
        return read_problem(source, hints(given))
