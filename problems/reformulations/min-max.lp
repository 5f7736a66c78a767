# The worse of two costs is kept low
minimize z = max(x + 2y, 3x - y)
subject to
  x + y = 4
  x, y >= 0
