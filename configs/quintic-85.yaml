version: 1
name: Quintic with 85 lines
source: the surface from Yu and Zhu, arXiv:2609.26862; lines and lattice computed separately
equation: 8*x^4*z - 8*x^4*w - 48*x^2*y^2*z - 48*x^2*y^2*w - 24*y^4*z + 24*y^4*w + z^4*w + 8*z*w^4
claims:
  lines: 85
  rank: 39
