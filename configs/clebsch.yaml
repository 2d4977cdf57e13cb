version: 1
name: Clebsch cubic
source: the surface from Clebsch; chambers by zariski; the rest computed separately
equation: >-
  -x^2*y - x^2*z - x^2*w - x*y^2 - 2*x*y*z - 2*x*y*w - x*z^2 - 2*x*z*w - x*w^2 - y^2*z - y^2*w - y*z^2 - 2*y*z*w
  - y*w^2 - z^2*w - z*w^2
claims:
  lines: 27
  rank: 7
  discriminant: 1
  chambers: 2764
  largest_support: 6
  by_size: [1, 27, 216, 720, 1080, 648, 72]
