version: 1
name: Mukai quartic
source: the surface from Mukai; its 800 conics from Degtyarev and Naskręcki, at second hand; chambers and transcendental form by zariski; the rest computed separately
equation: x^4 + 12*x*y*z*w + y^4 + z^4 + w^4
claims:
  lines: 0
  chambers: 1
  largest_support: 0
  by_size: [1]
  # Checked under --curve-degree. The chambers were computed by zariski: see docs/atlas.md.
  by_curve_degree:
    2:
      curves: 800
      rank: 20
      discriminant: -160
      transcendental: [4, 0, 40]
      chambers: 3391420556693
      largest_support: 18
      by_size: [1, 800, 246960, 26370560, 1012388960, 15532851648, 108907401760, 389726675520,
        773309913480, 908964864320, 682551775424, 346770287040, 124583262240, 32670124160, 6351868320,
        909268160, 95542140, 7360320, 354880]
