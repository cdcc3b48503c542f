# How the networks are judged, and how their answers are carried beyond the published rows.
format: 1

# New weights replace old ones only within these limits. Source: the built-in errors, with a tenth to spare.
gate:
  speed_held_out_error: 0.055   # mean, on grade-material rows held out
  speed_fitted_tolerance: 0.05
  speed_fitted_share: 0.93      # of the fitted points, within that tolerance
  grade_held_out_error: 0.22    # mean, on whole grades held out
  grade_too_fast_share: 0.12    # of their rows, more than a quarter too fast
  feed_held_out_error: 0.07     # mean, on ordering codes held out

# Speed falls as hardness to this power where hardness_factors.csv has no row for the ISO group.
# Source: the slope of Sandvik Coromant's speeds for hardened steel, 45-65 HRC (Turning tools 2015).
hardness_exponent: 1.1

# Speed falls as feed to this power above a grade's only published feed.
# Source: the slope of the same table for 4325 in P2.1, 0.1-0.4 mm/rev.
feed_exponent: 0.3

# For a grade with no published speed, the general network's log speed is lowered by: least, plus rare_kind over one
# more than the published grades of its kind, plus per_variance times the variance of its errors in the ISO group.
# Source: chosen so that under one held-out row in ten is a quarter too fast.
caution: {least: 0.02, rare_kind: 0.35, per_variance: 0.8}

# In a group for which no source lists it, such a grade is taken to be no harder than this ISO 513 class.
# Source: the tough, slow end of the usual classes.
unlisted_group_class: 35

# A speed published for another tool life is brought to 15 minutes by Taylor's law with this exponent.
# Source: makers' speed factors for tool life, as in cutting.yaml.
life_exponent: 0.25

# A carbide grade for steel keeps its speed at from_hrc, has last_share of it at to_hrc, and cuts nothing harder.
# A steel with no condition in ISO P is read as `code`.
# Source: Walter gives carbide 50-55 m/min at 50 HRC, about 0.4 of what its speeds in tempered steel lead to.
carbide_in_hardened_steel: {from_hrc: 44, to_hrc: 50, last_share: 0.4, code: P3.0.Z.HT}

# Titanium's speeds are published for entering angles of 45-60 degrees. Source: the same table; this is the middle.
titanium_entering_angle_deg: 52.5

# Rows that the same table prints with a CMC number and no group code, and the code that each is most like.
uncoded_rows:
  CMC07.1: K1.1.C.NS
  CMC15.12: P5.0.Z.PH
  CMC15.22: M1.0.Z.PH
  CMC30.41: N1.4.C.NS
