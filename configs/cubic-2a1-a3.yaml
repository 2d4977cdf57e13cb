version: 1
name: Cubic with 2A1 + A3
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: w*(x*z - y^2) + x*y^2
claims:
  singularities: 2A1 + A3
  lines: 5
  curves: 10
  rank: 7
  discriminant: 1
  chambers: 388
  largest_support: 6
  by_size: [1, 10, 43, 100, 130, 86, 18]
