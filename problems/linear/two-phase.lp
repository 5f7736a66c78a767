# The origin is not feasible, so phase I finds a start
minimize z = 6x1 + 3x2
subject to
  x1 + x2 >= 1
  2x1 - x2 >= 1
  3x2 <= 2
  x1, x2 >= 0
