# Which parting or grooving tool: its material, width and kind.
format: 1
features: [parting, grooving]
jobs:
  - &bar {material: "1045", feature: parting, start_diameter: 30}
  - &groove {material: "1045", feature: grooving, start_diameter: 40, final_diameter: 34, width: 3}
rules:
  - id: BLADE-001
    when: {rigidity: [medium, high], tool_named: false}
    then:
      exclude: {cutting_material: hss}
    because: This lathe is stiff enough for carbide, which runs several times as fast as HSS.
    source: shop practice
    examples:
      - {job: *bar, fires: true}
      - {job: {<<: *bar, machine: bench-lathe}, fires: false}

  - id: BLADE-002
    when: {rigidity: low, iso_group: [P, N, O], hardness_hv: {at_most: 260}}
    then:
      prefer: {cutting_material: hss}
      weight: 1
    because: On a light lathe a sharp HSS blade cuts with less force, and survives a dig-in that would chip carbide.
    source: shop practice
    examples:
      - {job: {<<: *bar, machine: bench-lathe}, fires: true}
      - {job: *bar, fires: false}

  - id: BLADE-003
    when: {feature: parting, rigidity: [medium, high]}
    then:
      prefer: {depth_ratio: {at_most: 10}}
      weight: 0.8
    because: The blade is wide enough to stay straight over {stock:length} of depth.
    source: Ingersoll catalog 2011, p. 1346 gives 8 widths in steel; 10 is shop practice
    examples:
      - {job: *bar, fires: true}
      - {job: {<<: *bar, machine: bench-lathe}, fires: false}

  - id: BLADE-004
    when: {stock: {above: 8}}
    then:
      prefer: {depth_ratio: {at_most: 8}}
      weight: 0.15
    because: The cut is at most 8 widths deep, as makers advise for a straight cut and free chips.
    source: Ingersoll catalog 2011, p. 1346
    examples:
      - {job: *bar, fires: true}
      - {job: *groove, fires: false}

  - id: BLADE-005
    when: {rigidity: low}
    then:
      insist: {width_mm: {at_most: 2.5}}
      weight: 1.5
      otherwise: This tool is wide for a light lathe. Lock the carriage and the top slide, and stop if it chatters.
    because: A light lathe chatters under an edge wider than about {2.5:length}.
    source: shop practice
    examples:
      - {job: {<<: *groove, machine: bench-lathe}, fires: true}
      - {job: *groove, fires: false}

  - id: BLADE-006
    when: {rigidity: medium}
    then:
      insist: {width_mm: {at_most: 4}}
      weight: 1.3
      otherwise: This tool is wide for this lathe. Lock the slides, and lower the speed if it chatters.
    because: A lathe of medium stiffness chatters under an edge wider than about {4:length}.
    source: shop practice
    examples:
      - {job: {<<: *groove, machine: manual-lathe}, fires: true}
      - {job: *groove, fires: false}

  - id: BLADE-008
    when: {feature: parting}
    then:
      prefer: {use: parting}
      weight: 0.25
    because: >-
      Its edge is made for parting: it folds the chip narrower than the slot, so that the chip does not jam.
    source: shop practice
    examples:
      - {job: *bar, fires: true}
      - {job: *groove, fires: false}

  - id: BLADE-009
    when: {feature: grooving}
    then:
      prefer: {use: grooving}
      weight: 0.4
    because: Its edge is made for grooving, and leaves a flat floor.
    source: shop practice
    examples:
      - {job: *groove, fires: true}
      - {job: *bar, fires: false}

  - id: BLADE-010
    when: {feature: parting}
    then:
      prefer: {hand: neutral}
      weight: 0.1
    because: >-
      A square front edge cuts straight and lasts longest. A slanted one leaves a smaller pip, but is pushed aside.
    source: shop practice
    examples:
      - {job: *bar, fires: true}
      - {job: *groove, fires: false}

  - id: BLADE-011
    when: {vibration_risk: true, rigidity: {not: low}}
    then:
      prefer: {width_mm: {at_most: 3.2}}
      weight: 0.8
    because: The set-up can vibrate, and a narrow edge pushes less.
    source: shop practice
    examples:
      - {job: {<<: *groove, stability: poor}, fires: true}
      - {job: *groove, fires: false}

  - id: BLADE-012
    when: {iso_group: [N, O]}
    then:
      prefer: {re_mm: {at_most: 0.2}}
      weight: 0.05
    because: A sharp, small corner leaves less burr in {material}.
    source: shop practice
    examples:
      - {job: {<<: *bar, material: "6061"}, fires: true}
      - {job: *bar, fires: false}

  - id: BLADE-013
    when: {feature: grooving, internal_groove: false, final_diameter: {below: 25}}
    then:
      prefer: {width_mm: {at_most: 3.2}}
      weight: 0.8
    because: A neck of {final_diameter:length} bends and chatters under a wide edge.
    source: shop practice
    examples:
      - {job: {<<: *groove, start_diameter: 30, final_diameter: 24}, fires: true}
      - {job: *groove, fires: false}

  - id: BLADE-014
    when: {feature: parting, vibration_risk: true, stock: {at_most: 20}}
    then:
      prefer: {width_mm: {at_most: 2.5}}
      weight: 0.15
    because: The set-up can vibrate, and a narrow blade is enough for {stock:length} of depth.
    source: shop practice
    examples:
      - {job: {<<: *bar, stability: poor}, fires: true}
      - {job: *bar, fires: false}
