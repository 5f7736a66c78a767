"""Dropping dominated strategies. The state is the game that is left."""

from collections.abc import Iterator
from dataclasses import dataclass

from exactopt.methods.steps import Step
from exactopt.model.problem import Record
from exactopt.model.tables import Game


@dataclass(frozen=True)
class Dominated(Step):
    """Side 0 is the row player. `worse` is never better for its player than `better`."""

    type = "dominance"
    game: Game
    side: int
    worse: int
    better: int
    strict: bool

    @property
    def labels(self) -> tuple[str, str]:
        names = (self.game.rows, self.game.columns)[self.side]
        return names[self.worse], names[self.better]

    def apply(self) -> Game:
        seat = self.game.swapped() if self.side else self.game
        kept = [i for i in range(len(seat.rows)) if i != self.worse]
        smaller = Game(tuple(seat.rows[i] for i in kept), seat.columns, tuple(seat.payoffs[i] for i in kept))
        return smaller.swapped() if self.side else smaller

    def record(self) -> Record:
        worse, better = self.labels
        return {"player": ("row", "column")[self.side], "dropped": worse, "by": better, "strict": self.strict}


def dominated(game: Game) -> Iterator[Dominated]:
    for side, seat in enumerate((game, game.swapped())):
        for worse, row in enumerate(seat.payoffs):
            for better, other in enumerate(seat.payoffs):
                pairs = list(zip(row, other, strict=True))
                if all(a <= b for a, b in pairs) and (row != other or better < worse):
                    yield Dominated(game, side, worse, better, all(a < b for a, b in pairs))


def next_dominated(game: Game) -> Dominated | None:
    """Strict dominance first, since it loses no optimal strategy."""
    return max(dominated(game), key=lambda step: step.strict, default=None)
