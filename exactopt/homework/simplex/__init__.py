"""Checking simplex tableaux and dictionaries."""
