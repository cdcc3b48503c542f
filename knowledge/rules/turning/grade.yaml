# The cutting material of a turning insert, and hard turning.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
  - &hard {material: D2, hardness: 60 HRC, operation: finishing, start_diameter: 50, final_diameter: 49.6, length: 40}
rules:
  - id: EDGE-002
    when:
      iso_group: {not: H}
      objective: balanced
      inserts: {known: false}
      material_family: {not: high-silicon-aluminium}
    then:
      only_for: {cutting_material: {not: hss}}
      insist: {cutting_material: carbide}
      weight: 2
      otherwise: This edge is more brittle than carbide, so keep the set-up rigid.
    because: Carbide cuts {material} well, and is the cheapest edge and the least likely to break.
    source: shop practice
    examples:
      - {job: {<<: *shaft, objective: balanced}, fires: true}
      - {job: {<<: *shaft, objective: time}, fires: false}

  - id: EDGE-003
    when: {iso_group: {not: H}, stable_conditions: {known: false}, material_family: {not: high-silicon-aluminium}}
    then:
      insist: {cutting_material: [carbide, cermet, hss]}
      weight: 1.5
      otherwise: >-
        Ceramic, CBN and diamond edges need a very rigid set-up and a continuous cut with no skin. Watch for chipping.
    because: >-
      Ceramic, CBN and diamond edges are left out, since they need a very rigid set-up and a continuous cut with no
      skin.
    source: shop practice
    examples:
      - {job: {<<: *shaft, stability: good}, fires: true}
      - {job: {<<: *shaft, stability: excellent}, fires: false}

  - id: EDGE-004
    when: {step: [roughing, medium]}
    then:
      insist: {cutting_material: {not: cermet}}
      weight: 1.2
      otherwise: Cermet is a finishing material, and may crack at this load. Rough with carbide if you can.
    because: Cermet is left out, since it cracks under a {step} load.
    source: Sumitomo, cutting conditions for steel
    examples:
      - {job: {<<: *shaft, operation: roughing}, fires: true}
      - {job: {<<: *shaft, operation: finishing}, fires: false}

  - id: EDGE-009
    when: {iso_group: P, step: finishing, objective: finish, severe_conditions: {known: false}}
    then:
      prefer: {cutting_material: cermet}
      weight: 0.05
    because: Steel hardly sticks to cermet, so it leaves the brightest finish.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {job: {<<: *shaft, objective: finish}, fires: true}
      - {job: {<<: *shaft, objective: balanced}, fires: false}

  - id: HARD-001
    when: {iso_group: H, hardness_hrc: {above: 50}}
    then:
      insist: {cutting_material: [cbn, ceramic]}
      weight: 2
      otherwise: Carbide lasts only minutes at {hardness_hrc:.0f} HRC. Use CBN for more than a part or two.
    because: At {hardness_hrc:.0f} HRC the cut runs too hot for carbide, so it needs CBN or ceramic.
    source: Cutting Tool Engineering, "Turning the hard way"; Modern Machine Shop, "Taking the fear out of hard turning"
    examples:
      - {job: {<<: *hard, hardness: 51 HRC}, fires: true}
      - {job: {<<: *hard, hardness: 48 HRC}, fires: false}

  - id: HARD-014
    when: {material_family: chilled-iron}
    then:
      only_for: {cutting_material: [cbn, ceramic]}
      limit: {ap: {at_most: 1.5}, fn: {at_most: 0.3}}
    because: Hard iron makes short chips, so a solid edge takes up to {1.5:length} at {0.3:feed}.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: chilled iron}, fires: true}
      - {job: {<<: *hard}, fires: false}

  - id: HARD-003
    when: {iso_group: H, material_family: {not: chilled-iron}}
    then:
      only_for: {cutting_material: [cbn, ceramic]}
      limit: {ap: {at_most: 0.5}, fn: {at_most: 0.25}}
    because: >-
      At {hardness_hrc:.0f} HRC the force is high and the edge brittle, so a pass takes at most {0.5:length} at
      {0.25:feed}.
    source: Sandvik Coromant, product data for CBN inserts; shop practice
    examples:
      - {job: {<<: *hard, hardness: 48 HRC}, fires: true}
      - {job: {<<: *hard, hardness: 40 HRC}, fires: false}

  - id: HARD-005
    when: {iso_group: H, vibration_risk: true}
    then:
      only_for: {cutting_material: [cbn, ceramic]}
      limit: {ap: {at_most: 0.25}}
      warn: Hard turning needs a rigid lathe and a short, tight set-up. Here the edge may chip, so consider grinding.
    because: Hardened work causes high cutting forces, and this set-up can take only {0.25:length} a pass.
    source: Modern Machine Shop, "Taking the fear out of hard turning"; the depth is shop practice
    examples:
      - {job: {<<: *hard, stability: poor}, fires: true}
      - {job: {<<: *hard, stability: good}, fires: false}

  - id: HARD-006
    when: {iso_group: H, stock: {above: 1.5}, first_step: true}
    then:
      only_for: {cutting_material: [cbn, ceramic]}
      warn: >-
        Taking {stock:length} off at {hardness_hrc:.0f} HRC needs many light passes. Rough the part before hardening if
        you can.
    because: Hard turning is a finishing process.
    source: shop practice
    examples:
      - {job: {<<: *hard, final_diameter: 46.8}, fires: true}
      - {job: {<<: *hard, final_diameter: 47}, fires: false}

  - id: HARD-007
    when: {iso_group: P, hardness_hb: {at_least: 350}, step: [roughing, medium]}
    then:
      limit: {ap: {at_most: 3}}
      scale: {fn: 0.9}
    because: Steel of {hardness_hb:.0f} HB can deform a hot nose, so feed is 10% lower and depth is at most {3:length}.
    source: Sumitomo, guide to tool failure; the figures are shop practice
    examples:
      - {job: {<<: *shaft, material: "4140", hardness: 355}, fires: true}
      - {job: {<<: *shaft, material: "4140", hardness: 345}, fires: false}
