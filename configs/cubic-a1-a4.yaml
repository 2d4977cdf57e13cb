version: 1
name: Cubic with A1 + A4
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: w*(x*z - y^2) + y*z^2
claims:
  singularities: A1 + A4
  lines: 4
  curves: 9
  rank: 7
  discriminant: 1
  chambers: 289
  largest_support: 6
  by_size: [1, 9, 35, 75, 93, 62, 14]
