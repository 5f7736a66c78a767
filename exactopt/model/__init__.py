"""Exact numbers and the problems as frozen values. Imports nothing else of exactopt."""
