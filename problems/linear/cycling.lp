# Beale's example, on which Dantzig's rule cycles
minimize z = -3/4 x4 + 20x5 - 1/2 x6 + 6x7
subject to
  x1 + 1/4 x4 - 8x5 - x6 + 9x7 = 0
  x2 + 1/2 x4 - 12x5 - 1/2 x6 + 3x7 = 0
  x3 + x6 = 1
  x1, ..., x7 >= 0
