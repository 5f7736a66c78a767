"""A student's file as clean lines: LaTeX and Markdown undone, and wrapped lines and split tables rejoined."""

import re
import unicodedata
from typing import NamedTuple

from exactopt.formats.grid import is_rule, refuse_spoilt
from exactopt.formats.latex import without_latex
from exactopt.formats.source import Source
from exactopt.model.errors import InputError

MOST_MEGABYTES = 2
_LONGEST_PARAGRAPH = 3000
_THOUSANDS = re.compile(
    r"(?i)(?:[$£]|(?:cost|profit|total|value|z|-> ?\w+) ?(?:[=:]|is) ?(?=[1-9]\d*,\d\d0|\d+,\d+,))"
    r"[1-9]\d{0,2}(?:,\d{3})+(?![\d,])"
)
_BARS = re.compile("[│┃║¦]")
_PLAIN = re.compile("[₀-₉ᵢⱼ⁺⁻]")


class Line(NamedTuple):
    """A blank line has empty text."""

    number: int
    text: str


def _cleaned(text: str) -> str:
    text = re.sub(r"\s{200,}", " " * 200, text)
    text = _PLAIN.sub(
        lambda match: unicodedata.normalize("NFKC", match[0]).replace("−", "-"), _BARS.sub("|", text)
    )
    text = re.sub(r"\*\*|`|^\s*(?:#+|>)\s|<(?:/?(?:b|i|u|strong|em|mark)|br ?/?)>", "", text)
    text = re.sub(
        r"(?<=\d)\s*(?:→|-+>|<-+)\s*(?:\(?(?:min|pivot|key|leav)[\w ]*\)?)?(?=[\s|]*$)", "", text
    )  # It marks the leaving row.
    text = re.sub(
        r"^\s*[\[⎡⎢⎣]((?:[^\[\]]|\[\S+\])+ (?:[^\[\]]|\[\S+\])+)[\]⎤⎥⎦]$",
        lambda row: row[0] if "," in row[0] else row[1],
        text,
    )
    text = _THOUSANDS.sub(lambda match: match[0].replace(",", ""), text)
    text = re.sub(
        r"(?i)^((?:total |minimum |maximum )(?:cost|profit|time))[,;\t| ]+([$£€]?[\d./]+)[,;\t| ]*$",
        r"\1 = \2",
        text,
    )
    text = re.sub(r"(?<![\d.])(\d\d?)%", lambda match: f"{int(match[1])}/100", text)
    text = re.sub(r"\(-?\d+(?:,\d+)?(?:; *-?\d+(?:,\d+)?)+\)", lambda match: match[0].replace(",", "."), text)
    if re.search(r"= ?-?\d+,\d+(?:;|$)", text) and not re.search(r",\d+,", text):
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    return "" if re.fullmatch(r"[\s,;|]*", text) else text.rstrip()


def _is_wrapped(before: str, text: str) -> bool:
    """Whether a line is the rest of a sentence or an equation that was too long for the page."""
    if not before or not text or len(before) > _LONGEST_PARAGRAPH or "|" in text or " | " in before:
        return False
    if re.match(r"  \S.* = ", before) and re.match(r" {6}\S", text) and "=" not in text:
        return True
    if before.startswith("Proof:"):
        return before[-1] != "." or not re.match(r"(?i)answer|optim|a shadow|\w+\s*=", text)
    if re.search(r"[\d)]$", before) and re.match(r"[A-Z][a-z]+\b|[-\d/]+(?: +[-\d/]+){2,}$", text):
        return False
    if re.search(r"\S  +\(.*\)$", before):  # A remark set off beside an equation.
        return False
    sentence = len(re.findall(r"\b[a-z]{2,}\b", before)) >= 2 or before.startswith(
        ("Loop:", "Path", "Cycle:")
    )
    full = len(before) + len(text.split(", ")[0][:36]) >= 78
    return (
        sentence
        and full
        and before[-1] not in ".:"
        and not text.startswith(" ")
        and not re.search(r"\d  +-?\d", before + text)
    )


def _continue_table(lines: list[Line], rows: list[str]) -> None:
    """Join a further block of columns to the table that the lines end with."""
    places = [k for k, line in enumerate(lines) if line.text][-len(rows) :]
    for k, row in zip(places, rows, strict=False):
        lines[k] = lines[k]._replace(text=f"{lines[k].text}  {row.partition('|')[2]}")


def _refuse_spoilt_cells(source: Source, number: int, line: str) -> None:
    """Only in a row of numbers, since a heading may hold a true date."""
    cells = list(re.finditer(r"[^\t,;|]+", line))
    if sum(bool(re.fullmatch(r"\s*-?[\d./]+\s*", cell[0])) for cell in cells) > 1:
        for cell in cells:
            refuse_spoilt(cell[0].strip(), source, source.place(number, cell.start() + 1))


def clean_lines(source: Source) -> list[Line]:
    if len(source.text) > MOST_MEGABYTES * 2**20:
        raise InputError(f"the file is too large: work is read up to {MOST_MEGABYTES} MB", source.place())
    latex = "\\" in source.text or "$" in source.text
    lines: list[Line] = []
    continued: list[str] | None = None
    for number, raw in enumerate([*source.lines, ""], 1):
        for part in without_latex(raw) if latex else [raw]:
            _refuse_spoilt_cells(source, number, part)
            text = _cleaned(part)
            if is_rule(part) or re.fullmatch(r"[\s|]*[↑^][\s|]*", text) or (not text and "\\hline" in raw):
                continue
            if text.strip() == "(continued)":
                continued = []
            elif continued is not None and (text or "│" in raw):
                continued.append(text)
            elif lines and _is_wrapped(lines[-1].text, text):
                lines[-1] = lines[-1]._replace(text=f"{lines[-1].text} {text.strip()}")
            else:
                if continued:
                    _continue_table(lines, continued)
                continued = None
                lines.append(Line(number, text))
    return lines
