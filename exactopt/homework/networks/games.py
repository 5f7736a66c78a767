"""Checking the answer to a game: both strategies, the value, and any saddle point."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, islice

from exactopt.homework.answers import Solver, Truth
from exactopt.homework.asides import before_asides
from exactopt.homework.cells import Written, is_numeric_row, plain_number
from exactopt.homework.claims import NUMBER, assignments, number_lists, stated_number, written
from exactopt.homework.networks.matrices import cell_pattern, label_pattern, position
from exactopt.homework.report import Finding, Marked, Report, mistake, remark
from exactopt.homework.text import Line
from exactopt.methods.programs import as_linear_program
from exactopt.model.linear import Variable
from exactopt.model.numbers import ZERO, dot, total
from exactopt.model.tables import Game


def _player(words: str, vectors: str, names: str) -> re.Pattern[str]:
    return re.compile(
        rf"(?i)\b(?:{words})\b|(?-i:\b(?:{vectors}|{names}))\^?\*?\s*[=:]\s*$"
        rf"|(?-i:\b(?:{names}))(?:['’]s\b| (?:plays|should|must|chooses|uses|mixes)\b)|\b(?:for|of|to) (?-i:{names})\b"
    )


_PLAYERS = (
    _player("rows?|rose|player (?:1|i|a|one)", "[px]", "I|A"),
    _player("col(?:umn)?s?|colin|player (?:2|ii|b|two)", "[qy]", "II|B"),
)
_VALUE = r"(?<!lower )(?<!upper )value|(?<!/)v"
_TO_A_PLAYER = re.compile(r"(?i)(?<=value)(?: of the game)?( (?:to|for) [\w ]{1,20}?)(?= is | ?[=:])")
_NUMBERED_CELL = re.compile(r"\(\s*[A-Za-z]_?(\d{1,9})\s*,\s*[A-Za-z]_?(\d{1,9})\s*\)")

Stated = tuple[int, list[Written]]


def _rest(share: Written) -> Written:
    return share._replace(value=plain_number(1).value.minus(share.value))


def _strategies(game: Game, lines: Sequence[Line]) -> list[Stated | None]:
    """The last full statement of each player's strategy; a lone probability counts only if there is none."""
    found: list[Stated | None] = [None, None]
    lone: list[Stated | None] = [None, None]
    indexed: list[dict[int, Written]] = [{}, {}]
    for line in lines:
        for side, labels in enumerate((game.rows, game.columns)):
            for lead, values in number_lists(line.text):
                if (
                    _PLAYERS[side].search(lead)
                    and not _PLAYERS[1 - side].search(lead[-4:])
                    and not re.search(r"(?i)dominat|\bm(?:in|ax)|payoff", line.text)
                ):
                    found[side] = line.number, values
            pairs = re.findall(
                rf"{label_pattern(labels)}\s*(?:[=:]|with probability)\s*({NUMBER})", line.text
            )
            if pairs and _PLAYERS[side].search(line.text.partition(":")[0]):
                shares = {label: written(share) for label, share in pairs}
                if len(labels) == 2 and len(shares) == 1 and (share := shares[pairs[0][0]]):
                    shares = dict.fromkeys(labels, _rest(share)) | shares
                found[side] = line.number, [shares.get(label) or plain_number(0) for label in labels]
            for _, name, value in assignments(line):
                if name == "pq"[side] and len(labels) == 2:
                    lone[side] = (
                        line.number,
                        [value, _rest(value)],
                    )
                elif (match := re.fullmatch("pq"[side] + r"(\d+)", name)) and (
                    k := position(match[1], labels)
                ) is not None:
                    indexed[side][k] = value
                    lone[side] = (
                        line.number,
                        [indexed[side].get(j, plain_number(0)) for j in range(len(labels))],
                    )
    return [one or other for one, other in zip(found, lone, strict=True)]


def _embeddings(shares: list[Written], count: int) -> Iterator[list[Written]]:
    """A strategy may be given for the game that is left after dominance."""
    for places in islice(combinations(range(count), len(shares)), 200):
        placed = dict(zip(places, shares, strict=True))
        yield [placed.get(k, plain_number(0)) for k in range(count)]


def _fault(seat: Game, shares: list[Written], value: Fraction, sign: int, solve: Solver) -> Finding | None:
    """`seat` is the game with this player choosing rows, and `sign` turns its payoffs back."""
    mix, program = [share.number for share in shares], as_linear_program(seat)
    if program and any(share.places for share in shares):
        units = [Fraction(bool(share.places), 10**share.places) for share in shares]
        near = [
            Variable(v.name, max(x - unit * 99 / 100, ZERO), x + unit * 99 / 100)
            for v, x, unit in zip(program.variables, mix, units, strict=False)
        ]
        if solve(replace(program, variables=(*near, program.variables[-1])))["objective"] == value:
            return None
    if min(mix) < 0 or total(mix) != 1:
        return mistake("answer", "not-probabilities", given=total(mix))
    worst, reply = min(
        (dot(mix, column), label) for column, label in zip(seat.by_column, seat.columns, strict=True)
    )
    return (
        None
        if worst == value
        else mistake(
            "answer",
            "beaten" if sign > 0 else "pays-more",
            name=reply,
            given=sign * worst,
            expected=sign * value,
        )
    )


