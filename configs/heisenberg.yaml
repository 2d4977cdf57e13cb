version: 1
name: Heisenberg-invariant quartic
source: the 320 conics of a general such quartic from Eklund, at second hand; chambers by zariski; the rest computed separately
equation: x^4 + y^4 + z^4 + w^4 + 17*x*y*z*w + 3*(x^2*y^2 + z^2*w^2) + 7*(x^2*z^2 + y^2*w^2) + 29*(x^2*w^2 + y^2*z^2)
claims:
  lines: 0
  chambers: 1
  largest_support: 0
  by_size: [1]
  # Checked under --curve-degree. The chambers were computed by zariski: see docs/atlas.md.
  by_curve_degree:
    2:
      curves: 320
      rank: 16
      discriminant: -512
      chambers: 7873720353
      largest_support: 12
      by_size: [1, 320, 36960, 1619200, 29102080, 243155328, 1026351680, 2280875520, 2670725760,
        1362945280, 245494144, 12929280, 484800]
