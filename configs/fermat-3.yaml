version: 1
name: Fermat cubic
source: chambers from Bauer and Schmitz; sizes by zariski; the rest computed separately with PARI/GP and C++
phi: x^3 + y^3
claims:
  lines: 27
  group_order: 6
  rank: 7
  discriminant: 1
  discriminant_group: []
  symmetry: 51840
  chambers: 2764
  largest_support: 6
  by_size: [1, 27, 216, 720, 1080, 648, 72]
