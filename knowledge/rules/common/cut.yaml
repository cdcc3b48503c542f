# Interruptions, skin and cutting fluid.
# Of interruption, skin and an unsteady set-up only the worst lowers the speed, so that their factors never multiply.
format: 1
features: all
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: CUT-001
    when: {cut: interrupted, stability: [good, poor]}
    then:
      conclude: {severe_conditions: true}
    because: The edge takes an impact at every gap. Only a very rigid set-up reduces the risk of chipping.
    source: Sumitomo, guide to tool failure
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft, cut: continuous}, fires: false}
      - {job: {<<: *shaft, cut: interrupted, stability: excellent}, fires: false}

  - id: CUT-002
    when: {cut: heavily-interrupted}
    then:
      conclude: {severe_conditions: true}
      scale: {vc: 0.7, fn: 0.85}
      limit: {ap: {at_most: 3}}
    because: >-
      The cut is heavily interrupted. To reduce each impact, speed is 30% lower and feed 15% lower, and a turning pass
      is at most {3:length} deep.
    source: Sumitomo, cutting conditions for interrupted cuts; the figures are shop practice
    examples:
      - {job: {<<: *shaft, cut: heavily-interrupted}, fires: true}
      - {job: {<<: *shaft, cut: interrupted}, fires: false}

  - id: CUT-003
    when: {cut: interrupted}
    then:
      scale: {vc: 0.8}
    because: Speed is 20% below the catalog's, since the edge is struck each time it enters the work.
    source: a tool distributor's table of speed corrections (DGI Supply)
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft, cut: continuous}, fires: false}

  - id: CUT-007
    when: {cut: {not: continuous}, iso_group: P, coolant: true}
    then:
      warn: >-
        Flood the interrupted cut or run it completely dry. A weak flow of fluid cracks the edge as it heats and cools.
    because: Changes of temperature open cracks across the edge.
    source: Mitsubishi Materials, troubleshooting for turning
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft, cut: continuous}, fires: false}
      - {job: {<<: *shaft, cut: interrupted, coolant: false}, fires: false}

  - id: SKIN-001
    when: {skin: true, first_step: true, cut: continuous}
    then:
      scale: {vc: 0.75}
    because: Speed is 25% below the catalog's, since cast or forged skin is hard and abrasive.
    source: >-
      a tool distributor's table of speed corrections (DGI Supply) gives 0.70; eased, as only one pass is in the skin
    examples:
      - {job: {<<: *shaft, skin: true}, fires: true}
      - {job: {<<: *shaft, skin: false}, fires: false}
      - {job: {<<: *shaft, skin: true, cut: interrupted}, fires: false}

  - id: SKIN-005
    when: {skin: true, first_step: true, cut: {not: continuous}}
    then:
      conclude: {severe_conditions: true}
      scale: {vc: 0.9}
    because: With both skin and an interrupted cut, speed is a further 10% lower.
    source: shop practice
    examples:
      - {job: {<<: *shaft, skin: true, cut: interrupted}, fires: true}
      - {job: {<<: *shaft, skin: true}, fires: false}

  - id: FLUID-001
    when: {coolant: false}
    then:
      conclude: {dry: true}
    because: No cutting fluid is available.
    source: the job
    examples:
      - {job: {<<: *shaft, coolant: false}, fires: true}
      - {job: {<<: *shaft, coolant: true}, fires: false}

  - id: FLUID-002
    when: {coolant: false, iso_group: P}
    then:
      scale: {vc: 0.9}
    because: The catalog's speeds are with fluid. Without it, the speed in steel is 10% lower.
    source: shop practice
    examples:
      - {job: {<<: *shaft, coolant: false}, fires: true}
      - {job: {<<: *shaft, coolant: true}, fires: false}

  - id: FLUID-003
    when: {coolant: false, iso_group: M}
    then:
      scale: {vc: 0.8}
    because: In stainless the heat stays at the edge, so without fluid the speed is 20% below the catalog's.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: "304", coolant: false}, fires: true}
      - {job: {<<: *shaft, material: "304"}, fires: false}

  - id: FLUID-004
    when: {coolant: false, iso_group: S}
    then:
      scale: {vc: 0.7}
      only_for: {cutting_material: carbide}
      warn: Without fluid, {material} wears an edge out quickly. Use cutting fluid if you can.
    because: In this alloy the heat stays at the edge, so without fluid the speed is 30% below the catalog's.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: Inconel 718, coolant: false}, fires: true}
      - {job: {<<: *shaft, material: Inconel 718}, fires: false}

  - id: FLUID-005
    when: {coolant: false, material_family: [aluminium, high-silicon-aluminium, copper]}
    then:
      warn: Without fluid, {material} welds to the edge. Brush or mist a little lubricant onto the finishing pass.
    because: Soft metal sticks to a dry edge and tears the surface.
    source: LeBlond, guide to feeds and speeds
    examples:
      - {job: {<<: *shaft, material: "6061", coolant: false}, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: FLUID-006
    when: {material_family: grey-iron}
    then:
      conclude: {dry: true}
      warn: Cut grey iron dry, cover the slideways and do not breathe the dust.
    because: Its graphite lubricates the cut, and fluid turns the dust into grinding paste.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: grey iron}, fires: true}
      - {job: {<<: *shaft, material: K3.2.C.UT}, fires: false}
