"""Joins the layers. Only what `exactopt` itself exports is public."""
