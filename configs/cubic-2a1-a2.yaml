version: 1
name: Cubic with 2A1 + A2
source: the type from Bruce and Wall, J. London Math. Soc. 19 (1979); the rest by zariski, and from the root system E6
equation: w*(x*z - y^2) + x*y^2 + y^3
claims:
  singularities: 2A1 + A2
  lines: 8
  curves: 12
  rank: 7
  discriminant: 1
  chambers: 615
  largest_support: 6
  by_size: [1, 12, 60, 156, 216, 143, 27]
