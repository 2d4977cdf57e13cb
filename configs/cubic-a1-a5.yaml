version: 1
name: Cubic with A1 + A5
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: w*(x*z - y^2) + z^3
claims:
  singularities: A1 + A5
  lines: 2
  curves: 8
  rank: 7
  discriminant: 1
  chambers: 209
  largest_support: 6
  by_size: [1, 8, 28, 55, 64, 42, 11]
