# The clearances of a lathe program, in mm. A shop's own knowledge/program.yaml need hold only what it changes.
# Source: shop practice.
format: 1

approach_mm: 2          # the feed starts this far from the work
skin_approach_mm: 4     # the same for a casting or forging, which runs out
lift_mm: 0.5            # off the cut surface, before the rapid return
bore_lift_share: 0.125  # in a bore the lift is at most this share of the bore less the bar, or its back would rub

# Roughing stops this far short of a shoulder, but by no more than this share of its length.
shoulder_stock_mm: 0.1
shoulder_stock_share: 0.005

run_out_mm: 0.5         # with no shoulder, the nose runs this far past the end of the work

# A set-up outside these limits stops a plan: it gets no program.
jaw_gap_mm: 3           # between the tool and the chuck jaws, or between a bar's holder and the work
most_free_diameters: 6  # stickout from the chuck alone, in diameters of the work
usual_work_mm: 50       # the least outside diameter assumed for this, where only the hole is known
most_free_grips: 10     # stickout from the chuck alone, in lengths of the grip

# LinuxCNC has no home that is sure to be clear, so its tools change this far outside the stock and off its face.
park_radial_mm: 50
park_axial_mm: 100
