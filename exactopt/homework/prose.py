"""The statements of a linear program, picked out of the sentences that a student writes round them."""

import re
from collections.abc import Sequence

from exactopt.formats.language.build import read_program
from exactopt.formats.source import Source
from exactopt.homework.text import Line
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearProgram

_STATEMENT = re.compile(
    r"(?i)[<>=≤≥⩽⩾]|^\W*(?:max|min)|\b(?:free|urs|unrestricted|non-?negative|integer|binary)\b|^\s*[-+]|[-+]\s*$"
)
_REASON = re.compile(
    r"(?i)\((?=[^()]*\b(?:since|because|is|as|for|from)\b)[^()]*\)|(?:\b(?:because|since)\b|(?:<-+|←) +[^\W\d]{3}).*"
)
_LEAD = re.compile(
    r"(?i)^[a-z ,]+(?::| is) *(?=m(?:ax|in)\w* +[^=]*\d)|^\s*(?:(?:here|note that|so|also|and),? +)+"
)
_NEGATED_NAME = re.compile(r"(?i)^(\W*m(?:ax|in)\w*) +\(?- ?[^\W\d]\w*\)? *=")
_WORDS = re.compile(r"(?i)\b(?:the|this|that|these|by|has|have|we|which|it|there|duality)\b")
_DEFINITION = re.compile(r"(?i)\s*(?:where|let|writing|substitut\w+)\b[^<>≤≥]*=[^<>≤≥]*")


def _is_statement(text: str) -> bool:
    try:
        return isinstance(read_program(Source(f"min x\n{text}")), LinearProgram)
    except InputError:
        return False


def statements_of(lines: Sequence[Line]) -> tuple[list[Line], list[int]]:
    """The statements, and the numbers of the lines that only talk about them."""
    statements, prose = [], []
    for line in lines:
        text = _NEGATED_NAME.sub(r"\1", _LEAD.sub("", _REASON.sub("", line.text)))
        if not _STATEMENT.search(text):
            continue
        if _DEFINITION.fullmatch(text) or (_WORDS.search(text) and not _is_statement(text)):
            prose.append(line.number)
        else:
            statements.append(line._replace(text=text))
    return statements, prose
