version: 1
name: Delsarte quartic with 39 lines
source: the surface from González-Alonso and Rams, arXiv:1505.02018; lines and singularities computed separately with Singular; the rest by zariski
equation: x^4 + x*z^3 + x*w^3 + y^2*z*w
claims:
  singularities: 3A1 + A3
  lines: 39
  curves: 45
  rank: 20
  discriminant: -27
  generates: true
  transcendental: [6, 3, 6]
  chambers: 2610976965
  largest_support: 19
  by_size: [1, 45, 990, 14136, 146103, 1145149, 6872705, 31159673, 104546797, 255867891, 455072190, 588495896,
    552053943, 371741193, 175572924, 55806036, 11160370, 1256339, 63810, 774]
  by_curve_degree:
    2:
      curves: 69
      chambers: 18028623878
      largest_support: 19
      by_size: [1, 69, 2229, 44243, 597621, 5725560, 39388581, 194335296, 684804678, 1723678524, 3118276362,
        4079689911, 3860607360, 2614953888, 1235542950, 388185048, 74790258, 7681593, 317240, 2466]
