version: 1
name: Cubic with A1 + A3
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: w*(x*z - y^2) + y^2*z + z^3
claims:
  singularities: A1 + A3
  lines: 7
  curves: 11
  rank: 7
  discriminant: 1
  chambers: 466
  largest_support: 6
  by_size: [1, 11, 50, 120, 159, 105, 20]
