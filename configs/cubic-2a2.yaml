version: 1
name: Cubic with 2A2
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: x*y*w + x^3 + z^3
claims:
  singularities: 2A2
  lines: 7
  curves: 11
  rank: 7
  discriminant: 1
  chambers: 518
  largest_support: 6
  by_size: [1, 11, 52, 131, 179, 120, 24]
