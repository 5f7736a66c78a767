"""Problems from files and from text."""

from pathlib import Path

from exactopt.formats.reader import read_problem
from exactopt.formats.source import Source, load
from exactopt.model.problem import Problem


def read(path: str | Path) -> Problem:
    """Read a problem from a file; "-" is standard input. Raises InputError."""
    return read_problem(load(path))


def parse(text: str) -> Problem:
    """Read a problem from text, as it would stand in a file. Raises InputError."""
    return read_problem(Source(text))
