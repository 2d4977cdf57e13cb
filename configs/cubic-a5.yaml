version: 1
name: Cubic with A5
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: x*y*w + x*z^2 + x^3 + y^3
claims:
  singularities: A5
  lines: 3
  curves: 8
  rank: 7
  discriminant: 1
  chambers: 208
  largest_support: 6
  by_size: [1, 8, 28, 55, 64, 42, 10]
