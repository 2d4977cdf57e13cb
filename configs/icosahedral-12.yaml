version: 1
name: Icosahedral surface of degree 12
source: the rank proved by zariski; the rest computed separately with PARI/GP
phi: x*y*(x^10 + 11*x^5*y^5 - y^10)
roots: # the vertices of an icosahedron
  - 0
  - infinity
  - E(5) + E(5)^4
  - E(5)*(E(5) + E(5)^4)
  - E(5)^2*(E(5) + E(5)^4)
  - E(5)^3*(E(5) + E(5)^4)
  - E(5)^4*(E(5) + E(5)^4)
  - E(5)^2 + E(5)^3
  - E(5)*(E(5)^2 + E(5)^3)
  - E(5)^2*(E(5)^2 + E(5)^3)
  - E(5)^3*(E(5)^2 + E(5)^3)
  - E(5)^4*(E(5)^2 + E(5)^3)
claims:
  lines: 864
  group_order: 60
  rank: 595
