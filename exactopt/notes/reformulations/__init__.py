"""Notes on problems that are rewritten as linear programs."""

from exactopt.notes.reformulations import cases, elimination, ratio, statements

__all__ = ["cases", "elimination", "ratio", "statements"]
