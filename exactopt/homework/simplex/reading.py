"""Finding the tableaux in a student's work."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from exactopt.formats.source import Source
from exactopt.homework.cells import is_numeric_row, longest_run, name_of, plain_number, read_cell, splittings
from exactopt.homework.simplex.dictionaries import Solved, as_tableau, read_equation
from exactopt.homework.simplex.header import Header, bare_row, is_objective_label, read_header, read_row
from exactopt.homework.simplex.spelling import with_bare_labels, with_label_first, with_minus_signs
from exactopt.homework.simplex.written import NET, ZJ, Row, WrittenTableau, cut_apart
from exactopt.homework.text import Line
from exactopt.methods.simplex.standard import StandardForm
from exactopt.model.errors import InputError

_BESIDE = re.compile(
    r"(?i)[\s|,]*(?:c_?\{?j\}?\s*(?:->|→|:)?[\s|,]+(?!-\s*z)[-\dM]|(?:min\w*\.? )?(?:ratios?|θ|theta)\b)"
)
_RATIO_TABLE = re.compile(r"(?i)[\s|]*(?:basi[sc]|bv|row)\b.*(?:ratio|θ)")
_LABELLED = re.compile(r"[\s|]*[^\W\d][\w{}]*[\s|,;]+-?[\d./]+[\s|,;]+-?\d")
_NOTE_TABLE = re.compile(
    r"(?i).*\b(?:shadow price|dual value|reduced cost|allowable|corner|vertex)s?\b.*\|.*"
    r"|.*\|.*\b(?:shadow price|allowable)\b.*"
)


class Work(NamedTuple):
    tableaux: list[WrittenTableau]
    closing: list[Line]
    """The sentences after the last tableau."""
    tables: list[list[Line]]
    """Tables that are no tableaux, each with its header."""


class _Reader:
    def __init__(self, form: StandardForm, source: Source) -> None:
        self.source, self.problem = source, form.problem
        self.height, self.least = len(form.equations), min(3, len(form.columns))
        self.header: Header | None = None
        self.work = Work([], [], [])

    def is_objective(self, label: str) -> bool:
        """A slack may be called w, and a variable z."""
        if label == self.problem.objective_name:
            return True
        names = self.header.names if self.header else []
        column = label in self.problem.names or (label in names and label not in (*names[:2], names[-1]))
        return not column and is_objective_label(label) and not (label == "w" and "v" in names)

    def read(self, lines: Sequence[Line]) -> Work:
        k = 0
        while k < len(lines):
            k += (
                self._note_table(lines, k)
                or self._ratio_table(lines, k)
                or self._rows(lines, k)
                or self._dictionaries(lines, k)
                or self._sentence(lines, k)
            )
        return self.work

    def _is_row(self, line: Line) -> bool:
        return (
            bool(line.text)
            and not _BESIDE.match(line.text)
            and is_numeric_row(line.text, self.least if "|" in line.text else 3)
        )

    def _note_table(self, lines: Sequence[Line], start: int) -> int:
        if not _NOTE_TABLE.fullmatch(lines[start].text) or self._is_row(lines[start]):
            return 0
        end = next((k for k in range(start, len(lines)) if not lines[k].text), len(lines))
        self.work.tables.append(list(lines[start:end]))
        return end - start

    def _ratio_table(self, lines: Sequence[Line], start: int) -> int:
        """The ratio test in a table of its own, which has only the entering column."""
        text, table = lines[start].text, list(lines[start : start + self.height + 1])
        if not (self.header and self.work.tableaux and self.header.names[1:] and _RATIO_TABLE.match(text)):
            return 0
        columns = [word for word in map(name_of, re.findall(r"[^\s|,;]+", text)) if word in self.header.names]
        if len(columns) != 1 or not all(_LABELLED.match(line.text) for line in table[1:]):
            return 0
        self.work.tables.append(table)
        return len(table)

    def _sentence(self, lines: Sequence[Line], k: int) -> int:
        line, below = (
            lines[k],
            next((line for line in lines[k + 1 :] if line.text and not _BESIDE.match(line.text)), None),
        )
        if not line.text or _BESIDE.match(line.text):
            return 1
        header = read_header(line, self.problem.names, below) if below and self._is_row(below) else None
        if header:
            self.header = header
        else:
            self.work.closing.append(line)
            if self.header and longest_run(next(splittings(line.text)))[1] >= max(len(self.header.names), 4):
                self.work.tables.append([line])  # It has the numbers of a row, but not the form.
        return 1

    def _rows(self, lines: Sequence[Line], start: int) -> int:
        if not self._is_row(lines[start]):
            return 0
        end = next(
            (k for k in range(start, len(lines)) if lines[k].text and not self._is_row(lines[k])), len(lines)
        )
        chunks = [
            list(group)
            for filled, group in groupby(lines[start:end], key=lambda line: bool(line.text))
            if filled
        ]
        if (
            len(chunks[-1]) == 1
            and lines[end - 1].text
            and end + 1 < len(lines)
            and read_header(lines[end], self.problem.names, lines[end + 1])
        ):
            chunks.pop()  # The costs, written above the next header.
        fresh = self.header is not None and not any(
            line.text for line in lines[:start] if line.number > self.header.line
        )
        for k, rows in enumerate(
            cut_apart([list(map(self._row, chunk)) for chunk in chunks], self.height, self.is_objective)
            if chunks
            else ()
        ):
            self._add(
                self._tableau(
                    rows,
                    self.header.line if self.header and fresh and not k else rows[0].line,
                    fresh and not k,
                )
            )
        return end - start

    def _row(self, line: Line) -> Row:
        """A row that does not fit the header may belong to a narrower tableau; then it has no right-hand side yet."""
        row = (read_row(line, self.header) if self.header else None) or bare_row(line)
        if row is None:
            raise self._unreadable(line.number)
        return row

    def _unreadable(self, number: int, cause: str = "") -> InputError:
        text = self.source.lines[number - 1]
        cells = [cell for cell in next(splittings(text.replace("│", "|"))) if cell != "="]
        odd = next(
            (
                c
                for k, c in enumerate(cells[1:], 1)
                if not read_cell(c) and read_cell(cells[k - 1]) and not is_objective_label(c)
            ),
            "",
        )
        cause = f"'{odd}' is not a number" if odd else cause or "its numbers do not make one row"
        place = self.source.place(number, text.rfind(odd) + 1 if odd else 0)
        return InputError(
            f"this looks like a row of a tableau, but {cause}",
            place,
            "Mend it, so that the work can be checked.",
        )

    def _tableau(self, rows: list[Row], line: int, headed: bool) -> WrittenTableau:
        header, zj = self.header, None
        nets = [row for row in rows if NET.fullmatch(row.label)]
        if nets and (
            priced := [
                row
                for row in rows
                if ZJ.fullmatch(row.label) or (row.label in "zZ" and row.label and not nets[0].rhs)
            ]
        ):
            zj = priced[0]
            rows = [row for row in rows if row is not zj]
        fitted = [
            row for row in rows if header and len(row.cells) == len(header.names) and (row.rhs or row in nets)
        ]
        if header and (headed or 2 * len(fitted) > len(rows)):
            for row in (
                row
                for row in [*rows, *filter(None, [zj])]
                if len(row.cells) != len(header.names) or not (row.rhs or self.is_objective(row.label))
            ):
                raise self._unreadable(
                    row.line,
                    f"it has {len(row.cells)} numbers where the header has {len(header.slots)} columns",
                )
            left, unnamed = header.slots[0] is None, not header.names_rhs
            return _expanded(
                WrittenTableau(line, header.names, rows, zj, rhs_left=left, rhs_unnamed=unnamed), self
            )
        rows = [
            row if row.rhs is None else row._replace(cells=[*row.cells, row.rhs], rhs=None) for row in rows
        ]
        width = min(len(row.cells) + (row in nets) for row in rows)
        for row in rows:
            if len(row.cells) > width + (1 + (header is not None and header.has_ratio)) or len(rows) < 2:
                raise self._unreadable(
                    min(rows, key=lambda row: len(row.cells)).line, "it does not match the rows around it"
                )
        rows = [
            row._replace(cells=row.cells[:width], ratio=row.cells[-1]) if len(row.cells) > width else row
            for row in rows
        ]
        if sum(row.ratio is not None for row in rows) == len(rows) - 1 > 0 and not any(
            _has_ratio(row) for row in rows
        ):
            raise self._unreadable(
                next(row.line for row in rows if row.ratio is None), "it is shorter than the rows around it"
            )
        for row in (row for row in rows if row.ratio and not _has_ratio(row)):
            raise self._unreadable(row.line, "it is longer than the rows around it")
        return WrittenTableau(line, None, rows, zj, rhs_left=header is not None and header.slots[0] is None)

    def _dictionaries(self, lines: Sequence[Line], start: int) -> int:
        equations: list[Solved] = []
        for line in lines[start:]:
            if not (equation := read_equation(line)):
                break
            equations.append(equation)
        names = {equation.name for equation in equations}
        mentioned = {name for equation in equations for name in equation.terms or ()}
        objectives = {
            name
            for name in names
            if self.is_objective(name) and name not in mentioned and (name != "w" or "v" not in names)
        }
        if len(equations) < 2 or not objectives or not (mentioned or self._announced(lines, start)):
            return 0
        rows = [Row(equation.line, equation.name, []) for equation in equations]
        for part in cut_apart([rows], self.height, objectives.__contains__):
            own = [equation for equation in equations if part[0].line <= equation.line <= part[-1].line]
            for equation in (equation for equation in own if equation.terms is None):
                raise InputError(
                    "this looks like a line of a dictionary, but it cannot be read",
                    self.source.place(equation.line),
                )
            self._add(as_tableau(own, [equation for equation in own if equation.name in objectives]))
        return len(equations)

    @staticmethod
    def _announced(lines: Sequence[Line], start: int) -> bool:
        """Equations with no variable on the right are an answer, unless a heading says otherwise."""
        return start > 0 and lines[start - 1].text.startswith("Dictionary")

    def _add(self, tableau: WrittenTableau) -> None:
        tableau.before = list(self.work.closing)
        self.work.closing.clear()
        self.work.tableaux.append(tableau)


def _has_ratio(row: Row) -> bool:
    ratio, last = row.ratio, row.cells[-1].number
    return ratio is not None and any(a.number and ratio.rounds(last / a.number) for a in row.cells[:-1])


def _expanded(tableau: WrittenTableau, reader: _Reader) -> WrittenTableau:
    """A condensed tableau leaves out the basic columns; put them back."""
    names = tableau.names or []
    basic = [row.label for row in tableau.rows if not reader.is_objective(row.label)]
    if (
        len(set(basic)) != reader.height
        or set(basic) & {*names, ""}
        or len(names) > len(reader.problem.names)
        or basic[0][0] in "Rc("
    ):
        return tableau
    tableau.names, tableau.rhs_unnamed = [*names, *basic], False
    tableau.rows = [
        row._replace(cells=[*row.cells, *(plain_number(row.label == name) for name in basic)])
        for row in tableau.rows
    ]
    return tableau


def read_work(lines: Sequence[Line], form: StandardForm, source: Source) -> Work:
    reader = _Reader(form, source)
    spelt = with_bare_labels(list(map(with_label_first, lines)))
    return reader.read(with_minus_signs(spelt, reader.is_objective, source))
