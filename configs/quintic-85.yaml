version: 1
name: Quintic with 85 lines
source: the surface from Yu and Zhu, arXiv:2609.26862; chambers by zariski; the rest computed separately
equation: 8*x^4*z - 8*x^4*w - 48*x^2*y^2*z - 48*x^2*y^2*w - 24*y^4*z + 24*y^4*w + z^4*w + 8*z*w^4
claims:
  lines: 85
  rank: 39
  by_size: [1, 85, 3570, 98770, 2024520, 32780264, 436489712, 4905950880, 46911565016]
