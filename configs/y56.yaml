version: 1
name: Quartic Y56
source: the surface from Degtyarev, Itenberg and Sertöz, arXiv:1601.04238; chambers by zariski; the rest computed separately
equation: 4*x^3*w + 3*a*x^2*y*z - 4*x*w^3 - a*y^3*z - a*y*z^3 + 3*a*y*z*w^2
field: a^2-2
claims:
  lines: 56
  rank: 20
  discriminant: -64
  generates: true
  transcendental: [2, 0, 32]
  chambers: 1434948281
  largest_support: 18
  by_size: [1, 56, 1540, 27520, 349434, 3146984, 19190688, 76093464, 193855058, 320844888, 354031404,
    266232920, 137999140, 49225112, 11887032, 1874056, 180296, 8624, 64]
  by_curve_degree:
    2:
      curves: 244
      chambers: 555104357429
      largest_support: 19
      by_size: [1, 244, 24744, 1203276, 30648346, 431859344, 3518791992, 17247427816, 52787268354,
        104284872256, 137289544620, 122968759960, 75319552188, 31169789928, 8461531776, 1439619680, 145144680,
        8106416, 211056, 752]
