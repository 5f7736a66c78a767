"""Notes on transportation and assignment."""

from exactopt.notes.transport import answer, hungarian, plans, start

__all__ = ["answer", "hungarian", "plans", "start"]
