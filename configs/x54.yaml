version: 1
name: Quartic X54
source: the equation found by a search; lines and lattice computed separately
equation: 27*x^3*z + 27*x*y*z^2 + 27*x*y*w^2 + 27*y^3*w - 2*z^3*w - 2*z*w^3
claims:
  lines: 54
  rank: 20
  discriminant: -96
  generates: true
  transcendental: [4, 0, 24]
