"""Notes on the dual, basic solutions, sensitivity and parameters."""

from exactopt.notes.duality import bases, changes, dual, parametric, ranges

__all__ = ["bases", "changes", "dual", "parametric", "ranges"]
