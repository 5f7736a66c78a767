# One equation follows from the others
maximize z = x1 + 2x2 + x3
subject to
  x1 + x2 + x3 = 4
  x1 - x2 = 0
  2x1 + x3 = 4
  x1, x2, x3 >= 0
