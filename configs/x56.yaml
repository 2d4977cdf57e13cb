version: 1
name: Quartic X56
source: the surface from Shimada and Shioda, arXiv:1604.06265; lines and lattice computed separately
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
  by_curve_degree:
    2:
      curves: 240
