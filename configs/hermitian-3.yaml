version: 1
name: Hermitian quartic, p = 3
source: the surface from Segre; chambers by zariski; the rest computed separately
equation: x^4 + y^4 + z^4 + w^4
characteristic: 3
claims:
  lines: 112
  rank: 22
  discriminant: -9
  chambers: 42178578667841
  largest_support: 21
  by_size: [1, 112, 6216, 226800, 5987520, 115368624, 1568938896, 14676233184, 94619950740, 429045044400,
    1405607302008, 3406467941856, 6206331623184, 8565491778480, 8943178818240, 6988288462848, 3998515418604,
    1614927903120, 433800496080, 70120980720, 5661953136, 154233072]
