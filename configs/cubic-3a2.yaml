version: 1
name: Cubic with 3A2
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: x*y*w + z^3
claims:
  singularities: 3A2
  lines: 3
  curves: 9
  rank: 7
  discriminant: 1
  chambers: 322
  largest_support: 6
  by_size: [1, 9, 36, 81, 105, 72, 18]
