version: 1
name: Hermitian quintic, p = 2
source: the surface from Segre; chambers by zariski; the rest computed separately
equation: x^5 + y^5 + z^5 + w^5
characteristic: 2
claims:
  lines: 325
  rank: 53
  by_size: [1, 325, 52650, 5668650, 456320800, 29294380960, 1562159185600, 71139001148800]
