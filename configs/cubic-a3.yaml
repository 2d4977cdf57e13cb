version: 1
name: Cubic with A3
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: x*y*w + (x + y)*z^2 + x^3 + y^3
claims:
  singularities: A3
  lines: 10
  curves: 13
  rank: 7
  discriminant: 1
  chambers: 597
  largest_support: 6
  by_size: [1, 13, 63, 155, 208, 135, 22]
