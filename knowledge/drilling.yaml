# The figures behind drilling. A shop's own knowledge/drilling.yaml need hold only what it changes. Sizes are in mm.
format: 1

# The drills that suppliers stock. Each pair is [up to this size, in these steps].
# Source: model-labelled from the ranges of DIN 338 and DIN 345, and of the inch, number and letter series.
stocked:
  metric: [[3, 0.05], [14, 0.1], [32, 0.25], [51, 0.5], [80, 1]]
  sixty_fourths: [[112, 1], [144, 2], [192, 4]]
  indexable: [[63, 1]]
  # Thousandths of an inch, from number 1 to 60 and from A to Z.
  numbers: [228, 221, 213, 209, 205.5, 204, 201, 199, 196, 193.5, 191, 189, 185, 182, 180, 177, 173, 169.5, 166, 161,
            159, 157, 154, 152, 149.5, 147, 144, 140.5, 136, 128.5, 120, 116, 113, 111, 110, 106.5, 104, 101.5, 99.5, 98,
            96, 93.5, 89, 86, 82, 81, 78.5, 76, 73, 70, 67, 63.5, 59.5, 55, 52, 46.5, 43, 42, 41, 40]
  letters: [234, 238, 242, 246, 250, 257, 261, 266, 272, 277, 281, 290, 295, 302, 316, 323, 332, 339, 348, 358, 368,
            377, 386, 397, 404, 413]
same_size_mm: 0.05   # without a tolerance, a drill this near the hole's size is taken

# A hole that no stocked drill matches, and that has no tolerance: [up to this size, plus and minus].
# Source: ISO 2768-1, class m.
general_tolerance: [[6, 0.1], [30, 0.2], [120, 0.3]]

# What each type of drill does. Source: shop practice, model-labelled.
#   it_grade       its hole lies between its own size and that plus this ISO 286 grade
#   ra_um          the finish that it can be trusted to leave
#   feed_shares    the least and highest feed that it stands, as shares of the maker's
#   chisel_factor  its thrust in solid metal, over that of its lips alone
types:
  twist: {it_grade: 12, ra_um: 6.3, feed_shares: [0.3, 1.25], chisel_factor: 1.7}
  solid: {it_grade: 10, ra_um: 3.2, feed_shares: [0.45, 1.25], chisel_factor: 1.15}
  indexable: {it_grade: 13, ra_um: 6.3, feed_shares: [0.55, 1.25], chisel_factor: 1}
  centre: {it_grade: 12, ra_um: 6.3, feed_shares: [0.3, 1.25], chisel_factor: 1.7}
web_share: 0.2            # of the diameter: a hole this large relieves the chisel edge
free_flute_diameters: 1.5 # of the flutes stay outside the hole, to let the chips out
feed_exponent: 0.4        # above a maker's largest size, the feed grows as the diameter to this power

# Stock left on the diameter of a hole that is too exact or too smooth for a drill.
finishing:
  # [up to this size, at least this much]. Source: a trade-school table of reaming allowances.
  ream: [[5, 0.1], [20, 0.2], [50, 0.3]]
  bore: [0.2, 0.5, 1]     # least, usual and most. Source: shop practice
  largest_reamer_mm: 25
  smallest_bore_mm: 6
  reaming_speed_share: 0.5  # of an HSS drill's speed. Source: US Army TM 1-420

# Source: shop practice, model-labelled.
pilots:
  centre_tips: [0.5, 1, 1.6, 2, 2.5, 3.15, 4]   # DIN 333
  centre_share: 0.4       # the centre drill's tip is at most this share of the drill that follows
  metric: [2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 60]
  sixteenths: [2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 40]
  shares: [0.25, 0.92]    # a pilot over the drill that follows it: least and most
  feed_share: 0.6         # a drill gets a pilot if the lathe cannot drive it at this share of the maker's feed
  deepest_diameters: 7    # for a deeper hole the pilot is larger, up to half the drill that follows it
  most_drills: 5

# What the lathe can push and hold. Values between the pairs are interpolated.
# Source: model-labelled, typical of each class. Give max_thrust in the job where the lathe's own figure is known.
tailstock_thrust_n: [[180, 1200], [250, 2000], [300, 3000], [360, 4500], [560, 9000]]   # by swing
tailstock_torque_nm: [[180, 15], [250, 20], [300, 30], [360, 70], [560, 300]]           # by swing: its taper slips
slide_thrust_n: [[2, 2000], [5.5, 4000], [15, 8000], [37, 18000]]                       # CNC, by the motor's kW
usual_swing_mm: 300       # of a manual lathe whose profile gives none
largest_chuck_mm: 13      # a larger drill has a taper shank, or sits in a holder

peck_min: {cnc: 0.02, manual: 0.15}   # minutes to withdraw the drill and return
slowest_hss_share: 0.3    # a lathe short of power may slow an HSS drill to this share of its speed
least_window_share: 0.5   # of a drill's least feed: a lathe that cannot give this much gets no plan
unfinished_score: {ream: 0.5, bore: 0.3}   # what is left of the score of a drill whose hole must still be finished
