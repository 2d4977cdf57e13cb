version: 1
name: Maschke octic
source: the surface from Boissière and Sarti, arXiv:math/0606100; chambers by zariski; the rest computed separately
equation: >-
  x^8 + 14*x^4*y^4 + 14*x^4*z^4 + 14*x^4*w^4 + 168*x^2*y^2*z^2*w^2 + y^8 + 14*y^4*z^4 + 14*y^4*w^4 + z^8
  + 14*z^4*w^4 + w^8
claims:
  lines: 352
  rank: 202
  by_size: [1, 352, 61776, 7207200, 628828200, 43766442720]
