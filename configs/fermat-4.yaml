version: 1
name: Fermat quartic
source: discriminant from Schütt, Shioda and van Luijk; sizes and higher degrees by zariski; the rest computed separately with PARI/GP and C++
phi: x^4 + y^4
lines_generate: Schütt, Shioda and van Luijk, arXiv:0812.2377
claims:
  lines: 48
  group_order: 8
  rank: 20
  discriminant: -64
  discriminant_group: 8^2
  transcendental: [8, 0, 8]
  valencies: 14^48
  pencils: (2,8)^48
  split_planes: 24
  largest_skew: 12
  symmetry: 6144
  orbit_sizes: [48]
  projective_symmetry: 1536
  real_lines: 8
  rational_lines: 8
  chambers: 199822637
  largest_support: 18
  by_size: [1, 48, 1128, 17200, 185568, 1397040, 6924400, 21590496, 41721612, 50320656, 39816504,
    21560160, 9019680, 3914928, 2009664, 936000, 325632, 73728, 8192]
  # Checked under --curve-degree. The chambers were computed by zariski: see docs/atlas.md.
  by_curve_degree:
    2:
      curves: 368 # 320 conics
      chambers: 2509277471373
      largest_support: 19
      by_size: [1, 368, 54120, 3468848, 106197120, 1679766480, 14698937584, 75265851040,
        236377315452, 472896222816, 624771065960, 558144738960, 339777119440, 139881116000,
        38165712576, 6714582016, 743181792, 50359296, 1776896, 4608]
    3:
      curves: 1520 # 1152 twisted cubics
      chambers: 25097419229389
      largest_support: 19
      by_size: [1, 1520, 407976, 31316784, 1009219456, 16136183376, 141326787888, 724477956512,
        2285102970492, 4610179673248, 6170966121640, 5617670120784, 3511277054800, 1499244101408,
        429667432128, 80332054208, 9365852512, 614000640, 17821952, 152064]
    4:
      curves: 16976
      chambers: 481010093325997
      largest_support: 19
      by_size: [1, 16976, 8250696, 684164528, 21606824256, 332311008432, 2808294189680,
        14013968709920, 43462201009596, 87087352987936, 116817223006504, 107453629381968,
        68395898706448, 29928528174496, 8806104934848, 1676064351168, 193847128672, 12056646144,
        311589632, 2244096]
    5:
      curves: 153872
      by_size: [1, 153872, 106076904, 9233054960, 292401928208]
