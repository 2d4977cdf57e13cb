version: 1
name: Shioda quintic
source: the surface from Shioda; lines and lattice computed separately
equation: x^4*z + x*y^4 + y*z^4 + w^5
claims:
  lines: 0
