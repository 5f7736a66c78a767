# The open box of volume 32 with least surface; not convex (exactopt lagrange)
minimize area = x*y + 2x*z + 2y*z
  volume: x*y*z = 32
  x, y, z >= 0
