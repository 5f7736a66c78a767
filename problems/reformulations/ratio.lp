# A ratio of linear functions
maximize z = (x1 + 2x2)/(4x1 + 3x2 + 3)
subject to
  x1 + x2 <= 2
  -x1 + x2 <= 1
  x1, x2 >= 0
