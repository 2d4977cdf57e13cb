version: 1
name: Cubic with A1
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: w*(x*z - y^2) + x^3 + z^3
claims:
  singularities: A1
  lines: 21
  curves: 22
  rank: 7
  discriminant: 1
  chambers: 1898
  largest_support: 6
  by_size: [1, 22, 156, 490, 725, 447, 57]
