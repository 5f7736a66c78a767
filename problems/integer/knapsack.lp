# Four items, each packed or not
maximize value = 8a + 11b + 6c + 4d
subject to
  weight: 5a + 7b + 4c + 3d <= 14
  a, b, c, d binary
