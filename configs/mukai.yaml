version: 1
name: Mukai quartic
source: the surface from Mukai; chambers by zariski; the rest computed separately
equation: x^4 + 12*x*y*z*w + y^4 + z^4 + w^4
claims:
  lines: 0
  chambers: 1
  largest_support: 0
  by_size: [1]
