# The figures behind thread turning. A shop's own knowledge/threading.yaml need hold only what it changes.
# Pass counts and insert sizes are in catalogs/threading/, and the limits on rpm in the rules.
format: 1

# Radial infeed of a pass. Sources: Sumitomo catalog 2019-2020, p. 404; WIDIA catalog 2017, p. 685.
most_infeed_mm: 0.5
least_infeed_mm: 0.05
lightest_infeed_mm: 0.02   # where the work or the lathe cannot take more. Shop practice

# Passes added to the usual count. Ingersoll adds one to three for sizes 06 and 08. Sumitomo's tables for its
# partial-profile inserts have one or two more than Seco's for full profiles.
extra_passes: {small_insert: 2, partial_profile: 1, difficult_material: 2}

# How far the infeed lies off the trailing flank. Sources: ZCC-CT catalog 2019, p. 462; the usual 29.5 degree compound.
off_flank_deg: {cnc: 3, manual: 0.5}

# Shop practice. The holder comes with the usual shim (ZCC-CT), and others are sold in steps of one degree.
shim_deg: {usual: 1, most: 4, most_negative: 2}
hss_speed_share: 0.5       # of the HSS turning speed
least_bore_mm: 4           # a smaller hole is tapped
most_bending_mm: 0.05      # passes are added until the work or the bar bends no more
most_spring_mm: 0.25       # outside work that bends more is refused
stress_share: 0.6          # of the tensile strength: the work is taken to yield here
run_in_leads: 2            # the least travel before the face
axis_settles_s: 0.12       # a CNC also travels this long first, for the axis to fall into step
tool_half_width_pitches: 0.8   # from the tip to the side of the tool, which must clear a shoulder
