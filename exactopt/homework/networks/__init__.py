"""Checking work on tables, flows and games."""
