# The angles to grind on a tool of high-speed steel.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: HSS-001
    when: {iso_group: P, hardness_hb: {below: 200}}
    then:
      only_for: {cutting_material: hss, edges: 1}
      warn: >-
        Grind 12-16 degrees of side rake, 8-12 of back rake and 8-10 of relief. Hone the edge, and set it on centre
        height.
    because: Soft steel needs plenty of rake, or it tears.
    source: shop practice; model-labelled
    examples:
      - {job: {<<: *shaft, material: "1018"}, fires: true}
      - {job: {<<: *shaft, material: "4140", hardness: 280}, fires: false}

  - id: HSS-002
    when: {iso_group: P, hardness_hb: {at_least: 200}}
    then:
      only_for: {cutting_material: hss, edges: 1}
      warn: >-
        Grind 8-12 degrees of side rake, 5-8 of back rake and 6-8 of relief. Hone the edge, and set it on centre height.
    because: Harder steel needs more metal behind the edge.
    source: shop practice; model-labelled
    examples:
      - {job: {<<: *shaft, material: "4140", hardness: 280}, fires: true}
      - {job: {<<: *shaft, material: "1018"}, fires: false}

  - id: HSS-003
    when: {iso_group: [M, S]}
    then:
      only_for: {cutting_material: hss, edges: 1}
      warn: >-
        Grind 12-15 degrees of side rake, 5-8 of back rake and 8-10 of relief. Hone the edge, and set it on centre
        height.
    because: An alloy that work-hardens needs a sharp edge that never rubs.
    source: shop practice; model-labelled
    examples:
      - {job: {<<: *shaft, material: "304"}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: HSS-004
    when: {iso_group: K}
    then:
      only_for: {cutting_material: hss, edges: 1}
      warn: >-
        Grind 5-10 degrees of side rake, 0-5 of back rake and 6-8 of relief. Hone the edge, and set it on centre height.
    because: Cast iron crumbles and wears the edge, so it needs little rake.
    source: shop practice; model-labelled
    examples:
      - {job: {<<: *shaft, material: GG25}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: HSS-005
    when: {iso_group: N, material_family: {not: [brass, bronze]}}
    then:
      only_for: {cutting_material: hss, edges: 1}
      warn: >-
        Grind 15-20 degrees of side rake, 20-35 of back rake and 10-12 of relief. Hone the edge, and set it on centre
        height.
    because: Soft, sticky metal needs a steep, polished top face.
    source: shop practice; model-labelled
    examples:
      - {job: {<<: *shaft, material: "6061"}, fires: true}
      - {job: {<<: *shaft, material: brass}, fires: false}

  - id: HSS-006
    when: {material_family: [brass, bronze]}
    then:
      only_for: {cutting_material: hss, edges: 1}
      warn: >-
        Grind 0 degrees of side rake, 0 of back rake and 8-10 of relief. Hone the edge, and set it on centre height.
    because: A tool with rake digs into {material}.
    source: shop practice; model-labelled
    examples:
      - {job: {<<: *shaft, material: brass}, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: HSS-007
    when: {iso_group: O}
    then:
      only_for: {cutting_material: hss, edges: 1}
      warn: >-
        Grind 0-5 degrees of side rake, 0-5 of back rake and 8-10 of relief. Hone the edge, and set it on centre height.
    because: Plastic needs clearance so that it does not rub, and little rake so that it does not grab.
    source: Curbell Plastics, turning guidelines
    examples:
      - {job: {<<: *shaft, material: acetal}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: HSS-008
    when: {iso_group: [P, M, S], coolant: false}
    then:
      only_for: {cutting_material: hss}
      warn: Brush cutting oil on. If the chips turn blue, the speed is too high for HSS.
    because: High-speed steel softens at about 600 degrees C.
    source: shop practice; model-labelled
    examples:
      - {job: {<<: *shaft, coolant: false}, fires: true}
      - {job: {<<: *shaft, coolant: true}, fires: false}
