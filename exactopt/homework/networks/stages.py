"""Reading the work on a transportation problem, a plan at a time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from exactopt.formats.source import Source
from exactopt.homework.asides import before_asides
from exactopt.homework.cells import Written
from exactopt.homework.claims import NUMBER, assignments, number_lists, stated_number, written
from exactopt.homework.networks.closing import stated_total
from exactopt.homework.networks.matrices import Matrix, Reader, cell_pattern, position
from exactopt.homework.networks.plans import (
    filled,
    sum_faults,
)
from exactopt.homework.text import Line
from exactopt.methods.transport.plan import balanced
from exactopt.methods.transport.start import with_dummy
from exactopt.model.errors import InputError
from exactopt.model.numbers import ZERO, WithM
from exactopt.model.tables import Position, Transport

_SIDES = {**dict.fromkeys(("u", "λ", "lambda", "r", "α"), 0), **dict.fromkeys(("v", "μ", "mu", "k", "β"), 1)}
_REDUCED = re.compile(
    r"(?i)reduced|improvement|opportunit|\bind(?:ex|ices)|evaluation|[Δδ]|c_?\w* ?- ?[uλ]|u\w* ?\+ ?v"
)


@dataclass
class Stage:
    """A plan, and all that is written about it before the next one."""

    line: int
    amounts: dict[Position, Fraction]
    potentials: tuple[dict[int, WithM], dict[int, WithM]] = field(default_factory=lambda: ({}, {}))
    reduced: dict[Position, Written] = field(default_factory=dict)
    loop: dict[Position, int] = field(default_factory=dict)
    theta: Written | None = None
    costs: list[Written] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)


class Stages:
    def __init__(self, problem: Transport, source: Source) -> None:
        self.problem, self.table, self.source = problem, balanced(problem), source
        self.preface, self.stages = Stage(0, {}), list[Stage]()
        self.cell = cell_pattern(self.table.rows, self.table.columns)
        self.listing, self.unit_costs = False, {cost for row in problem.costs for cost in row}

    @property
    def current(self) -> Stage:
        return self.stages[-1] if self.stages else self.preface

    def read(self, lines: Sequence[Line]) -> None:
        table, problem = self.table, self.problem
        optional = len(table.rows) - len(problem.rows), len(table.columns) - len(problem.columns)
        shipments = {line.number: found for line in lines if (found := self._shipments(line))}
        hidden = [Line(line.number, "shipment") if line.number in shipments else line for line in lines]
        for item in Reader(self.source, table.rows, table.columns, optional).read(hidden):
            if isinstance(item, Matrix):
                self._matrix(item)
            elif item.number in shipments:
                self.stages += [] if self.listing else [Stage(item.number, {})]
                self.current.amounts = filled(
                    with_dummy(
                        problem,
                        {
                            c: x
                            for c, x in self.current.amounts.items()
                            if c[0] < len(problem.rows) and c[1] < len(problem.columns)
                        }
                        | shipments[item.number],
                    )
                )
            else:
                self._sentence(item)
            self.listing = not isinstance(item, Matrix) and item.number in shipments

    def _at(self, row: str, column: str) -> Position | None:
        i, j = position(row, self.table.rows), position(column, self.table.columns)
        return None if i is None or j is None else (i, j)

    def _shipments(self, line: Line) -> dict[Position, Fraction]:
        """A line that holds only routes with amounts, such as `A -> B: 4` or `x12 = 4, x21 = 3`."""
        found = {}
        routes = rf"(?:\(?{self.cell.pattern}\)?|x_?\{{?(\d),?(\d)\}}?)\s*[:=|]?\s*({NUMBER})(?: units?)?"
        if re.fullmatch(
            rf"(?i)[\s|]*(?:answer:?\s*)?(?:{routes}[\s,;.]*)+|\s*{routes}[-\d\s/().≈=]*", line.text
        ) and not re.fullmatch(r"[\s|]*\w*[-\d\s|./]*", line.text):
            for match in re.finditer(routes, line.text, re.I):
                if (cell := self._at(match[1] or match[3], match[2] or match[4])) and (
                    amount := written(match[5])
                ):
                    found[cell] = amount.number
        return found if min(found.values(), default=0) >= 0 and not _REDUCED.search(line.text) else {}

    def _is_costs(self, values: dict[Position, Written | None]) -> bool:
        def is_cost(cell: Position, value: Written | None) -> bool:
            cost = self.table.costs[cell[0]][cell[1]]
            return (
                (value is None or bool(value.value.m))
                if cost is None
                else value is not None and value.value == (ZERO, cost)
            )

        return all(is_cost(*item) for item in values.items())

    def _matrix(self, matrix: Matrix) -> None:
        entries = {(i, j): entry for i, row in enumerate(matrix.entries) for j, entry in enumerate(row)}
        outer, inner = {c: e.value for c, e in entries.items()}, {c: e.inner for c, e in entries.items()}
        restated = (
            not self.stages and list(map(str.lower, matrix.right)) == ["supply"] and self._is_restated(matrix)
        )
        if self._is_costs(outer) and (restated or self._fails(outer)):
            outer, inner = inner, {}
            if not any(outer.values()):
                return
        values = {cell: value for cell, value in outer.items() if value}
        if self.stages and self._fails(outer) and self._looks_reduced(values):
            self.current.reduced |= {
                cell: value
                for cell, value in values.items()
                if value.number or cell not in self.current.amounts
            }
            return
        amounts = {cell: value.number for cell, value in values.items()}
        stage = Stage(
            matrix.line,
            with_dummy(self.problem, amounts if len(amounts) < self.table.size else filled(amounts)),
        )
        stage.reduced = (
            {} if self._is_costs(inner) else {cell: value for cell, value in inner.items() if value}
        )
        stage.loop = {cell: entry.sign for cell, entry in entries.items() if entry.sign}
        for side, margins in enumerate((matrix.right, matrix.below)):
            for margin in (margin for name, margin in margins.items() if name[0] in "uvλμπ"):
                stage.potentials[side].update(
                    {k: entry.value.value for k, entry in enumerate(margin) if entry.value}
                )
        self.stages.append(stage)

    def _is_restated(self, matrix: Matrix) -> bool:
        return not any(name[0] in "vμπ" for name in matrix.below)

    def _fails(self, values: dict[Position, Written | None]) -> bool:
        return bool(
            sum_faults(
                self.table, with_dummy(self.problem, {c: v.number for c, v in values.items() if v}), ""
            )
        )

    def _looks_reduced(self, values: dict[Position, Written]) -> bool:
        """It is headed so, or it is blank or 0 just where the plan is filled."""
        stage = self.current
        if stage.lines and _REDUCED.search(stage.lines[-1].text):
            return True
        return (
            not any(cell in values and any(values[cell].value) for cell in filled(stage.amounts))
            and not stage.reduced
        )

    def _sentence(self, line: Line) -> None:
        stage, table = self.current, self.table
        stage.lines.append(line)
        for text in (kept.text for kept in before_asides([line])):
            for lead, values in number_lists(text):
                if (
                    side := _SIDES.get(re.sub(r".*?(\w+?)(?:_?[ij])?\s*[=:]$", r"\1", lead).lower())
                ) is not None:
                    if len(values) > len((table.rows, table.columns)[side]):
                        raise InputError(
                            f"there are too many potentials here ({len(values)})",
                            self.source.place(line.number),
                        )
                    stage.potentials[side].update(enumerate(value.value for value in values))
            for _, name, value in assignments(Line(line.number, text)):
                self._assigned(name, value)
            for match in re.finditer(
                rf"(?<!min)(?<!min )\({self.cell.pattern}\)\s*[:=]\s*(?:[-+()\d\s/]+=\s*)?({NUMBER})(?=\s*(?:$|[,;]))",
                text,
                re.I,
            ):
                ends_a_loop = re.search(r"\d\) ?[-+→>θ ]*$", text[max(match.start() - 12, 0) : match.start()])
                if (
                    not ends_a_loop
                    and (cell := self._at(match[1], match[2]))
                    and (reduced := written(match[3]))
                ):
                    stage.reduced[cell] = reduced
            if re.match(r"(?i)\s*(?:closed )?(?:loop|cycle|path)", text):
                cells = list(
                    dict.fromkeys(
                        filter(None, (self._at(*match.groups()) for match in self.cell.finditer(text)))
                    )
                )
                stage.loop = {cell: (-1) ** k for k, cell in enumerate(cells)} or stage.loop
            stage.theta = stage.theta or stated_number(re.sub(r"min ?[({].*?[)}] *=", "", text), "θ|theta")
            text = re.sub(r"(?i)^.*reduced.*?\b(?:so|therefore|hence)\b(?=.*total)", "", text)
            if (
                self.stages
                and not re.search(r"(?i)reduced|\bat (?:cost|profit)\b|\bM\b|\dM", text)
                and (cost := stated_total(text, self.unit_costs))
            ):
                stage.costs.append(cost)
            elif (
                not self.stages
                and (cost := stated_total(text, self.unit_costs))
                and not re.search(r"(?i)\bat (?:cost|profit)\b", text)
            ):
                stage.costs = [cost]

    def _assigned(self, name: str, value: Written) -> None:
        if match := re.fullmatch(r"(u|v|λ|μ|r|k|lambda|mu)_?\(?(.+?)\)?", name, re.I):
            side = _SIDES[match[1].lower()]
            if (k := position(match[2], (self.table.rows, self.table.columns)[side])) is not None:
                self.current.potentials[side].setdefault(k, value.value)
        elif (match := re.fullmatch(r"(?:[dΔδrI]|delta|cbar)(\d)_?(\d)", name)) and (
            cell := self._at(match[1], match[2])
        ):
            self.current.reduced[cell] = value
