"""Lagrange multipliers, convexity and descent."""
