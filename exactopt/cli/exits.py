"""The exit codes."""

DONE = 0
REFUTED = 1
UNUSABLE = 2
LIMIT = 3
