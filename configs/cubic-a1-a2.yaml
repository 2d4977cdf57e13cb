version: 1
name: Cubic with A1 + A2
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: w*(x*z - y^2) + y^3 + z^3
claims:
  singularities: A1 + A2
  lines: 11
  curves: 14
  rank: 7
  discriminant: 1
  chambers: 808
  largest_support: 6
  by_size: [1, 14, 76, 206, 290, 189, 32]
