"""Notes on non-linear problems. Each module explains the method of the same name."""
