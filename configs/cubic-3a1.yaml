version: 1
name: Cubic with 3A1
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: w*(x*z - y^2) + x*y^2 + y^2*z
claims:
  singularities: 3A1
  lines: 12
  curves: 15
  rank: 7
  discriminant: 1
  chambers: 969
  largest_support: 6
  by_size: [1, 15, 87, 247, 354, 228, 37]
