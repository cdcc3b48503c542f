# How a whole part is planned. A shop's own knowledge/parts.yaml need hold only what it changes.
# Lengths are in mm. Source: shop practice, model-labelled.
format: 1

# Usual sizes of round bar. Above the last, the size goes up in steps of the last two.
bar_sizes:
  metric: 3 4 5 6 8 10 12 14 16 18 20 22 25 28 30 32 35 40 45 50 55 60 65 70 75 80 90 100 110 120 130 140 150 160 180 200
  inch: 0.125 0.1875 0.25 0.3125 0.375 0.5 0.625 0.75 0.875 1 1.125 1.25 1.375 1.5 1.75 2 2.25 2.5 2.75 3 3.25 3.5 4 4.5 5
bar_allowance: {least_mm: 0.8, share: 0.03}   # on the diameter, so that the bar cleans up
face_mm: 0.5                                  # taken off an end that is sawn or parted

# The length in the jaws. The shares are of the diameter that is gripped.
# Below `free_share` of the length that stands out, even a thread is gripped instead.
grip: {least_mm: 3, good_mm: 12, good_share: 0.3, bar_share: 1, least_bar_mm: 20, free_share: 0.11}
close_jaw_gap_mm: 1.5       # between a tool and the jaws, where a blank is too short for the usual gap
# The least bore that holds a part on a mandrel. The shares are of the part's diameter and length.
mandrel: {least_mm: 10, diameter_share: 0.2, length_share: 0.5}
least_centre_mm: 5          # the smallest end that takes a centre hole
unsupported_diameters: 3    # a second set-up that stands out no farther needs no tailstock

largest_nose_mm: 1.2
corner_nose_mm: 0.8         # the largest fillet that finishing leaves in a corner drawn sharp
small_bore: {below_mm: 16, nose_mm: 0.4}
close_allowance_mm: 0.3     # left by roughing where a surface has a tolerance

# How steeply a turning tool may ramp down, in the order tried: 55, 35 and 80 degree inserts in their usual holders.
ramps_deg: [30, 50, 3]
groove_mm: 12               # a steep recess up to this width is all cut by a grooving tool
round_tools_mm: [1, 1.5, 2, 3, 4, 5, 6]   # usual widths of a full-radius grooving tool
bore_ramp_share: 0.13       # the deepest recess that a boring bar follows, over the bore

# A step behind the largest diameter is cut before parting off if it is this short and shallow. Otherwise the part is
# turned round. The shares are of the largest diameter.
back_step: {most_mm: 20, length_share: 0.75, least_diameter_share: 0.5, inside_mm: 3, least_wall_mm: 1, least_bore_mm: 8}

# A hole is opened by a second drill if it is this much larger than the one behind it, and that one is small.
second_drill: {ratio: 1.5, least_mm: 6, below_mm: 20}
largest_drills_mm: [40, 25, 16, 10]           # before boring; each is tried if the lathe cannot drive the one before
drilled_ra_um: 3.2                            # a hole that must be smoother is bored
by_hand_below_mm: 25.5                        # a hole that no bar finishes is left to a reamer, tap or countersink

stations: {cnc: 12, manual: 12}
setting_min: {cnc: 5, manual: 2}              # to mount and touch off a tool, once for the whole quantity
chucking_min: {cnc: 0.3, manual: 1}           # for each set-up of each part
