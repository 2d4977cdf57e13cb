version: 1
name: Quartic Y56
source: the surface from Degtyarev, Itenberg and Sertöz, arXiv:1601.04238; lines and lattice computed separately
equation: 4*x^3*w + 3*a*x^2*y*z - 4*x*w^3 - a*y^3*z - a*y*z^3 + 3*a*y*z*w^2
field: a^2-2
claims:
  lines: 56
  rank: 20
  discriminant: -64
  generates: true
  transcendental: [2, 0, 32]
  by_curve_degree:
    2:
      curves: 244
