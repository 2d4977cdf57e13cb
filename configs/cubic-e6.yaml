version: 1
name: Cubic with E6
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: x^2*w - x*z^2 - y^3
claims:
  singularities: E6
  lines: 1
  curves: 7
  rank: 7
  discriminant: 1
  chambers: 126
  largest_support: 6
  by_size: [1, 7, 21, 35, 35, 21, 6]
