\ A workshop's week: how much of each product earns the most?
Maximize
  profit: 45 chairs + 80 tables + 110 desks + 60 shelves
Subject To
  timber:    5 chairs + 20 tables + 22 desks + 12 shelves <= 2400
  carpentry: 2 chairs + 3 tables + 5 desks + 2 shelves <= 520
  finishing: 1 chairs + 2 tables + 2.5 desks + 1.5 shelves <= 330
  sets:      chairs - 4 tables >= 0
Bounds
  desks <= 40
  shelves <= 50
End
