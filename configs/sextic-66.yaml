version: 1
name: Sextic with 66 lines
source: by zariski
phi: x*(x^5 - 2*y^5)
claims:
  lines: 66
  group_order: 5
