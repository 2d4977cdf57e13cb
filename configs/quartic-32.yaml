version: 1
name: Quartic with 32 lines
source: sizes by zariski; the rest computed separately with PARI/GP and C++
phi: x*y*(x - y)*(x - 3*y)
claims:
  lines: 32
  group_order: 4
  rank: 19
  discriminant: 512
  discriminant_group: 2^2 4^2 8
  symmetry: 98304
  chambers: 2109191
  largest_support: 12
  by_size: [1, 32, 496, 4928, 33904, 154848, 421960, 643408, 542022, 233824, 60792, 11424, 1552]
  # Checked under --curve-degree. The chambers were computed by zariski: see docs/atlas.md.
  by_curve_degree:
    2:
      curves: 336 # 304 conics
      rank: 19
      discriminant: 128
      chambers: 291065266919
      largest_support: 17
      by_size: [1, 336, 43840, 2433472, 62776384, 817178672, 5743412104, 22938172400, 54122713574,
        77504611280, 69842735256, 40531693520, 15223489536, 3664263488, 556119680, 52527168, 3012752,
        83456]
