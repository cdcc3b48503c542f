# What a job is given where it says nothing. A shop's own knowledge/defaults.yaml need hold only what it changes.
# Bare numbers are metric. Source: shop practice.
format: 1

machine: cnc-lathe
objective: balanced
ramp_angle: 30 deg
snap_threshold: 1.5

# The usual general finishes of a drawing: N9 and N8.
ra_max: {roughing: none, medium: 6.3 um, finishing: 3.2 um, complete: 3.2 um}
# A job's rz_max is held as an Ra this many times smaller. Feed marks alone give 4. The medians of three published
# series of turned surfaces (12L14, H13, Inconel 625) are 4.9, 4.3 and 6.1.
rz_per_ra: 6
# With a tolerance, the usual Ra falls to 1.6 um or 3.2 um where that is needed to keep it this many times smaller.
tolerance_per_ra: 15

# In any one currency. Hard turning takes CBN, whose edge costs about seven times a carbide one.
quantity: 1
machine_rate: 60
edge_cost: {P: 4, M: 4, K: 4, N: 4, S: 4, H: 28, O: 4}

# Radial stock of a finishing job that gives no start diameter.
finishing_stock: {P: 0.5 mm, M: 0.5 mm, K: 0.5 mm, N: 0.5 mm, S: 0.5 mm, H: 0.15 mm, O: 0.5 mm}

# A boring job that names no bar gets the thickest of these that the machine holds and that leaves room for chips.
bar_diameters: [4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50, 60, 80, 100]
bar_share_of_bore: 0.8
# From the mouth of the bore to the bar's holder, at the end of the cut.
bar_clearance: 5 mm
