# A plane cut by a cylinder; the answer has surds (exactopt lagrange)
minimize x1 - x2 - 2x3
  x1 + x2 + x3 = 5
  x1^2 + x2^2 = 4
