"""Notes on integer programs."""

from exactopt.notes.integer import answer, branch, gomory

__all__ = ["answer", "branch", "gomory"]
