version: 1
name: Cubic with D5
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: x^2*w + x*z^2 + y^2*z
claims:
  singularities: D5
  lines: 3
  curves: 8
  rank: 7
  discriminant: 1
  chambers: 184
  largest_support: 6
  by_size: [1, 8, 27, 50, 55, 35, 8]
