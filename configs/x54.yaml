version: 1
name: Quartic X54
source: the equation found by a search; chambers by zariski; the rest computed separately
equation: 27*x^3*z + 27*x*y*z^2 + 27*x*y*w^2 + 27*y^3*w - 2*z^3*w - 2*z*w^3
claims:
  lines: 54
  rank: 20
  discriminant: -96
  generates: true
  transcendental: [4, 0, 24]
  chambers: 1772533997
  largest_support: 19
  by_size: [1, 54, 1431, 24612, 300942, 2629512, 15843822, 63950704, 172266828, 314244694, 401949197,
    370930176, 250265326, 123327616, 43816500, 10950844, 1837968, 185700, 8022, 48]
  by_curve_degree:
    2:
      chambers: 72197313657
      largest_support: 19
      by_size: [1, 170, 12747, 490952, 10275722, 121161364, 835876448, 3493890058, 9150904038, 15480987696,
        17547897685, 13765105178, 7654924798, 3060705236, 877074582, 174127160, 22222108, 1605868, 51414, 432]
