version: 1
name: Cubic with A1 + 2A2
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: w*(x*z - y^2) + y^3
claims:
  singularities: A1 + 2A2
  lines: 5
  curves: 10
  rank: 7
  discriminant: 1
  chambers: 420
  largest_support: 6
  by_size: [1, 10, 44, 106, 142, 96, 21]
