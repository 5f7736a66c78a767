# The objective grows without limit along a ray
maximize z = 2x1 + x2
subject to
  x1 - 4x2 <= 1
  x1 + 5x2 >= 3
  x1, x2 >= 0
