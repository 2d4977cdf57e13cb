# Th. Bauer and D. Schmitz, Zariski chambers on surfaces of high Picard number.
version: 1
name: Schur quartic
source: Bauer and Schmitz; signature, parity, discriminant group, transcendental form and configuration found separately
phi: x*(x^3 - y^3)

# The roots and the matrices are optional, and are checked. They give the lines
# the labels and the order that they have in the paper, and its Table 1.
roots: [0, 1, E(3), E(3)^2]
representatives:
  - Z0T1: {matrix: [[1, 0], [0, 1]], lambda: 1}
    Z0T2: {matrix: [[-1, E(3)], [2*E(3)^2, 1]], lambda: sqrt(3)/3}
    Z0T3: {matrix: [[-1, E(3)^2], [2*E(3), 1]], lambda: sqrt(3)/3}
    Z0T4: {matrix: [[-1, 1], [2, 1]], lambda: sqrt(3)/3}
  - Z1T1: {matrix: [[E(3), 0], [0, 1]], lambda: E(3)^2}
    Z1T2: {matrix: [[-E(3), E(3)^2], [2*E(3)^2, 1]], lambda: E(3)^2*sqrt(3)/3}
    Z1T3: {matrix: [[-E(3), 1], [2*E(3), 1]], lambda: E(3)^2*sqrt(3)/3}
    Z1T4: {matrix: [[-E(3), E(3)], [2, 1]], lambda: E(3)^2*sqrt(3)/3}
  - Z2T1: {matrix: [[E(3)^2, 0], [0, 1]], lambda: E(3)}
    Z2T2: {matrix: [[-E(3)^2, 1], [2*E(3)^2, 1]], lambda: E(3)*sqrt(3)/3}
    Z2T3: {matrix: [[-E(3)^2, E(3)], [2*E(3), 1]], lambda: E(3)*sqrt(3)/3}
    Z2T4: {matrix: [[-E(3)^2, E(3)^2], [2, 1]], lambda: E(3)*sqrt(3)/3}

lines_generate: Bauer and Schmitz, Section 2, after Boissière and Sarti

claims:
  lines: 64
  group_order: 12
  rank: 20
  signature: [1, 19]
  discriminant: -48
  discriminant_group: [4, 12] # not in the paper
  parity: even
  transcendental: [8, 4, 8]
  basis: [L1_1, L1_2, L1_3, L1_4, L2_1, L2_2, L2_3, L3_1, L3_2, L3_3,
    Z1T1_0, Z2T1_0, Z1T2_0, Z2T2_0, Z1T3_0, Z2T3_0, Z1T1_1, Z2T1_1, Z1T2_1, Z2T2_1]
  valencies: 18^64
  pencils: (6,0)^16 (4,6)^48
  split_planes: 72
  points: 2^336 3^64 4^8
  largest_skew: 16
  symmetry: 4608
  orbit_sizes: [16, 48]
  projective_symmetry: 1152
  infinitely_many_curves: true # so z(X) = ∞
  chambers: 8260383569
  largest_support: 19
  by_size:
    0: 1
    1: 64
    2: 2016
    3: 41376
    4: 605856
    5: 6343776
    6: 45613512
    7: 217025520
    8: 674047818
    9: 1376161536
    10: 1900843848
    11: 1832006112
    12: 1264421472
    13: 635795760
    14: 233619648
    15: 61499712
    16: 11037702
    17: 1246368
    18: 69744
    19: 1728
  # Checked under --curve-degree. The chambers were computed by zariski: see docs/atlas.md.
  by_curve_degree:
    2:
      curves: 208 # 144 conics
      chambers: 840426014897
      largest_support: 19
      by_size: [1, 208, 18288, 827232, 20895264, 307709136, 2728010472, 14978366976, 52473518778,
        120681702288, 187671839784, 201383981760, 150046545792, 76918132704, 26469686448,
        5880322272, 800904390, 61458528, 2084784, 9792]
    3:
      curves: 1264 # 1056 twisted cubics
      chambers: 19730323012961
      largest_support: 19
      by_size: [1, 1264, 257280, 16286784, 469997808, 7252779792, 65075260584, 356950594176,
        1243816786050, 2842799869632, 4397032508712, 4703372209152, 3506405901072, 1808778155568,
        631698934464, 144285338400, 20605281198, 1698333696, 64020240, 497088]
    4:
      curves: 9520
      chambers: 200493380574113
      largest_support: 19
      by_size: [1, 9520, 2964480, 194868864, 5447847216, 80507160432, 694675298760, 3696907017504,
        12621453223362, 28537028598432, 44041466502984, 47388784182336, 35835934521360,
        18915490245744, 6812785877760, 1608813678624, 234323878926, 18896296128, 663810768, 4590912]
    5:
      curves: 83776
      chambers: 2388929629428869
      largest_support: 19
      by_size: [1, 83776, 36251448, 2506201296, 70203151428, 1024578934992, 8699427010272,
        45576342774624, 153477803479242, 343133982468672, 524962844940072, 561461489796768,
        423368671397496, 223701059994816, 81026107359264, 19331746139520, 2852116656366,
        232388635680, 8258190192, 65962944]
    6:
      curves: 407968
      by_size: [1, 407968, 196758648, 13681344720, 380895748452]