def _payoffs(game: Game, strategies: Sequence[Stated | None]) -> Iterator[Fraction]:
    """What the student's own strategies give against each pure reply."""
    for stated, replies in zip(strategies, (game.by_column, game.payoffs), strict=True):
        for shares in _embeddings(stated[1], len(replies[0])) if stated else ():
            yield from (dot([share.number for share in shares], reply) for reply in replies)


def _saddles(game: Game, lines: Sequence[Line]) -> Iterator[tuple[int, int, int]]:
    """Each line that names a saddle point, with its row and column. They may be numbered under other letters."""
    pattern = cell_pattern(game.rows, game.columns)
    for line in (line for line in lines if re.search(r"(?i)(?<!no )saddle", line.text)):
        labelled = set(re.findall(r"\w+", line.text)) & {*game.rows, *game.columns}
        for match in [
            *pattern.finditer(line.text),
            *(() if labelled else _NUMBERED_CELL.finditer(line.text)),
        ]:
            i, j = position(match[1], game.rows), position(match[2], game.columns)
            if i is not None and j is not None:
                yield line.number, i, j


def _values(lines: Sequence[Line]) -> Iterator[tuple[int, Written, tuple[int, ...]]]:
    """Each stated value, with the signs that it may have: that to the column player is given either way."""
    for line in lines:
        player = _TO_A_PLAYER.search(line.text)
        if stated := stated_number(_TO_A_PLAYER.sub("", line.text), _VALUE):
            yield line.number, stated, (-1, 1) if player and _PLAYERS[1].search(player[1]) else (1,)


def check_game(game: Game, everything: Sequence[Line], truth: Truth, solve: Solver) -> Report:
    report, value = Report(), truth.objective or ZERO
    lines = [
        line
        for line in before_asides(everything)
        if "=" in line.text or not is_numeric_row(line.text, 2) or ":" in line.text
    ]
    report.unchecked = [
        line.number
        for k, line in enumerate(everything)
        if line.text
        and is_numeric_row(line.text, 2)
        and line not in lines
        and not is_numeric_row(everything[k - 1].text, 2)
    ]
    strategies = _strategies(game, lines)
    for side, (stated, seat) in enumerate(zip(strategies, (game, game.swapped()), strict=True)):
        if stated:
            sign = 1 - 2 * side
            faults = [
                _fault(seat, shares, sign * value, sign, solve)
                for shares in _embeddings(stated[1], len(seat.rows))
            ]
            wrong = [
                mistake(
                    "answer",
                    "strategy-length",
                    given=Fraction(len(stated[1])),
                    expected=Fraction(len(seat.rows)),
                )
            ]
            report.add(
                Marked(
                    ("row strategy", "column strategy")[side],
                    stated[0],
                    [] if None in faults else list(filter(None, faults[:1])) or wrong,
                )
            )
    saddles = list(_saddles(game, lines))
    for line, i, j in saddles[:1]:
        right = min(game.payoffs[i]) == max(game.by_column[j])
        report.add(
            Marked(
                "saddle point",
                line,
                []
                if right
                else [
                    mistake(
                        "answer",
                        "no-saddle",
                        row=game.rows[i],
                        column=game.columns[j],
                        given=game.payoffs[i][j],
                    )
                ],
            )
        )
    for line, number, signs in sorted(_values(lines), key=lambda stated: -len(stated[2]))[-1:]:
        right = any(number.rounds(sign * value) for sign in signs)
        slip = mistake("answer", "value", given=number.number, expected=signs[0] * value)
        carried = not right and report.erred and any(map(number.rounds, _payoffs(game, strategies)))
        report.add(Marked("value", line, [] if right or carried else [slip], carried=carried))
    read = {step.line for step in report.steps}
    report.unchecked += [
        line.number
        for line in lines
        if not all(strategies)
        and line.number not in read
        and any(total(share.number for share in shares) == 1 for _, shares in number_lists(line.text))
    ]
    if report.steps and not saddles and any(strategies) and not all(strategies):
        report.unfinished = mistake("answer", "strategy-due", name=("row", "column")[strategies.index(None)])
    elif report.steps and not saddles and not any(strategies):
        report.steps[-1].remarks += [remark("no-point")] * (not report.erred)
    return report
