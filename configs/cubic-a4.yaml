version: 1
name: Cubic with A4
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: x*y*w + x*z^2 + y^2*z + x^3
claims:
  singularities: A4
  lines: 6
  curves: 10
  rank: 7
  discriminant: 1
  chambers: 345
  largest_support: 6
  by_size: [1, 10, 41, 90, 113, 75, 15]
