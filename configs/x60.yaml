version: 1
name: Quartic X60′
source: the surface from Rams and Schütt, arXiv:1212.3511; lines and lattice computed separately
equation: 27*x^3*z + 27*x*y*z^2 - 27*x*y*w^2 + 27*y^3*w - 16*z^3*w + 16*z*w^3
claims:
  lines: 60
  rank: 20
  discriminant: -60
  generates: true
  transcendental: [4, 2, 16]
  by_curve_degree:
    2:
      curves: 200
