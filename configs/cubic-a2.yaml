version: 1
name: Cubic with A2
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: -2*x^2*z - 5*x*y*z + x*y*w - 9*x*z^2 - 3*y^2*z - 10*y*z^2 - 7*z^3
claims:
  singularities: A2
  lines: 15
  curves: 17
  rank: 7
  discriminant: 1
  chambers: 1092
  largest_support: 6
  by_size: [1, 17, 100, 281, 401, 255, 37]
