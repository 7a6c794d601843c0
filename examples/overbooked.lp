\ A bakery's morning that cannot be planned. Solve it with "explain" to learn why.
Maximize
  profit: 2 bread + 6 cakes + 4 pies + 0.5 rolls
Subject To
  flour:   0.5 bread + 0.3 cakes + 0.2 pies + 0.1 rolls <= 150
  butter:  0.2 cakes + 0.15 pies <= 30
  oven:    2 bread + 5 cakes + 4 pies + 0.5 rolls <= 480
  wedding: cakes + pies >= 70
  hotel:   bread + 0.2 rolls >= 90
  shelf:   bread + cakes + pies <= 300
Bounds
  pies <= 30
End
