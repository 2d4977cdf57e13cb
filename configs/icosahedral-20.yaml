version: 1
name: Icosahedral surface of degree 20
source: the rank proved by zariski; the rest computed separately with PARI/GP
phi: x^20 + y^20 - 228*(x^15*y^5 - x^5*y^15) + 494*x^10*y^10
roots: # the centres of the faces of an icosahedron
  - 1 - E(15) - E(15)^14
  - E(5)*(1 - E(15) - E(15)^14)
  - E(5)^2*(1 - E(15) - E(15)^14)
  - E(5)^3*(1 - E(15) - E(15)^14)
  - E(5)^4*(1 - E(15) - E(15)^14)
  - 1 - E(15)^2 - E(15)^13
  - E(5)*(1 - E(15)^2 - E(15)^13)
  - E(5)^2*(1 - E(15)^2 - E(15)^13)
  - E(5)^3*(1 - E(15)^2 - E(15)^13)
  - E(5)^4*(1 - E(15)^2 - E(15)^13)
  - 1 - E(15)^4 - E(15)^11
  - E(5)*(1 - E(15)^4 - E(15)^11)
  - E(5)^2*(1 - E(15)^4 - E(15)^11)
  - E(5)^3*(1 - E(15)^4 - E(15)^11)
  - E(5)^4*(1 - E(15)^4 - E(15)^11)
  - 1 - E(15)^7 - E(15)^8
  - E(5)*(1 - E(15)^7 - E(15)^8)
  - E(5)^2*(1 - E(15)^7 - E(15)^8)
  - E(5)^3*(1 - E(15)^7 - E(15)^8)
  - E(5)^4*(1 - E(15)^7 - E(15)^8)
claims:
  lines: 1600
  group_order: 60
  rank: 1411
