# The constraints contradict each other
maximize z = 3x + 2y
subject to
  2x + y <= 2
  3x + 4y >= 12
  x - y <= 5
  x, y >= 0
