version: 1
name: Hermitian sextic, p = 5
source: the surface from Segre; chambers by zariski; the rest computed separately
equation: x^6 + y^6 + z^6 + w^6
characteristic: 5
claims:
  lines: 756
  rank: 106
  by_size: [1, 756, 285390, 71728020, 13502799765, 2030821065000]
