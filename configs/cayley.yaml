version: 1
name: Cayley cubic
source: the surface from Cayley; lines and singularities computed separately with Singular; the rest by zariski
equation: x*y*z + x*y*w + x*z*w + y*z*w
claims:
  singularities: 4A1
  lines: 9
  curves: 13
  rank: 7
  discriminant: 1
  chambers: 726
  largest_support: 6
  by_size: [1, 13, 69, 186, 260, 168, 29]
