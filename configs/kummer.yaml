version: 1
name: Kummer quartic
source: the singular member of the Dwork pencil; lines and singularities computed separately with Singular; the rest by zariski
equation: x^4 - 4*x*y*z*w + y^4 + z^4 + w^4
claims:
  singularities: 16A1
  lines: 0
  curves: 16
  rank: 16
  discriminant: 65536
  chambers: 65536
  largest_support: 16
  by_size: [1, 16, 120, 560, 1820, 4368, 8008, 11440, 12870, 11440, 8008, 4368, 1820, 560, 120, 16, 1]
