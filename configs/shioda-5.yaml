version: 1
name: Shioda quintic
source: the surface from Shioda; chambers by zariski; the rest computed separately
equation: x^4*z + x*y^4 + y*z^4 + w^5
claims:
  lines: 0
  chambers: 1
  largest_support: 0
  by_size: [1]
