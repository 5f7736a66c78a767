"""Exact calculus on sympy's expressions: signs, roots, curvature and stationary points.

What is returned is proved. Where nothing can be, the answer says so, or UndecidedError is raised.
"""
