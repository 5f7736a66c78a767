# A whole edge is optimal
maximize z = 2x1 + x2
subject to
  2x1 + x2 <= 11
  x1 + 3x2 <= 18
  x1 <= 4
  x1, x2 >= 0
