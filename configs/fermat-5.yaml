version: 1
name: Fermat quintic
source: discriminant from Schütt, Shioda and van Luijk; chambers by zariski; the rest computed separately with PARI/GP and C++
phi: x^5 + y^5
claims:
  lines: 75
  group_order: 10
  rank: 37
  discriminant: 5^12
  discriminant_group: 5^10 25
  valencies: 18^75
  split_planes: 30
  largest_skew: 13
  symmetry: 12000
  orbit_sizes: [75]
  projective_symmetry: 3000
  real_lines: 3
  rational_lines: 3
  chambers: 174296406422286
  largest_support: 26
  by_size: [1, 75, 2775, 67525, 1215300, 17248860, 200981350, 1972063800, 16366070775, 112331487750,
    612944921730, 2567478222675, 8078188010500, 18832895019900, 32191346410050, 39942039249030,
    35617016732775, 22571018267100, 10015226156175, 3043030950900, 611484594540, 76982379800,
    5637006600, 224374500, 4887000, 97800, 3000]
