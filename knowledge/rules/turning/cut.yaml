# Interruptions, skin and cutting fluid: the nose, the edge and the depth of cut.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: CUT-004
    when: {cut: {not: continuous}, flexible_work: {known: false}, long_bar: {known: false}, rigidity: {not: low}}
    then:
      prefer: {re_mm: {at_least: 0.8}}
      weight: 0.15
    because: A nose of {0.8:length} or more withstands the impacts of an interrupted cut.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft, cut: continuous}, fires: false}

  - id: CUT-005
    when: {cut: {not: continuous}, feature: {not: profiling}}
    then:
      prefer: {nose_angle_deg: {at_least: 80}}
      weight: 0.15
    because: A point of 80 degrees or more withstands impacts that would break a narrow one.
    source: shop practice
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft, cut: continuous}, fires: false}

  - id: CUT-006
    when: {cut: {not: continuous}, iso_group: [P, M, K]}
    then:
      prefer: {duty: [medium, roughing], sharp: false}
      weight: 0.2
    because: The cut is interrupted, so it needs a honed, protected edge. A sharp finishing edge would chip.
    source: Cutting Tool Engineering, April 2023; Sumitomo, guide to tool failure
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft, cut: continuous}, fires: false}
      - {job: {<<: *shaft, cut: interrupted, material: "6061"}, fires: false}

  - id: SKIN-002
    when: {skin: true, first_step: true, stock: {at_least: 1.5}, iso_group: {not: H}}
    then:
      limit: {ap: {at_least: 1.5}}
    because: A cut of {1.5:length} or more keeps the nose beneath the hard skin.
    source: Mitsubishi Materials, effects of cutting conditions; the depth is shop practice
    examples:
      - {job: {<<: *shaft, skin: true, final_diameter: 47}, fires: true}
      - {job: {<<: *shaft, skin: true, final_diameter: 47.2}, fires: false}

  - id: SKIN-003
    when: {skin: true, first_step: true, stock: {below: 1}}
    then:
      warn: With only {stock:length} of stock the nose rubs in the skin. Use an old edge, and check that it cleans up.
    because: A shallow cut never gets beneath the hard layer.
    source: Mitsubishi Materials, effects of cutting conditions
    examples:
      - {job: {<<: *shaft, skin: true, final_diameter: 48.2}, fires: true}
      - {job: {<<: *shaft, skin: true, final_diameter: 48}, fires: false}

  - id: SKIN-004
    when: {skin: true, first_step: true, light_cuts: {known: false}, iso_group: [P, M, K, S]}
    then:
      prefer: {re_mm: {at_least: 0.8}, duty: [medium, roughing]}
      weight: 0.15
    because: A strong edge with a nose of {0.8:length} or more survives the skin.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {job: {<<: *shaft, skin: true}, fires: true}
      - {job: {<<: *shaft, skin: false}, fires: false}

  - id: FLUID-007
    when: {iso_group: H}
    then:
      conclude: {dry: true}
    because: Hard turning is done dry, because it needs the heat to soften the chip.
    source: Cutting Tool Engineering, "Turning the hard way"
    examples:
      - {job: {<<: *shaft, material: D2, hardness: 60 HRC}, fires: true}
      - {job: {<<: *shaft, material: D2}, fires: false}

  - id: CUT-008
    when: {cut: {not: continuous}, largest_diameter: {at_least: 40}}
    then:
      conclude: {heavy_work: true}
    because: On work of {largest_diameter:length} each gap strikes the insert hard.
    source: shop practice
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft, cut: interrupted, start_diameter: 39, final_diameter: 35}, fires: false}

  - id: CUT-009
    when: {skin: true, first_step: true, largest_diameter: {at_least: 40}}
    then:
      conclude: {heavy_work: true}
    because: The skin on work of {largest_diameter:length} is uneven, so the depth of cut jumps.
    source: shop practice
    examples:
      - {job: {<<: *shaft, skin: true}, fires: true}
      - {job: {<<: *shaft, skin: true, start_diameter: 39, final_diameter: 35}, fires: false}

  - id: CUT-010
    when: {step: [roughing, medium], stock: {at_least: 3}, largest_diameter: {at_least: 80}, power: {at_least: 7}}
    then:
      conclude: {heavy_work: true}
    because: Taking {stock:length} off work of {largest_diameter:length} loads the insert heavily.
    source: shop practice
    examples:
      - {job: {<<: *shaft, start_diameter: 80, final_diameter: 74}, fires: true}
      - {job: {<<: *shaft, start_diameter: 79, final_diameter: 73}, fires: false}

  - id: CUT-011
    when:
      heavy_work: true
      feature: [external, facing]
      iso_group: [P, M, K, S]
      shank: {at_least: 20}
      light_cuts: {known: false}
      flexible_work: {known: false}
      thin_wall: {known: false}
      inserts: {known: false}
    then:
      only_for: {cutting_material: carbide}
      insist: {ic_mm: {at_least: 12.7}}
      weight: 0.3
      otherwise: This insert is small for so heavy a load. Watch it for cracks.
    because: Under shock or a heavy load thickness counts, so the insert is at least {12.7:length} across.
    source: shop practice
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft, cut: interrupted, machine: bench-lathe}, fires: false}

  - id: CUT-012
    when: {cut: {not: continuous}}
    then:
      prefer: {ic_mm: {at_least: 9.5}}
      weight: 0.12
    because: The smallest inserts are thin, and crack when the cut is interrupted.
    source: shop practice
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft}, fires: false}

  - id: CUT-013
    when: {step: [roughing, medium], stock: {at_least: 1}, largest_diameter: {above: 16}, rigidity: {not: low}}
    then:
      prefer: {ic_mm: {at_least: 9.5}}
      weight: 0.08
    because: The smallest inserts are thin and sit in slim holders, so they are a poor choice for roughing.
    source: shop practice
    examples:
      - {job: {<<: *shaft}, fires: true}
      - {job: {<<: *shaft, machine: bench-lathe}, fires: false}

  - id: CUT-014
    when:
      step: [roughing, medium]
      feature: [external, facing]
      iso_group: [P, M, K, S]
      stock: {at_least: 2}
      largest_diameter: {at_least: 50}
      light_cuts: {known: false}
      flexible_work: {known: false}
    then:
      only_for: {family: negative}
      prefer: {thickness_mm: {at_least: 4.7}}
      weight: 0.12
    because: A thick insert stands up to roughing on work of {largest_diameter:length}, and its holders are common.
    source: shop practice
    examples:
      - {job: {<<: *shaft}, fires: true}
      - {job: {<<: *shaft, start_diameter: 49}, fires: false}

  - id: CUT-015
    when: {step: [roughing, medium], stock: {at_least: 0.7}, largest_diameter: {above: 8}, iso_group: {not: O}}
    then:
      prefer: {re_mm: {at_least: 0.4}}
      weight: 0.3
    because: A nose below {0.4:length} breaks easily in roughing, and takes only a fine feed.
    source: shop practice
    examples:
      - {job: {<<: *shaft}, fires: true}
      - {job: {<<: *shaft, start_diameter: 8, final_diameter: 6, length: 10}, fires: false}

  - id: CUT-016
    when: {feature: {not: boring}, largest_diameter: {above: 16}}
    then:
      prefer: {ic_mm: {at_least: 6.3}}
      weight: 0.15
    because: The very smallest inserts are made for small bores, and few outside holders take them.
    source: shop practice
    examples:
      - {job: {<<: *shaft}, fires: true}
      - {job: {<<: *shaft, start_diameter: 16, final_diameter: 14}, fires: false}

  - id: CUT-017
    when:
      step: roughing
      feature: [external, facing]
      iso_group: [P, M]
      stock: {at_least: 2}
      largest_diameter: {above: 20}
      power: {at_least: 1.5}
      vibration_risk: {known: false}
      grip: {known: false}
    then:
      limit: {fn: {at_least: 0.14}}
    because: A deep cut at a feed below {0.14:feed} makes a wide, thin chip that does not break.
    source: shop practice
    examples:
      - {job: {<<: *shaft}, fires: true}
      - {job: {<<: *shaft, machine: bench-lathe}, fires: false}

  - id: CUT-018
    when:
      cut: {not: continuous}
      heavy_work: true
      feature: [external, facing]
      iso_group: [P, M, K]
      family: {known: false}
      light_cuts: {known: false}
      flexible_work: {known: false}
      thin_wall: {known: false}
    then:
      prefer: {family: negative}
      weight: 0.15
    because: The square edge of a negative insert takes impacts better than a relieved one.
    source: shop practice
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft}, fires: false}

  - id: CUT-019
    when: {feature: {not: profiling}, iso_group: [P, M, K, S], stock: {at_least: 0.7}}
    then:
      prefer: {nose_angle_deg: {at_least: 55}}
      weight: 0.35
    because: A point of 35 degrees is weak in {material}, and no contour needs it here.
    source: Sandvik Coromant, choice of insert shape
    examples:
      - {job: {<<: *shaft}, fires: true}
      - {job: {<<: *shaft, feature: profiling}, fires: false}

  - id: CUT-020
    when: {cut: heavily-interrupted, flexible_work: {known: false}, long_bar: {known: false}, rigidity: {not: low}}
    then:
      prefer: {re_mm: {at_least: 0.8}}
      weight: 0.25
    because: A nose below {0.8:length} breaks off in a heavily interrupted cut.
    source: shop practice
    examples:
      - {job: {<<: *shaft, cut: heavily-interrupted}, fires: true}
      - {job: {<<: *shaft, cut: interrupted}, fires: false}
