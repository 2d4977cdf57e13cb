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
  # Checked under --curve-degree. The chambers were computed by zariski: see docs/atlas.md.
  by_curve_degree:
    2:
      curves: 304 # 288 conics
      rank: 18
      discriminant: -256
      chambers: 33389788361
      largest_support: 15
      by_size: [1, 304, 34536, 1639056, 34850352, 359339760, 1918506432, 5588662848, 9231801984,
        8831162880, 5130129024, 1836389376, 400822272, 52488192, 3912192, 49152]
