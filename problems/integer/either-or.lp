# One of two machines must cope, which takes a binary and an M
maximize z = 3x + 2y
subject to
  either 3x + y <= 9 or x + 4y <= 8
  x <= 5
  x, y >= 0
