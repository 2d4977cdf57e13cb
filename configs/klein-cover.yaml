version: 1
name: Cover of Klein's curve
source: by zariski; the number of planes with two conics also with Singular, modulo a prime
equation: x^3*y + y^3*z + z^3*x + w^4
claims:
  lines: 0
  chambers: 1
  largest_support: 0
  by_size: [1]
