"""Notes on maximum flows and minimum-cost flows."""

from exactopt.notes.networks import cancel, maxflow, mincost, simplex

__all__ = ["cancel", "maxflow", "mincost", "simplex"]
