"""A document in each output format. Knows no optimisation."""
