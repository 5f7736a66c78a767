# Free, non-positive and shifted variables, and a constant
minimize z = 7 + x + 2y - u
subject to
  x + y >= -2
  x - y + u = 1
  y <= 4
  x free
  y >= -3
  u <= 0
