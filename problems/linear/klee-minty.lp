# A Klee-Minty cube: Dantzig's rule visits all eight corners
maximize z = 4x1 + 2x2 + x3
subject to
  x1 <= 5
  4x1 + x2 <= 25
  8x1 + 4x2 + x3 <= 125
  x1, x2, x3 >= 0
