# Which ISO 5608 holder carries each insert shape, and how small a bore each insert enters.
# A shop's own knowledge/holders.yaml need hold only the entries that it changes.
format: 1

# Least gap, in degrees, between the trailing edge and a ramp.
# Source: Sandvik Coromant, internal turning (at least 2 degrees, better 7).
ramp_clearance_deg: 2

# The style letter (third of the holder code) and its entering angle in degrees.
# Source: YG-1's and ZCC-CT's keys to ISO 5608; P, Q and U as holders are commonly sold (shop practice).
entering_angles_deg:
  {B: 75, F: 91, G: 91, H: 107.5, J: 93, K: 75, L: 95, N: 62.5, P: 117.5, Q: 107.5, S: 45, U: 93, V: 72.5}

# Styles by feature and insert shape, first choice first. The first that cuts the shoulder and clears the ramp is taken.
# A square is no profiling insert: leaning at 45 degrees it could go down a ramp, but not up a steep wall.
# Source: shop practice.
styles:
  external:  {C: [L], D: [J], E: [L], K: [J], R: [D], S: [S], T: [G], V: [J], W: [L]}
  facing:    {C: [L], D: [H], E: [L], R: [D], S: [K], T: [F], V: [P], W: [L]}
  boring:    {C: [L], D: [U], E: [L], K: [U], R: [S], S: [K], T: [F], V: [U], W: [L]}
  profiling: {C: [L], D: [J, N], E: [L], K: [J], R: [D], T: [J], V: [J, V], W: [L]}

# A round edge has no one entering angle, so a nominal one stands for it. It cannot cut a square shoulder.
# Source: shop practice.
round: {entering_angle_deg: 45, ramp_max_deg: 90}

# Rows of [inscribed circle, least bar, least bore], mm. An insert takes the first row that is not smaller than it.
# Source: shop practice. These are usual sizes of steel bars, not one maker's: check the least bore of your own bar.
bores:
  positive:
    C: [[3.5, 4, 5], [4.76, 5, 6], [6.35, 8, 10], [9.525, 16, 20], [12.7, 20, 25]]
    D: [[6.35, 10, 13], [9.525, 16, 20], [12.7, 32, 40]]
    E: [[4.76, 5, 6], [6.35, 8, 10]]
    R: [[8, 20, 25], [10, 25, 32], [12.7, 32, 40]]
    S: [[9.525, 16, 20], [12.7, 20, 25]]
    T: [[3.97, 6, 8.5], [5.56, 8, 11], [6.35, 10, 13], [9.525, 20, 25], [12.7, 32, 40]]
    V: [[6.35, 16, 22], [9.525, 25, 33]]
    W: [[3.97, 5, 6], [6.35, 10, 12], [9.525, 16, 20]]
  negative:
    C: [[9.525, 20, 25], [12.7, 25, 32], [15.875, 40, 50], [19.05, 50, 63]]
    D: [[9.525, 25, 32], [12.7, 32, 40]]
    K: [[9.525, 32, 44]]
    S: [[12.7, 25, 32], [15.875, 40, 50], [19.05, 50, 63]]
    T: [[6.35, 16, 20], [9.525, 25, 32], [12.7, 40, 50]]
    V: [[9.525, 40, 50]]
    W: [[9.525, 20, 25], [12.7, 25, 32]]

# Any other insert: least bar and bore as multiples of its inscribed circle. Source: the largest ratios above.
other_bores: {bar_per_ic: 4.2, bore_per_ic: 5.3}

# Square shanks. Rows are [inscribed circle, least shank], mm. Source: the smallest holders in catalogs/holders.csv, and
# shop practice for the rest. An insert is not sold in a shank above most_per_ic times its circle, and a bar that no
# table lists is taken to need a bore of bore_per_bar times its diameter.
shanks:
  sizes_mm: [6, 8, 10, 12, 16, 20, 25, 32, 40]
  positive: [[6.35, 8], [9.525, 10], [12.7, 16], [25.4, 25]]
  negative: [[12.7, 16], [15.875, 25], [19.05, 25], [25.4, 40]]
  most_per_ic: 2.7
  largest_hss_mm: 12
  bore_per_bar: 1.25
