version: 1
name: Cubic with 2A1
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: w*(x*z - y^2) + x*y^2 + z^3
claims:
  singularities: 2A1
  lines: 16
  curves: 18
  rank: 7
  discriminant: 1
  chambers: 1339
  largest_support: 6
  by_size: [1, 18, 115, 343, 500, 316, 46]
