version: 1
name: Quartic with 16 lines
source: chambers from Bauer and Schmitz; sizes by zariski; the rest computed separately with PARI/GP and C++
phi: x*y*(x - y)*(x - 3*y)
psi: x*y*(x - y)*(x - 5*y)
claims:
  lines: 16
  group_order: 0
  rank: 10
  discriminant: -256
  discriminant_group: 4^4
  valencies: 6^16
  pencils: (2,0)^16
  split_planes: 8
  largest_skew: 4
  symmetry: 1152
  orbit_sizes: [16]
  projective_symmetry: 64
  real_lines: 16
  rational_lines: 16
  chambers: 6521
  largest_support: 7
  by_size: [1, 16, 120, 528, 1392, 2160, 1728, 576]
