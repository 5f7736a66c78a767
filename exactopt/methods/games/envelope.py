"""A game in which one player has two strategies, solved on the envelope of the opponent's lines."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from exactopt.methods.steps import Step
from exactopt.model.numbers import ONE, ZERO, Values
from exactopt.model.problem import Record
from exactopt.model.tables import Game


class Line(NamedTuple):
    """The payoff against one of the opponent's strategies, when the first of the two has probability p."""

    label: str
    constant: Fraction
    slope: Fraction

    def at(self, p: Fraction) -> Fraction:
        return self.constant + self.slope * p


@dataclass(frozen=True)
class Envelope(Step):
    """Side 0 is the row player, who maximises the lower envelope; side 1 minimises the upper one."""

    type = "envelope"
    game: Game
    side: int
    lines: tuple[Line, ...]
    corners: tuple[tuple[Fraction, Fraction], ...]
    best: tuple[Fraction, Fraction]
    reply: dict[str, Fraction]
    """The opponent's mix of the lines that meet at the best point."""

    def strategies(self) -> tuple[Values, Values]:
        first, second = (self.game.rows, self.game.columns)[self.side]
        own = {first: self.best[0], second: 1 - self.best[0]}
        return (self.reply, own) if self.side else (own, self.reply)

    def record(self) -> Record:
        lines = {line.label: {"constant": line.constant, "slope": line.slope} for line in self.lines}
        return {
            "player": ("row", "column")[self.side],
            "lines": lines,
            "corners": self.corners,
            "best": self.best,
        }


def envelope(game: Game) -> Envelope:
    """For a game with two rows or two columns, and no saddle point."""
    side = int(len(game.rows) != 2)
    labels, pairs = (game.rows, game.payoffs) if side else (game.columns, game.by_column)
    lines = tuple(
        Line(label, second, first - second) for label, (first, second) in zip(labels, pairs, strict=True)
    )
    worst, best = (max, min) if side else (min, max)

    def height(p: Fraction) -> Fraction:
        return worst(line.at(p) for line in lines)

    crossings = (
        (a, (b.constant - a.constant) / (a.slope - b.slope))
        for a, b in combinations(lines, 2)
        if a.slope != b.slope
    )
    places = sorted({ZERO, ONE, *(p for line, p in crossings if 0 < p < 1 and line.at(p) == height(p))})
    p = best(places, key=height)
    active = sorted((line for line in lines if line.at(p) == height(p)), key=lambda line: line.slope)
    falling, rising = active[0], active[-1]
    share = rising.slope / (rising.slope - falling.slope)
    mix = {falling.label: share, rising.label: 1 - share}
    reply = {label: mix[label] for label in labels if label in mix}
    return Envelope(game, side, lines, tuple((x, height(x)) for x in places), (p, height(p)), reply)
