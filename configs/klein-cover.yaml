version: 1
name: Cover of Klein's curve
source: by zariski; the number of planes with two conics also with Singular, modulo a prime
equation: x^3*y + y^3*z + z^3*x + w^4
claims:
  lines: 0
  chambers: 1
  largest_support: 0
  by_size: [1]
  # Checked under --curve-degree. The chambers were computed by zariski: see docs/atlas.md.
  by_curve_degree:
    2:
      curves: 728
      rank: 20
      discriminant: -196
      transcendental: [14, 0, 14]
      chambers: 1323138726437
      largest_support: 18
      by_size: [1, 728, 204708, 19868576, 689969896, 9503186784, 59349546816, 188453261152,
        332521835688, 349408503584, 234485846112, 106007727168, 33615585080, 7666404480, 1260708288,
        144895744, 10746176, 424704, 10752]
