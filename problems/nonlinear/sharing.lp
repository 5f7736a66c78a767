# Sharing out an amount b; the answer changes form at b = 1 (exactopt lagrange)
parameter b > 0
minimize 1/(1 + x1) + 1/(2 + x2)
  x1 + x2 = b
  x1, x2 >= 0
