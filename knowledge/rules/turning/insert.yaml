# The insert itself: chipbreaker, shape, size, nose radius, and positive against negative.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: CHIP-001
    when: {iso_group: {not: H}}
    then:
      insist: {breaker_suits: true}
      weight: 0.9
      otherwise: This chipbreaker is not made for ISO {iso_group}. Check that the chips of {material} break.
    because: The chipbreaker is one made for ISO {iso_group} materials such as {material}.
    source: Sandvik Coromant, first choices by material
    examples:
      - {job: {<<: *shaft, material: "1045"}, fires: true}
      - {job: {<<: *shaft, material: D2, hardness: 60 HRC}, fires: false}

  - id: CHIP-002
    when: {iso_group: P, light_cuts: {known: false}}
    then:
      prefer: {breaker_group: P}
      weight: 0.08
    because: A chipbreaker shaped for steel curls its long, tough chip better than a general-purpose one.
    source: Sandvik Coromant, first choices by material
    examples:
      - {job: {<<: *shaft, material: "1045"}, fires: true}
      - {job: {<<: *shaft, material: "304"}, fires: false}

  - id: CHIP-003
    when: {step: finishing, iso_group: [P, M, K, S]}
    then:
      prefer: {duty: {not: roughing}}
      weight: 0.3
    because: This edge is sharp enough for a light cut, where a roughing one would rub and leave the chip unbroken.
    source: Cutting Tool Engineering, April 2023
    examples:
      - {job: {<<: *shaft, operation: finishing}, fires: true}
      - {job: {<<: *shaft, operation: roughing}, fires: false}

  - id: CHIP-004
    when: {step: finishing, iso_group: [P, M, K, S], cut: continuous}
    then:
      prefer: {duty: finishing}
      weight: 0.08
    because: A finishing chipbreaker curls the thin chip of a light cut.
    source: Sandvik Coromant, first choices for finishing
    examples:
      - {job: {<<: *shaft, operation: finishing}, fires: true}
      - {job: {<<: *shaft, operation: medium}, fires: false}

  - id: CHIP-005
    when: {step: medium, iso_group: [P, M, K, S]}
    then:
      prefer: {duty: medium}
      weight: 0.2
    because: A medium chipbreaker works over the widest range of depth and feed.
    source: Sandvik Coromant, first choices for medium turning
    examples:
      - {job: {<<: *shaft, operation: medium}, fires: true}
      - {job: {<<: *shaft, operation: roughing}, fires: false}

  - id: CHIP-006
    when: {step: roughing, iso_group: [P, M, K, S], light_cuts: {known: false}, stock: {at_least: 1}}
    then:
      prefer: {duty: {not: finishing}}
      weight: 0.2
    because: This chipbreaker has room for a roughing chip. A finishing one would jam on {stock:length} of stock.
    source: Sandvik Coromant, first choices for roughing
    examples:
      - {job: {<<: *shaft, final_diameter: 48}, fires: true}
      - {job: {<<: *shaft, final_diameter: 48.2}, fires: false}

  - id: CHIP-007
    when:
      step: roughing
      iso_group: [P, M, K, S]
      vibration_risk: {known: false}
      stock: {at_least: 3}
      power: {at_least: 7}
    then:
      prefer: {duty: roughing}
      weight: 0.04
    because: >-
      With {stock:length} of stock and {power:power} to cut it, the strong edge of a roughing chipbreaker is an
      advantage.
    source: Sandvik Coromant, first choices for roughing
    examples:
      - {job: {<<: *shaft, final_diameter: 44}, fires: true}
      - {job: {<<: *shaft, final_diameter: 44.2}, fires: false}
      - {job: {<<: *shaft, power: 6.9}, fires: false}

  - id: CHIP-008
    when: {light_cuts: true, cut: continuous}
    then:
      prefer: {duty: {not: roughing}}
      weight: 0.15
    because: The cuts here are light, and the wide land of a roughing edge would only rub.
    source: Cutting Tool Engineering, April 2023
    examples:
      - {job: {<<: *shaft, machine: bench-lathe}, fires: true}
      - {job: {<<: *shaft, machine: cnc-lathe}, fires: false}

  - id: CHIP-009
    when: {iso_group: M, light_cuts: {known: false}}
    then:
      prefer: {breaker_group: M}
      weight: 0.08
    because: A chipbreaker shaped for stainless is sharper, so it smears and hardens {material} less.
    source: Sandvik Coromant, first choices by material
    examples:
      - {job: {<<: *shaft, material: "304"}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: CHIP-010
    when: {iso_group: K, light_cuts: {known: false}}
    then:
      prefer: {breaker_group: K}
      weight: 0.08
    because: Cast iron chips break by themselves, so a chipbreaker for cast iron is shaped for edge strength.
    source: Sandvik Coromant, first choices by material
    examples:
      - {job: {<<: *shaft, material: grey iron}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: CHIP-011
    when: {iso_group: S, light_cuts: {known: false}}
    then:
      prefer: {breaker_group: S}
      weight: 0.08
    because: A chipbreaker shaped for heat-resistant alloys is sharp, and puts less heat into {material}.
    source: Sandvik Coromant, first choices by material
    examples:
      - {job: {<<: *shaft, material: Inconel 718}, fires: true}
      - {job: {<<: *shaft, material: "304"}, fires: false}

  - id: SHAPE-001
    when: {shoulder: true, feature: {not: facing}}
    then:
      require: {entering_angle_deg: {at_least: 90}}
      weight: 0.1
    because: The cut ends at a square shoulder, which needs an entering angle of 90 degrees or more.
    source: ISO 5608 holder styles
    examples:
      - {job: {<<: *shaft, shoulder: true}, fires: true}
      - {job: {<<: *shaft, shoulder: false}, fires: false}

  - id: SHAPE-002
    when: {feature: [external, facing, boring], step: [roughing, medium]}
    then:
      prefer: {nose_angle_deg: {at_least: 80}}
      weight: 0.08
    because: Nothing here needs a narrow point, and one of 80 degrees or more is the strongest.
    source: Palbit, guide to insert shapes
    examples:
      - {job: {<<: *shaft, operation: roughing}, fires: true}
      - {job: {<<: *shaft, operation: finishing}, fires: false}
      - {job: {<<: *shaft, feature: profiling}, fires: false}

  - id: SHAPE-003
    when: {feature: [external, facing, boring]}
    then:
      prefer: {shape: C}
      weight: 0.02
    because: The 80 degree C shape turns and faces in one common holder.
    source: shop practice
    examples:
      - {job: {<<: *shaft, feature: external}, fires: true}
      - {job: {<<: *shaft, feature: profiling}, fires: false}

  - id: SHAPE-004
    when: {feature: [external, facing, boring]}
    then:
      prefer: {shape: {not: [V, K, R]}}
      weight: 0.06
    because: >-
      Round and 35 degree inserts are for profiles. On a straight cut a round insert chatters, and a 35 degree point is
      weak.
    source: Palbit, guide to insert shapes
    examples:
      - {job: {<<: *shaft, feature: external}, fires: true}
      - {job: {<<: *shaft, feature: profiling}, fires: false}

  - id: SHAPE-005
    when: {feature: profiling}
    then:
      require: {ramp_max_deg: {at_least: {fact: ramp_angle}}}
    because: The back of the insert must clear a ramp of {ramp_angle:.0f} degrees, with 2 degrees to spare.
    source: Sandvik Coromant, internal turning
    examples:
      - {job: {<<: *shaft, feature: profiling}, fires: true}
      - {job: {<<: *shaft, feature: external}, fires: false}

  - id: SHAPE-006
    when: {feature: profiling, ramp_angle: {at_most: 30}}
    then:
      prefer: {nose_angle_deg: {at_least: 55}}
      weight: 0.1
    because: A 55 degree point clears a ramp of {ramp_angle:.0f} degrees and is stronger than a 35 degree one.
    source: Sandvik Coromant, internal turning
    examples:
      - {job: {<<: *shaft, feature: profiling, ramp_angle: 30}, fires: true}
      - {job: {<<: *shaft, feature: profiling, ramp_angle: 31}, fires: false}

  - id: SHAPE-007
    when: {feature: profiling}
    then:
      insist: {wiper: false}
      weight: 0.6
      otherwise: A wiper does nothing for the finish of a taper or radius, and its nose is no true arc. Check the shape.
    because: A wiper is left out, since its flat does not lie along a taper or radius.
    source: Tungaloy and Kyocera, notes on wiper inserts
    examples:
      - {job: {<<: *shaft, feature: profiling}, fires: true}
      - {job: {<<: *shaft, feature: external}, fires: false}

  - id: SHAPE-008
    when: {vibration_risk: true}
    then:
      prefer: {wiper: false, shape: {not: R}}
      weight: 0.4
    because: This set-up can vibrate, and the long contact of a wiper or a round insert would start chatter.
    source: Tungaloy, troubleshooting for turning
    examples:
      - {job: {<<: *shaft, stability: poor}, fires: true}
      - {job: {<<: *shaft, stability: good}, fires: false}

  - id: SHAPE-009
    when: {step: [roughing, medium], operation: {not: complete}, ra_max: {known: false}}
    then:
      prefer: {wiper: false}
      weight: 0.1
    because: No finish is asked for, so a wiper would only add force.
    source: Kyocera, notes on wiper inserts
    examples:
      - {job: {<<: *shaft, operation: roughing}, fires: true}
      - {job: {<<: *shaft, operation: roughing, ra_max: 3.2}, fires: false}

  - id: SIZE-001
    when: {stock: {above: 1}}
    then:
      only_for: {shape: [C, E, S]}
      limit: {edge_share: {at_most: 0.7}}
    because: A square or 80 degree insert cuts safely over 70% of its edge.
    source: Widia, usable edge length by shape
    examples:
      - {job: {<<: *shaft, final_diameter: 47.8}, fires: true}
      - {job: {<<: *shaft, final_diameter: 48}, fires: false}

  - id: SIZE-002
    when: {stock: {above: 1}}
    then:
      only_for: {shape: [D, K, T, W]}
      limit: {edge_share: {at_most: 0.5}}
    because: A triangle, trigon or 55 degree insert cuts safely over half of its edge.
    source: Widia, usable edge length by shape
    examples:
      - {job: {<<: *shaft, final_diameter: 47.8}, fires: true}
      - {job: {<<: *shaft, final_diameter: 48}, fires: false}

  - id: SIZE-003
    when: {stock: {above: 1}}
    then:
      only_for: {shape: V}
      limit: {edge_share: {at_most: 0.2}}
    because: A 35 degree point is weak, and cuts safely over only a fifth of its edge.
    source: Widia, usable edge length by shape
    examples:
      - {job: {<<: *shaft, final_diameter: 47.8}, fires: true}
      - {job: {<<: *shaft, final_diameter: 48}, fires: false}

  - id: SIZE-004
    when: {stock: {above: 1}}
    then:
      only_for: {shape: R}
      limit: {edge_share: {at_most: 0.4}}
    because: A round insert chatters when more than 40% of its diameter is in the cut.
    source: Widia, usable edge length by shape
    examples:
      - {job: {<<: *shaft, final_diameter: 47.8}, fires: true}
      - {job: {<<: *shaft, final_diameter: 48}, fires: false}

  - id: SIZE-005
    when: {power: {below: 20}}
    then:
      prefer: {ic_mm: {at_most: 12.7}}
      weight: 0.3
    because: >-
      A lathe of {power:power} has too little power for an insert larger than {12.7:length}, and its holder seldom fits.
    source: shop practice
    examples:
      - {job: {<<: *shaft, power: 19}, fires: true}
      - {job: {<<: *shaft, power: 20}, fires: false}

  - id: SIZE-006
    when: {stock: {at_most: 7}, step: [roughing, medium], inserts: {known: false}}
    then:
      insist: {ic_mm: {at_most: 12.7}}
      weight: 0.1
      otherwise: This insert is larger than {stock:length} of stock needs. Check that your holder takes it.
    because: For {stock:length} of stock an insert larger than {12.7:length} only costs more.
    source: shop practice
    examples:
      - {job: {<<: *shaft, final_diameter: 36}, fires: true}
      - {job: {<<: *shaft, final_diameter: 35.8}, fires: false}

  - id: NOSE-001
    when: {step: [roughing, medium], iso_group: {not: H}, stock: {at_least: 1}}
    then:
      only_for: {shape: {not: R}}
      limit: {ap_per_re: {at_least: 0.66}}
    because: A cut shallower than two thirds of the nose radius pushes sideways and can cause chatter.
    source: Sandvik Coromant, insert nose radius
    examples:
      - {job: {<<: *shaft, final_diameter: 48}, fires: true}
      - {job: {<<: *shaft, final_diameter: 48.2}, fires: false}

  - id: NOSE-002
    when: {step: finishing, first_step: true, iso_group: {not: H}, stock: {at_least: 0.1, below: 1}}
    then:
      prefer: {re_mm: {at_most: {fact: stock, times: 2}}}
      weight: 0.12
    because: With only {stock:length} to take off, a small nose cuts where a large one would rub.
    source: Sandvik Coromant, insert nose radius and first choices for finishing
    examples:
      - {job: {<<: *shaft, operation: finishing, final_diameter: 48.2}, fires: true}
      - {job: {<<: *shaft, operation: finishing, final_diameter: 48}, fires: false}

  - id: NOSE-003
    when: {step: finishing, first_step: false, iso_group: {not: H}}
    then:
      only_for: {shape: {not: R}}
      limit: {ap_per_re: {at_least: 0.5}}
    because: Roughing leaves at least half the nose radius, so that the finishing edge cuts and does not rub.
    source: Sandvik Coromant, first choices for finishing
    examples:
      - {job: {<<: *shaft, operation: complete}, fires: true}
      - {job: {<<: *shaft, operation: finishing}, fires: false}

  - id: NOSE-004
    when: {iso_group: {not: H}}
    then:
      only_for: {wiper: false, nose_angle_deg: {at_least: 80}}
      limit: {fn_per_re: {at_most: 0.55}}
    because: A feed much above half the nose radius overloads the corner.
    source: Mitsubishi Materials, notes on nose radius
    examples:
      - {job: {<<: *shaft, material: "1045"}, fires: true}
      - {job: {<<: *shaft, material: D2, hardness: 60 HRC}, fires: false}

  - id: NOSE-005
    when: {iso_group: {not: H}}
    then:
      only_for: {wiper: false, nose_angle_deg: {below: 80}}
      limit: {fn_per_re: {at_most: 0.45}}
    because: A narrow point is weaker, so its feed stays below half the nose radius.
    source: Mitsubishi Materials, notes on nose radius
    examples:
      - {job: {<<: *shaft, material: "1045"}, fires: true}
      - {job: {<<: *shaft, material: D2, hardness: 60 HRC}, fires: false}

  - id: NOSE-006
    when:
      step: roughing
      light_cuts: {known: false}
      flexible_work: {known: false}
      long_bar: {known: false}
      stock: {at_least: 1.5}
    then:
      prefer: {re_mm: {at_least: 0.8}}
      weight: 0.1
    because: A nose of {0.8:length} or more carries a roughing feed and wears slowly.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {job: {<<: *shaft, final_diameter: 47}, fires: true}
      - {job: {<<: *shaft, final_diameter: 47.2}, fires: false}

  - id: NOSE-007
    when: {vibration_risk: true}
    then:
      prefer: {re_mm: {at_most: 0.8}}
      weight: 0.25
    because: This set-up can vibrate, and a nose above {0.8:length} would make it chatter.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {job: {<<: *shaft, stability: poor}, fires: true}
      - {job: {<<: *shaft, stability: good}, fires: false}

  - id: NOSE-008
    when: {step: finishing, stable_conditions: {known: false}}
    then:
      prefer: {re_mm: {at_most: 0.8}}
      weight: 0.2
    because: On a light cut a nose within {0.8:length} holds size and breaks the chip better than a larger one.
    source: Mitsubishi Materials, notes on nose radius
    examples:
      - {job: {<<: *shaft, operation: finishing}, fires: true}
      - {job: {<<: *shaft, operation: finishing, stability: excellent}, fires: false}

  - id: NOSE-009
    when: {step: [roughing, medium], stock: {at_most: 7}}
    then:
      prefer: {re_mm: {at_most: 1.2}}
      weight: 0.1
    because: A nose above {1.2:length} is for heavier cuts than {stock:length} of stock allows.
    source: Sandvik Coromant, insert nose radius
    examples:
      - {job: {<<: *shaft, final_diameter: 36}, fires: true}
      - {job: {<<: *shaft, final_diameter: 35.8}, fires: false}

  - id: RAKE-001
    when: {family: positive}
    then:
      require: {family: positive}
    because: The job asks for a positive insert.
    source: the job
    examples:
      - {job: {<<: *shaft, family: positive}, fires: true}
      - {job: {<<: *shaft, family: negative}, fires: false}

  - id: RAKE-002
    when: {family: negative}
    then:
      require: {family: negative}
    because: The job asks for a negative insert.
    source: the job
    examples:
      - {job: {<<: *shaft, family: negative}, fires: true}
      - {job: {<<: *shaft, family: positive}, fires: false}

  - id: RAKE-003
    when: {flexible_work: true, family: {known: false}}
    then:
      prefer: {family: positive}
      weight: 0.3
    because: A positive insert cuts with less force, so this slender work bends less.
    source: Sandvik Coromant, positive and negative inserts
    examples:
      - {job: {<<: *shaft, length: 180}, fires: true}
      - {job: {<<: *shaft, length: 170}, fires: false}

  - id: RAKE-004
    when: {light_cuts: true, family: {known: false}}
    then:
      prefer: {family: positive}
      weight: 0.3
    because: A positive insert cuts freely on the light cuts that this job allows.
    source: Sandvik Coromant, positive and negative inserts
    examples:
      - {job: {<<: *shaft, machine: bench-lathe}, fires: true}
      - {job: {<<: *shaft, machine: cnc-lathe}, fires: false}

  - id: RAKE-005
    when:
      feature: {not: boring}
      step: [roughing, medium]
      iso_group: {not: N}
      family: {known: false}
      light_cuts: {known: false}
      flexible_work: {known: false}
    then:
      prefer: {family: negative}
      weight: 0.06
    because: A negative insert has the stronger edge, and twice as many corners.
    source: Sandvik Coromant, positive and negative inserts
    examples:
      - {job: {<<: *shaft, operation: roughing}, fires: true}
      - {job: {<<: *shaft, operation: finishing}, fires: false}
      - {job: {<<: *shaft, machine: bench-lathe}, fires: false}

  - id: DATA-001
    when: {inserts: {known: false}}
    then:
      prefer: {basis: published}
      weight: 0.03
    because: An insert whose figures are all the maker's own goes first.
    source: shop practice
    examples:
      - {job: {<<: *shaft, objective: balanced}, fires: true}
      - {job: {<<: *shaft, inserts: CCMT09T304}, fires: false}

  - id: PROFILE-001
    when: {feature: profiling}
    then:
      limit: {ap: {at_most: 3}, fn: {at_most: 0.3}}
    because: >-
      The chip grows where a profile climbs, so a narrow point takes at most {3:length} at {0.3:feed} on the straight.
    source: shop practice
    examples:
      - {job: {<<: *shaft, feature: profiling}, fires: true}
      - {job: {<<: *shaft, feature: external}, fires: false}

  - id: CHIP-012
    when: {step: [roughing, medium], iso_group: [P, M, K, S]}
    then:
      only_for: {duty: finishing}
      limit: {ap: {at_most: 1.5}, fn: {at_most: 0.3}}
    because: A finishing chipbreaker jams and chips above {1.5:length} or {0.3:feed}.
    source: shop practice
    examples:
      - {job: {<<: *shaft, operation: roughing}, fires: true}
      - {job: {<<: *shaft, operation: finishing}, fires: false}

  - id: SIZE-007
    when: {step: finishing, inserts: {known: false}}
    then:
      insist: {ic_mm: {at_most: 12.7}}
      weight: 0.1
      otherwise: This insert is larger and blunter than finishing needs. Check the size after the first part.
    because: An insert within {12.7:length} has the sharper edge for a light cut.
    source: shop practice
    examples:
      - {job: {<<: *shaft, operation: finishing}, fires: true}
      - {job: {<<: *shaft, operation: roughing}, fires: false}

  - id: NOSE-010
    when:
      largest_diameter: {above: 20}
      stock: {at_least: 0.2}
      vibration_risk: {known: false}
      light_cuts: {known: false}
    then:
      prefer: {re_mm: {at_least: 0.4}}
      weight: 0.3
    because: >-
      On work of {largest_diameter:length} a nose of {0.4:length} or more is faster and lasts longer than a smaller one.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {job: {<<: *shaft, start_diameter: 21, final_diameter: 18, length: 20}, fires: true}
      - {job: {<<: *shaft, start_diameter: 20, final_diameter: 18, length: 20}, fires: false}

  - id: NOSE-011
    when: {step: [roughing, medium], iso_group: [P, M, K]}
    then:
      only_for: {nose_angle_deg: {below: 60}, shape: {not: R}}
      limit: {ap: {at_most: 4}, fn: {at_most: 0.4}}
    because: A point of 55 degrees or less breaks off under more than {4:length} at {0.4:feed}.
    source: shop practice
    examples:
      - {job: *shaft, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: SIZE-008
    when:
      step: finishing
      feature: {not: boring}
      largest_diameter: {above: 25}
      rigidity: high
      light_cuts: {known: false}
      inserts: {known: false}
    then:
      prefer: {ic_mm: {at_least: 9.5}}
      weight: 0.1
    because: An insert of {9.5:length} or more comes in the full-size holders that this lathe takes.
    source: shop practice
    examples:
      - {job: {<<: *shaft, start_diameter: 26, final_diameter: 22}, fires: true}
      - {job: {<<: *shaft, start_diameter: 25, final_diameter: 22}, fires: false}
