"""Problems beyond hand size: a floating-point guess at the basis, then exact arithmetic on sparse data."""
