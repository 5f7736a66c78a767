"""The formats of other solvers. docs/files.md says how each is read where solvers disagree."""
