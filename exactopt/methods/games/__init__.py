"""Two-person zero-sum games."""
