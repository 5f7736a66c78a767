# Named variables and constraints, with their shadow prices
maximize profit = 45 tables + 30 chairs + 20 stools
subject to
  wood:   6 tables + 3 chairs + 2 stools <= 120
  labour: 4 tables + 4 chairs + 2 stools <= 100
  orders: chairs <= 15
  tables, chairs, stools >= 0
