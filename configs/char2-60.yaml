version: 1
name: Quartic in characteristic 2
source: the surface from Rams and Schütt, arXiv:1512.01358; chambers by zariski; the rest computed separately
equation: >-
  a*x^4 + a*x^2*y^2 + x^2*y*z + x^2*y*w + a*x^2*z^2 + x^2*z*w + a*x^2*w^2 + x*y^2*z + x*y^2*w + x*y*z^2
  + x*y*z*w + x*y*w^2 + x*z^2*w + x*z*w^2 + a*y^4 + a*y^2*z^2 + y^2*z*w + a*y^2*w^2 + y*z^2*w + y*z*w^2 + a*z^4
  + a*z^2*w^2 + a*w^4
field: a^2+a+1
characteristic: 2
claims:
  lines: 60
  rank: 20
  discriminant: -55
  chambers: 3551597082
  largest_support: 18
  by_size: [1, 60, 1770, 33980, 464565, 4524504, 30056710, 131014980, 369967380, 684068500, 853045560,
    739068420, 455400740, 202457220, 64848120, 14460552, 2038680, 142800, 2540]
