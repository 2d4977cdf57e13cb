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
