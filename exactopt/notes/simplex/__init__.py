"""Notes on linear programs and the simplex method."""

from exactopt.notes.simplex import answer, objections, pivots, setup

__all__ = ["answer", "objections", "pivots", "setup"]
