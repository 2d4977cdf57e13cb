version: 1
name: Barth–Xie quintic
source: the surface from Xie, Rocky Mountain J. Math. 40 (2010), with a parameter found by a search; chambers by zariski; the rest computed separately
equation: >-
  -x^4*y - x^4*z - x^4*w - 2*x^3*y^2 - 4*x^3*y*z - 4*x^3*y*w - 2*x^3*z^2 - 4*x^3*z*w - 2*x^3*w^2 - 2*x^2*y^3
  - 6*x^2*y^2*z - 6*x^2*y^2*w - 6*x^2*y*z^2 + (2*a-12)*x^2*y*z*w - 6*x^2*y*w^2 - 2*x^2*z^3 - 6*x^2*z^2*w
  - 6*x^2*z*w^2 - 2*x^2*w^3 - x*y^4 - 4*x*y^3*z - 4*x*y^3*w - 6*x*y^2*z^2 + (2*a-12)*x*y^2*z*w - 6*x*y^2*w^2
  - 4*x*y*z^3 + (2*a-12)*x*y*z^2*w + (2*a-12)*x*y*z*w^2 - 4*x*y*w^3 - x*z^4 - 4*x*z^3*w - 6*x*z^2*w^2
  - 4*x*z*w^3 - x*w^4 - y^4*z - y^4*w - 2*y^3*z^2 - 4*y^3*z*w - 2*y^3*w^2 - 2*y^2*z^3 - 6*y^2*z^2*w
  - 6*y^2*z*w^2 - 2*y^2*w^3 - y*z^4 - 4*y*z^3*w - 6*y*z^2*w^2 - 4*y*z*w^3 - y*w^4 - z^4*w - 2*z^3*w^2
  - 2*z^2*w^3 - z*w^4
field: a^4+a+1
claims:
  lines: 75
  rank: 40
  chambers: 173661915753188
  largest_support: 26
  by_size: [1, 75, 2775, 67525, 1215300, 17248860, 200985280, 1973228070, 16428694965, 113594365120,
    624016791852, 2612271234465, 8132438381575, 18627274968285, 31291114872180, 38533718049342,
    34776010831650, 22954796774220, 11026684433040, 3821778258120, 944356553178, 163933168970, 19643400780,
    1580901180, 79305490, 2006820, 14070]
