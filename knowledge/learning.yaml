# How far the forecasts are trusted, and how a shop's observed cuts change them. docs/after-the-cut.md has the method.
format: 1

# Standard deviations, in natural logarithms, of a measured value about the textbook's. `level` holds at the tool's
# catalog speed, feed and depth; `speed`, `feed` and `depth` are those of the exponents; `noise` is that of one reading.
# Source: fitted by `python -m benchmarks.observations priors` on published series of turning cuts.
priors:
  life:  {level: 0.68, speed: 1.94, feed: 0.26, depth: 0.27, noise: 0.25}
  ra:    {level: 0.45, speed: 0.37, feed: 0.89, depth: 0.29, noise: 0.22}
  force: {level: 0.29, speed: 0.49, feed: 0.2, depth: 0.28, noise: 0.17}
# Ra is seldom far below the forecast, so its range reaches at most these factors each way. Source: the same series.
widest_ra: {below: 2.5, above: 4}

# The share of what is learnt that passes to another material or tool: the sum of the parts that the two have in common.
# Nothing passes between ISO groups, operations or cutting materials. Source: model-labelled from shop practice.
likeness:
  material: {group: 0.25, family: 0.35, alloy: 0.4}
  alike_groups: [P, M, K, H]   # in the others, such as aluminium and brass, one family says nothing of another
  hardness_ratio: 1.5          # work this much harder or softer keeps 60% of the share
  least: 0.1                   # a smaller share counts as none
  tool:
    life:  {any: 0.6, grade: 0.3, nose: 0.02, code: 0.08}
    ra:    {any: 0.5, grade: 0.05, nose: 0.2, code: 0.25}
    force: {any: 0.75, grade: 0.02, nose: 0.05, code: 0.18}

# Source: model-labelled from shop practice.
wild_deviations: 2.5     # a reading further than this from what the others predict counts for less
least_speed_exponent: 0.5   # life falls with speed to at least this power, whatever was observed
speed_change: {least: 0.6, least_for_stated_life: 0.25, most: 1.25}   # of the textbook's speed
# A cut that chattered is avoided by one that is slower or lighter by these shares, on work at least as flexible.
chatter: {speed: 0.8, depth: 0.75, same_size: 1.2}
next_cut_score: 0.85     # a cut worth trying keeps this share of the plan's score
