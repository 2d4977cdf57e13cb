version: 1
name: Hermitian quintic, p = 2
source: the surface from Segre; lines and lattice computed separately
equation: x^5 + y^5 + z^5 + w^5
characteristic: 2
claims:
  lines: 325
  rank: 53
