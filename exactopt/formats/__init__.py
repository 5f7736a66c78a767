"""Bytes to model and back, a module a format."""
