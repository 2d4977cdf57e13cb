version: 1
name: Cubic with D4
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: x^2*w - y^3 - z^3
claims:
  singularities: D4
  lines: 6
  curves: 10
  rank: 7
  discriminant: 1
  chambers: 295
  largest_support: 6
  by_size: [1, 10, 39, 80, 95, 60, 10]
