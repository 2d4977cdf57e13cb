version: 1
name: Hermitian sextic, p = 5
source: the surface from Segre; lines and lattice computed separately
equation: x^6 + y^6 + z^6 + w^6
characteristic: 5
claims:
  lines: 756
  rank: 106
