version: 1
name: Nodal quartic with 52 lines
source: the surface from Veniani, arXiv:1608.04209; lines and singularities computed separately with Singular; the rest by zariski
equation: x^3*w + x^2*y*z + 2*x^2*w^2 + x*y^2*w + 2*x*y*z*w + x*z^2*w + x*w^3 - y^3*z - 2*y^2*z^2 - y*z^3 + y*z*w^2
claims:
  singularities: 2A1
  lines: 52
  curves: 54
  rank: 20
  discriminant: -48
  generates: true
  transcendental: [4, 0, 12]
  chambers: 3136998352
  largest_support: 18
  by_size: [1, 54, 1431, 24668, 305442, 2775180, 18079988, 81715748, 251126516, 522493750, 742551574,
    726633272, 488844612, 222579388, 66319512, 12211436, 1270556, 64064, 1160]
  by_curve_degree:
    2:
      curves: 154
      chambers: 200121029300
      largest_support: 19
      by_size: [1, 154, 10223, 366156, 7714958, 99291644, 797935508, 4081442064, 13573553370, 30019865846,
        45251752956, 47305023444, 34459311052, 17306977724, 5818803292, 1238768008, 151317804, 8738096,
        156848, 152]
