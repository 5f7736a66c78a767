# Branch and bound, or --method gomory
maximize z = 5x + 8y
subject to
  x + y <= 6
  5x + 9y <= 45
  x, y >= 0 and integer
