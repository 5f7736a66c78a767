"""Finds out what a file holds, and hands it to its reader."""

from exactopt.formats.language.build import read_program
from exactopt.formats.source import Source
from exactopt.model.problem import Problem


def read_problem(source: Source) -> Problem:
    return read_program(source)
