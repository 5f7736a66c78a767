# Two variables and two pivots: the first example of a course
maximize z = x1 + x2
subject to
  x1 + 2x2 <= 6
  x1 - x2 <= 3
  x1, x2 >= 0
