# How an insert borrows what is not published for it from one for which it is. docs/catalogs.md gives the method.
# A shop's own knowledge/stand_ins.yaml need hold only the entries that it changes.
format: 1

# The difference in each feature that counts as a distance of 1: about one step between stocked inserts.
# Lengths are compared as ratios. Source: the steps of ISO 1832.
steps: {nose_angle_deg: 20, clearance_deg: 4, ic_ratio: 1.35, thickness_ratio: 2, re_ratio: 2}

# Added to the distance where two codes differ in these. Source: shop practice.
penalties: {shape: 0.5, family: 3, ground: 0.4, form: 0.1, chipbreaker: 0.3}

# The most depth that a borrowed window allows, as a share of the edge (of the diameter for R).
# Source: Widia, usable edge length by shape. Other shapes take its figure for V, the lowest.
edge_share: {C: 0.7, D: 0.5, R: 0.4, S: 0.7, T: 0.5, V: 0.2, W: 0.5}

# The most feed that a borrowed window allows, over the nose radius.
# Source: Sandvik Coromant guide C-1020, second-hand: 0.23-0.36 mm/rev for a 0.4 mm nose, 0.41-0.71 for 0.8.
fn_per_re: 0.625
least_nose_mm: 0.1   # a sharper nose counts as this

# How a borrowed window follows the ratio of inscribed circles (size) and of nose radii: the powers of those ratios.
# Source: read off the published PF and PM windows. A negative insert's feed does not change with its size.
scaling:
  negative: {ap_by_size: 1.0, ap_min_by_nose: 0.6, fn_by_nose: 0.55}
  positive: {ap_by_size: 0.55, ap_min_by_nose: 0.6, fn_by_nose: 0.55, fn_by_size: 0.6}
most_growth: 1.5     # size and nose never raise a figure by more than this. Source: shop practice.

# A window over that of the medium chipbreaker: recommended, least and most depth, then the same for feed.
# Source: CNMG 12 04 08-PF over -PM, and DNMG 15 04 12-PR over -PM, Sandvik Coromant, Turning tools 2015 and 2020.
duties:
  finishing: [0.13, 0.6, 0.27, 0.67, 0.67, 0.8]
  medium: [1, 1, 1, 1, 1, 1]
  roughing: [1.33, 1.25, 1, 1.14, 1.39, 1.17]

# The ISO 513 range given to a grade that has only a stability class.
# Source: Solarte Pardo 2018, table 2-6, grades 1525, 4325 and 4335.
class_ranges: {excellent: [5, 25], good: [10, 40], poor: [20, 50]}

# What an owned insert's code does not say: the length of a CBN or PCD tip, and a maker's own step of thickness.
# Source: the shortest CBN tip in Mitsubishi Materials C010A; the usual 2.38 mm on a 6.35 mm circle.
tip_length_mm: 1.5
thickness_per_ic: 0.375

# What is left of the borrowed upper limits when nothing is known of the chipbreaker. Source: shop practice.
unknown_chipbreaker: {ap: 0.7, fn: 0.8}

# What the start of a grade's name says of it, as regular expressions; the first that fits counts. Any other name is
# taken as carbide. Source: makers' naming of their grades, model-labelled.
grade_names:
  pcd: ['KPD', 'DA\d', 'DX\d', 'MD2\d\d', 'KD1\d{3}', 'PCD', 'ID\d$']
  cbn: ['KBN', 'BN[CXS]?\d', 'BX[AMC]?\d', 'BC8\d', 'MB[CS]?\d', 'KB[H\d]', 'CBN', 'IB\d', 'WBH', 'DBN']
  ceramic: ['A6[56]N?$', 'KA30', 'PT600', 'KS6\d{3}', 'KY[\dHKS]', 'NB\d', 'LX\d', 'FX\d', 'IN\d\d$', 'IS\d']
  cermet: ['TN6\d', 'PV7\d', 'T[123]\d00[AZ]$', 'NX\d', '[AV]P25N', 'MP3025', '[GN][ST]9530', 'KTP?\d', 'IC\d+N$']
  cvd: ['CA\d', 'AC[48]\d{2,3}[PK]', 'AC60[23]0M', 'MC\d', 'UE\d', 'T9\d{3}', 'KC[PK]\d', 'TP\d{4}', 'WPP', 'YB[CD]']
  uncoated: ['KW10', 'GW\d', 'H0?1$', 'HTI', 'TH10', 'K313', 'K68', 'IC20$', 'YD\d', 'K[12]0$']

# What the whole name of a chipbreaker that no table holds says of it. Any other name is taken as medium duty.
# Source: makers' naming of their chipbreakers, model-labelled.
chipbreaker_names:
  aluminium: ['A[LKHZ]', 'LH', 'HP', 'AS']
  finishing: ['.*F.*', '01', '11', 'J\d\d', 'W\d\d']

# Whose speeds stand in for a grade that has none, by ISO group and by the kinds above. Carbide of which nothing is
# known takes a slow grade. A kind that is not listed is not planned with in that group. Source: shop practice.
grades:
  P: {carbide: '4335', cvd: '4335', cermet: '1525'}
  M: {carbide: '2035', cvd: '2035', cermet: TN620}
  K: {carbide: '3225', cvd: '3225', uncoated: H13A, ceramic: '650', cbn: '7925'}
  N: {carbide: H13A, uncoated: H13A, pcd: CD10}
  S: {carbide: '1115', uncoated: H13A, ceramic: '6065', cbn: CBN010, pcd: WDN10}
  H: {cbn: '7025', ceramic: '670'}
  O: {carbide: H13A, cvd: H13A, uncoated: H13A, cermet: H13A, pcd: CD10}

# Another maker's grade is a near equivalent if its ISO 513 class is at most this far away. CVD against PVD counts as
# further, and a grade that is not `offered` comes after one that is. Source: shop practice.
equivalents: {most_apart: 10, other_coating: 8, not_offered: 6}

# Figures outside these are refused as mistakes, most often of unit. Source: shop practice.
plausible: {fn_max_mm_rev: [0.04, 3], fn_mm_rev: [0.02, 3], vc_m_min: [5, 5000]}

# The same for speeds in m/min, by cutting material and ISO group. The top is 1.2 to 1.5 times the highest published speed.
# Source: the speeds in catalogs/, and shop practice where they have none.
plausible_speeds:
  carbide: {P: [10, 1000], M: [10, 700], K: [10, 900], N: [20, 4000], S: [5, 300], H: [5, 300], O: [10, 2000]}
  cermet: {P: [20, 900], M: [20, 600], K: [20, 600], N: [20, 2000], S: [5, 300], H: [5, 300]}
  ceramic: {P: [50, 1000], M: [50, 700], K: [50, 1300], S: [50, 600], H: [20, 450]}
  cbn: {P: [30, 600], K: [30, 2500], S: [30, 450], H: [20, 500]}
  pcd: {N: [30, 4500], S: [5, 450], O: [30, 4500]}
# Nor is a feed believed above this many times the nose radius, or than 0.5 mm/rev on a small nose. Source: shop practice.
plausible_fn_per_re: 2
