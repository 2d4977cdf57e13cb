version: 1
name: Quartic X60′
source: the surface from Rams and Schütt, arXiv:1212.3511; chambers by zariski; the rest computed separately
equation: 27*x^3*z + 27*x*y*z^2 - 27*x*y*w^2 + 27*y^3*w - 16*z^3*w + 16*z*w^3
claims:
  lines: 60
  rank: 20
  discriminant: -60
  generates: true
  transcendental: [4, 2, 16]
  chambers: 4853646511
  largest_support: 19
  by_size: [1, 60, 1770, 33980, 465285, 4566494, 30948540, 140098890, 419282075, 836193010, 1138047966,
    1079577930, 722324890, 341144410, 112286340, 24909250, 3481580, 270720, 12960, 360]
  by_curve_degree:
    2:
      curves: 200
      chambers: 374991196201
      largest_support: 19
      by_size: [1, 200, 17580, 794790, 19671845, 276025044, 2268333080, 11277004110, 35036441885, 70078132080,
        93039946006, 83685044350, 51274081300, 21184068780, 5756787020, 989110210, 100551400, 5099040, 87000,
        480]
