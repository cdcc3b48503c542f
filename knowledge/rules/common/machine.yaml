# Limits of the lathe. Its speeds are limits, not factors, so they never multiply with those of the cut.
format: 1
features: all
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: LATHE-001
    when: {rigidity: low, iso_group: {not: O}}
    then:
      conclude: {vibration_risk: true, light_cuts: true, reduced_speed: true}
      limit: {ap: {at_most: 1}, fn: {at_most: 0.18}}
    because: A light lathe flexes, so the feed is at most {0.18:feed}, and a turning pass is at most {1:length} deep.
    source: Kyocera, cutting conditions for small parts; shop practice
    examples:
      - {job: {<<: *shaft, machine: bench-lathe}, fires: true}
      - {job: {<<: *shaft, machine: cnc-lathe}, fires: false}

  - id: LATHE-003
    # Where time is the aim, the power itself limits the cut, and a stronger motor must not change the tools preferred.
    when: {power: {below: 2.5}, objective: {not: time}}
    then:
      conclude: {light_cuts: true}
    because: A motor of {power:power} can drive only light cuts.
    source: shop practice
    examples:
      - {job: {<<: *shaft, power: 2.4}, fires: true}
      - {job: {<<: *shaft, power: 2.5}, fires: false}

  - id: LATHE-004
    when: {manual: true}
    then:
      conclude: {reduced_speed: true}
      limit: {ap: {at_most: 3}, fn: {at_most: 0.3}}
    because: >-
      On a manual lathe the feed is at most {0.3:feed}, and a turning pass is at most {3:length} deep, so that you can
      stop the cut in time.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: manual-lathe}, fires: true}
      - {job: {<<: *shaft, machine: cnc-lathe}, fires: false}

  - id: LATHE-005
    when: {reduced_speed: true, iso_group: P, hardness_hb: {at_most: 250}}
    then:
      limit: {vc: {at_most: 170}}
    because: The catalog's speeds are for enclosed production lathes. On this one, steel runs at up to {170:speed}.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: manual-lathe, hardness: 245}, fires: true}
      - {job: {<<: *shaft, machine: manual-lathe, hardness: 255}, fires: false}
      - {job: {<<: *shaft, hardness: 245}, fires: false}

  - id: LATHE-006
    when: {reduced_speed: true, iso_group: P, hardness_hb: {above: 250}}
    then:
      limit: {vc: {at_most: 130}}
    because: >-
      The catalog's speeds are for enclosed production lathes. On this one, steel of {hardness_hb:.0f} HB runs at up to
      {130:speed}.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: manual-lathe, hardness: 255}, fires: true}
      - {job: {<<: *shaft, machine: manual-lathe, hardness: 245}, fires: false}

  - id: LATHE-007
    when: {reduced_speed: true, iso_group: M}
    then:
      limit: {vc: {at_most: 130}}
    because: The catalog's speeds are for enclosed production lathes. On this one, stainless runs at up to {130:speed}.
    source: Kyocera, cutting conditions for stainless steel (the low end of its ranges)
    examples:
      - {job: {<<: *shaft, machine: manual-lathe, material: "304"}, fires: true}
      - {job: {<<: *shaft, material: "304"}, fires: false}

  - id: LATHE-008
    when: {reduced_speed: true, iso_group: K}
    then:
      limit: {vc: {at_most: 120}}
    because: On a lathe like this, cast iron chatters at production speeds, so the speed is at most {120:speed}.
    source: Kyocera, cutting conditions for small parts; shop practice
    examples:
      - {job: {<<: *shaft, machine: manual-lathe, material: grey iron}, fires: true}
      - {job: {<<: *shaft, material: grey iron}, fires: false}

  - id: LATHE-009
    when: {reduced_speed: true, iso_group: N}
    then:
      limit: {vc: {at_most: 300}}
    because: On an open lathe, {material} above {300:speed} throws chips faster than you can clear them.
    source: LeBlond, guide to feeds and speeds
    examples:
      - {job: {<<: *shaft, machine: manual-lathe, material: "6061"}, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: LATHE-010
    when: {reduced_speed: true, iso_group: H}
    then:
      limit: {vc: {at_most: 110}}
      warn: Cutting hardened work throws glowing chips. Fit a guard, and clear oil and rags from the tray.
    because: On a lathe like this, hardened work runs at up to {110:speed}.
    source: Cutting Tool Engineering, "Turning the hard way"
    examples:
      - {job: {<<: *shaft, machine: manual-lathe, material: D2, hardness: 60 HRC}, fires: true}
      - {job: {<<: *shaft, material: D2, hardness: 60 HRC}, fires: false}

  - id: LATHE-011
    when: {manual: true, largest_diameter: {above: 100}}
    then:
      limit: {rpm: {at_most: 1000}}
    because: Work of {largest_diameter:length} in an open chuck is not safe above {1000:rpm}.
    source: shop practice; the rating on the chuck comes first
    examples:
      - {job: {<<: *shaft, machine: manual-lathe, start_diameter: 101}, fires: true}
      - {job: {<<: *shaft, machine: manual-lathe, start_diameter: 100}, fires: false}

  - id: LATHE-013
    when: {rigidity: medium}
    then:
      limit: {ap: {at_most: 4}, fn: {at_most: 0.4}}
    because: >-
      A lathe of medium stiffness chatters above a feed of about {0.4:feed}, or a turning depth of about {4:length}.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: manual-lathe}, fires: true}
      - {job: {<<: *shaft, machine: bench-lathe}, fires: false}

  - id: LATHE-015
    when: {swing_share: {above: 1}}
    then:
      warn: >-
        Work of {largest_diameter:length} may not fit. The {machine} profile swings about {swing:length}: set machine to
        a larger lathe.
    because: Work larger than the swing strikes the bed or the guards.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: mini-lathe, start_diameter: 181, final_diameter: 178}, fires: true}
      - {job: {<<: *shaft, machine: mini-lathe, start_diameter: 180, final_diameter: 178}, fires: false}

  - id: LATHE-017
    when: {manual: true, support: steady, support_given: true}
    then:
      limit: {vc: {at_most: 100}}
      warn: Keep the fingers of the steady rest oiled, and reset them as the work warms.
    because: Above {100:speed} the plain fingers of a steady rest heat up and scratch the work.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: manual-lathe, support: steady}, fires: true}
      - {job: {<<: *shaft, support: steady}, fires: false}

  - id: LATHE-019
    when: {rigidity: low, iso_group: O}
    then:
      conclude: {vibration_risk: true, light_cuts: true, reduced_speed: true}
      limit: {ap: {at_most: 2.5}, fn: {at_most: 0.18}}
    because: In plastic a light lathe takes a turning pass up to {2.5:length} deep, at up to {0.18:feed}.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: bench-lathe, material: acetal}, fires: true}
      - {job: {<<: *shaft, machine: bench-lathe}, fires: false}

  - id: LATHE-020
    when: {reduced_speed: true, iso_group: S}
    then:
      limit: {vc: {at_most: 60}}
    because: Without a flood of fluid and a guard, {material} runs at up to {60:speed}, or its chips overheat.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: bench-lathe, material: Ti-6Al-4V}, fires: true}
      - {job: {<<: *shaft, material: Ti-6Al-4V}, fires: false}
