# A dual feasible start: try --method dual
minimize cost = 3 oats + 4 milk + 5 eggs
subject to
  energy:  oats + 2 milk + 3 eggs >= 5
  protein: 2 oats + 2 milk + eggs >= 6
  oats, milk, eggs >= 0
