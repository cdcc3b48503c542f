# Defaults of `expert wear` and `expert adapt`. A shop's knowledge/adaptive.yaml needs only the changed keys, and a
# control file may set any key of `control` for one cut.
format: 1
control:
  wear_limit: 0.3 mm          # flank wear that ends an edge: Pourmostaghimi and Zadshakoyan 2020
  interval: 10 s              # the longest between decisions in feed mode: the same paper
  decisions_per_interval: 5   # in a schedule or a simulation; a run decides at every window: our own choice
  edge_scatter: 25%           # the filter's doubt in the formula's rate, for a whole edge: our own choice
  step_scatter: 30%           # and for one step: our own choice
  setup_time: 0.12 min        # a part: the same paper, table 4
  idle_time: 0.04 min         # a part: table 4
  change_time: 0.26 min       # an edge: table 4
  removal_importance: 1       # Abellan and co-authors 2008, equations 13 to 15
  finish_importance: 1
  life_importance: 0.5
  max_change: 15%             # of feed or speed in one decision: our own choice
  stale_after: 25 s           # two windows missed, and half of a third: our own choice
  speed_tolerance: 10%        # between the spindle's speed and the one asked for: our own choice

# The simulated lathe. These are assumptions, not measurements. Each scatter is the standard deviation of a logarithm.
# Its scatter in Ra is not here: that is the Ra model's own error on held-out runs.
simulation:
  tool_wear_scatter: 20%      # one edge wears faster or slower than another, all its life
  speed_exponent_scatter: 0.3 # and is more or less sensitive to speed than the model says
  step_wear_scatter: 30%      # from one moment to the next
  sensor_gain_scatter: 10%    # from one edge, and its clamping, to the next
  band_scatter: 8%            # of a band's strength, from one window to the next
  band_growth: 1              # at the wear limit, a band that follows wear is stronger by this share
  fault_share: 3%             # of windows are lost or clipped
