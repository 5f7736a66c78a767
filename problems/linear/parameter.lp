# The optimal value as a function of a right-hand side
parameter p
maximize z = x1 + x2
subject to
  2x1 + x2 <= p
  x1 + 3x2 <= 18
  x1 <= 4
  x1, x2 >= 0
