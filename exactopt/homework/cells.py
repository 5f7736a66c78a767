"""Numbers as students write them, and the ways in which a line may split into cells."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from exactopt.formats.language.formulas import Formulas
from exactopt.formats.language.lexer import spell, tokenize
from exactopt.formats.language.linearise import linearise
from exactopt.formats.numbers import read_number
from exactopt.formats.source import Source
from exactopt.model.errors import InputError
from exactopt.model.numbers import ZERO, WithM

_STRONG = re.compile(r"[|\t;]")
_MARKED = re.compile(r"[\[({<]\s*([^][(){}<>]*?)\s*[\])}>]")


class Written(NamedTuple):
    """A number, and how many decimal places it was written with; 0 if it is not a decimal."""

    value: WithM
    places: int = 0

    @property
    def number(self) -> Fraction:
        return self.value.constant

    def times(self, factor: Fraction | int) -> "Written":
        return self if factor == 1 else Written(self.value.times(factor), self.places)

    def rounds(self, true: WithM | Fraction) -> bool:
        """Whether it is the true value, or that value rounded or cut short."""
        true = true if isinstance(true, WithM) else WithM(ZERO, true)
        if self.value == true or not self.places:
            return self.value == true
        unit = Fraction(1, 10**self.places)
        pairs = zip(self.value, true, strict=True)
        return all(2 * abs(a - b) <= unit or (a * b >= 0 and 0 <= abs(b) - abs(a) < unit) for a, b in pairs)


def plain_number(value: Fraction | int) -> Written:
    return Written(WithM(ZERO, Fraction(value)))


def decimal_places(text: str) -> int:
    return max((len(digits) for digits in re.findall(r"\.(\d+)", text)), default=0)


@lru_cache(maxsize=4096)
def read_cell(cell: str) -> Written | None:
    """A fraction, a mixed number, a decimal or a term in M, perhaps marked as the pivot."""
    text = re.sub(r"(?<=\d),(?=\d)", ".", re.sub(r"<-+$|\.\.\.$|…$", "", cell).strip(' *←↑"'))
    if marked := _MARKED.fullmatch(text):
        text = marked[1]
    text = re.sub(r"^-\((\d+/\d+)\)$", r"-\1", text)
    try:
        if (value := read_number(text)) is not None:
            return Written(WithM(ZERO, value), decimal_places(text))
        if "M" not in text or not re.fullmatch(r"[-+*/(). \dM]+", text) or re.search(r"M\s*[\dM]", text):
            return None
        formulas = Formulas(tokenize(Source(text)))
        terms, constant = linearise(formulas.expression())
    except InputError:
        return None
    return (
        None if formulas.peek().text else Written(WithM(terms.get("M", ZERO), constant), decimal_places(text))
    )


def name_of(text: str) -> str:
    """A heading or a label, spelt as the problem's names are."""
    return spell(re.sub(r"[\^\s]|\*$", "", text.strip(' :="←→')).replace("{+}", "+").replace("{-}", "-"))


def _words(text: str) -> list[str]:
    """Split at spaces, keeping `3 - 2M` and `Cj - Zj` whole."""
    words: list[str] = []
    joining = False
    pieces = text.split()
    for k, word in enumerate(pieces):
        around = pieces[k - 1] + pieces[k + 1] if 0 < k < len(pieces) - 1 else ""
        lettered = around and not (read_cell(pieces[k - 1]) or read_cell(pieces[k + 1]))
        if joining or (word in "+-" and words and ("M" in around or lettered)):
            words[-1] += f" {word}"
            joining = not joining
        else:
            words.append(word)
    return words


def parts_of(text: str) -> list[str]:
    """What stands between bars, tabs, semicolons or commas. Empty parts are kept."""
    if _STRONG.search(text):
        return [part.strip() for part in _STRONG.split(re.sub(r"^\s*\|(.*)\|\s*$", r"\1", text))]
    words = text.split()
    if len(words) > 2 and all("," not in word or re.fullmatch(r"\[?-?\d+,\d+\]?", word) for word in words):
        return [text.strip()]
    return [part.strip(' "') for part in re.split(r",(?![^()]*\))", text)]


def splittings(text: str) -> Iterator[list[str]]:
    """The cells of a line: at every space; only at wide gaps; with whole numbers joined to fractions."""
    parts = parts_of(text)
    if (
        len(parts) > 3
        and all(" " not in part or read_cell(part) for part in parts)
        and "  " not in "".join(parts)
    ):
        yield list(filter(None, parts))  # Every cell is marked off, so a space is inside a number.
        return
    fine = [word for part in parts for word in _words(part)]
    yield fine
    yield [cell for part in parts for cell in re.split(r"\s{2,}", part) if cell]
    yield re.sub(r"(?<![^\0])(-?[1-9]\d*)\0(\d+)/(\d+)(?![^\0])", _mixed, "\0".join(fine)).split("\0")


def _mixed(match: re.Match[str]) -> str:
    return match[0].replace("\0", " ") if len(match[0]) < 20 and int(match[2]) < int(match[3]) else match[0]


def longest_run(cells: list[str]) -> tuple[int, int]:
    """Where the longest run of numbers starts, and its length."""
    marks = "".join("n" if read_cell(cell) else " " for cell in cells)
    length = max(map(len, marks.split()), default=0)
    return marks.find("n" * length), length


def is_numeric_row(text: str, least: int = 3) -> bool:
    """Whether a line looks like a row of a table rather than a sentence or an equation."""
    cells = next(splittings(text))
    count = sum(read_cell(cell) is not None for cell in cells)
    if count < least or re.search(
        r"[<>]=|[≤≥×→]|->|\w\(.*,|= ?[(\[{].*,|\d\.$", text.partition("|")[0] if count > 3 else text
    ):
        return False
    first, run = longest_run(cells)
    operators = sum(cell in ("+", "=", "*", "/") for cell in cells[: first + max(run, least)])
    return first <= 3 and not operators and (run >= least or len(cells) - count <= 2 + (first > 0))
