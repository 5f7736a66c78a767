"""Notes on zero-sum games."""

from exactopt.notes.games import answer, steps

__all__ = ["answer", "steps"]
