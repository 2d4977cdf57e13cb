version: 1
name: Hermitian quartic, p = 3
source: the surface from Segre; lines and lattice computed separately
equation: x^4 + y^4 + z^4 + w^4
characteristic: 3
claims:
  lines: 112
  rank: 22
  discriminant: -9
