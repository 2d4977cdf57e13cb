version: 1
name: Quartic X56
source: the surface from Shimada and Shioda, arXiv:1604.06265; chambers by zariski; the rest computed separately
equation: >-
  x^3*y + (-2*a+2)*x^2*y*w + (-2*a-1)*x^2*z*w + x*y^3 + (-2*a+2)*x*y^2*z + (-2*a-1)*x*y*z^2 + (-2*a-1)*x*y*w^2
  + (2*a-2)*x*z*w^2 + (-2*a-1)*y^2*z*w + (2*a-2)*y*z^2*w + z^3*w + z*w^3
field: a^2+2
claims:
  lines: 56
  rank: 20
  discriminant: -64
  generates: true
  transcendental: [8, 0, 8]
  valencies: 14^16 16^32 18^8
  pencils: (4,6)^8 (4,4)^32 (2,8)^16
  split_planes: 48
  largest_skew: 13
  symmetry: 128
  orbit_sizes: [8, 16, 32]
  projective_symmetry: 64
  chambers: 1846260333
  largest_support: 18
  by_size: [1, 56, 1540, 27528, 350236, 3178016, 19742280, 80935936, 216256952, 379841008, 450279132,
    368923576, 211893256, 85566592, 24075616, 4596416, 557744, 33936, 512]
  by_curve_degree:
    2:
      curves: 240
      chambers: 554031827741
      largest_support: 19
      by_size: [1, 240, 24364, 1208936, 31460020, 449676520, 3688492056, 18080100480, 54987382376,
        107181609464, 138361695628, 120925933584, 72054695864, 29038648192, 7752375184, 1329925688, 140295496,
        8113136, 189296, 1216]
