# The figures of parting and grooving. A shop's own knowledge/grooving.yaml need hold only what it changes.
format: 1

# Widths of the tools that are described, where no ordering code is known. Source: shop practice, model-labelled.
widths_mm:
  parting: {carbide: [1.5, 2, 2.5, 3, 4, 5, 6, 8], hss: [1.5, 2, 2.5, 3, 4, 5]}
  grooving: {carbide: [0.8, 1, 1.1, 1.3, 1.5, 1.6, 2, 2.5, 3, 4, 5, 6], hss: [1, 1.5, 2, 2.5, 3, 4]}

# A described tool runs at `speed_factor` times the table `speeds`. Each feed is plus + per_width x width, up to most.
# Source: the carbide feeds follow Kyocera's table for widths of 2 to 8 mm, and the factor brings Sandvik Coromant's
# speeds near Kyocera's. The rest is shop practice, model-labelled.
described:
  carbide:
    speeds: '1125'
    speed_factor: 0.7
    re_mm: 0.3
    reach_per_width: {parting: 15, grooving: 5}
    min: {plus: 0.002, per_width: 0.014, most: 0.1}
    rec: {plus: 0.005, per_width: 0.03, most: 0.2}
    max: {plus: 0.005, per_width: 0.05, most: 0.35}
  hss:
    speeds: HSS
    speed_factor: 0.7
    re_mm: 0.05
    reach_per_width: {parting: 13, grooving: 5}
    min: {plus: 0.008, per_width: 0.005, most: 0.04}
    rec: {plus: 0.02, per_width: 0.013, most: 0.09}
    max: {plus: 0.025, per_width: 0.022, most: 0.13}

# The reach of an owned insert with two edges, such as MGMN. Source: CoroCut 2 and Iscar DGN reach 18 to 19 mm.
double_ended: {reach_per_width: 7, most_mm: 18}

# The end of a parting cut. Source: Kyocera eases the feed to between a third and a half, ZCC-CT to 70%. Neither says
# where, so the rest is shop practice.
centre:
  feed_share: 0.5
  least_fn_mm_rev: 0.03      # a thinner chip only rubs
  diameter_per_width: 2      # the feed is eased inside this diameter,
  least_diameter_mm: 4       # or this one,
  tube_wall_mm: 0.5          # or with this much of a tube's wall left
  into_bore_mm: 0.3          # the blade runs this far into the bore, beyond its corner radius

# Source: shop practice.
plunge:
  step_share: 0.8            # of the tool's width, from one plunge to the next
  least_fn_mm_rev: 0.01
  least_speed_share: 0.25    # a weak spindle may run down to this share of the speed of built-up edge
  peck_per_width: 1
  peck_back_mm: 0.3
  dwell_turns: 1.5           # at the bottom of a groove
  # The plain cut that time and cost are scored against. It never sets a cutting value.
  reference_width_mm: 3
  reference_fn_mm_rev: 0.08
  reference_speed_share: 0.6

# Internal grooves. The shares are of the bore. Source: shop practice, model-labelled.
bore:
  bar_share: 0.6
  depth_share: 0.27          # the deepest groove that standard tools reach
  gap_share: 0.1             # left free behind the bar as it enters
  lift_share: 0.03           # between the tip and the bore, as the bar enters
  width_per_bar: 0.3         # the widest edge that a bar carries, over its diameter
  least_bore_mm: 4           # for a solid tool
  insert_bore_mm: 25         # for a bar that holds a two-edged insert

usual_length_mm: 10          # of a parted piece, if the job gives none. A groove then starts half of this from the face

# A parting blade wider than it need be wastes bar, and loses score. Source: Ingersoll catalog 2011, p. 1346, for
# depth_ratio. The rest is shop practice.
blade:
  depth_ratio: 8             # depth over width, above which a cut is deep
  most_depth_ratio: 10       # beyond this a wider, described blade is offered beside a maker's insert
  reach_per_shank: 2.5       # the longest blade that a holder of some shank size carries
  usual_mm: 3
  least_depth_ratio: 3       # a small bar needs no blade wider than its radius over this,
  least_mm: 2                # or than this
