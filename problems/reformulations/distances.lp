# Absolute values
minimize z = |x - 3| + 2|y - 2|
subject to
  x + y <= 4
  x, y >= 0
