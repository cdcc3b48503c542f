# The cutting material, and the toughness of grade that the set-up needs.
format: 1
features: all
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
  - &hard {material: D2, hardness: 60 HRC, operation: finishing, start_diameter: 50, final_diameter: 49.6, length: 40}
rules:
  - id: GRADE-001
    when: {severe_conditions: true, cut: continuous, iso_group: {not: [N, O]}}
    then:
      only_for: {cutting_material: {not: cbn}}
      insist: {toughness: {at_least: 3}}
      weight: 0.8
      otherwise: >-
        The set-up is unsteady and needs a tougher grade than any that can do this job. Watch the edge for chipping.
    because: The set-up is unsteady, so the grade is a tough one. Harder grades chip when the work vibrates.
    source: Sandvik Coromant, first choices for difficult conditions
    examples:
      - {job: {<<: *shaft, stability: poor}, fires: true}
      - {job: {<<: *shaft, stability: good}, fires: false}

  - id: GRADE-002
    when: {severe_conditions: true, cut: {not: continuous}}
    then:
      insist: {toughness: {at_least: 3}}
      weight: 0.8
      otherwise: The interrupted cut needs a tougher grade than any that can do this job. Watch the edge for chipping.
    because: The cut is interrupted, so the grade is a tough one. Harder grades chip under the impacts.
    source: Sumitomo, guide to tool failure; Sandvik Coromant, first choices for difficult conditions
    examples:
      - {job: {<<: *shaft, cut: interrupted}, fires: true}
      - {job: {<<: *shaft, cut: continuous}, fires: false}

  - id: GRADE-003
    when: {severe_conditions: {known: false}, stable_conditions: {known: false}}
    then:
      only_for: {cutting_material: {not: pcd}}
      insist: {toughness: {at_least: 2}}
      weight: 0.8
      otherwise: This grade is made for a very rigid set-up and a continuous cut. Watch the edge for chipping.
    because: >-
      The grade is tough enough for an ordinary set-up. The hardest grades need a very rigid one and a continuous cut
      with no skin.
    source: Sandvik Coromant, first choices for average conditions
    examples:
      - {job: {<<: *shaft, stability: good}, fires: true}
      - {job: {<<: *shaft, stability: excellent}, fires: false}
      - {job: {<<: *shaft, stability: poor}, fires: false}

  - id: GRADE-004
    when: {severe_conditions: {known: false}, iso_group: {not: [N, O]}}
    then:
      prefer: {toughness: {at_most: 2}}
      weight: 0.05
    because: This job does not need the toughest grades, which wear sooner.
    source: Sumitomo, guide to tool failure
    examples:
      - {job: {<<: *shaft, stability: good}, fires: true}
      - {job: {<<: *shaft, stability: poor}, fires: false}

  - id: GRADE-005
    when: {stable_conditions: true}
    then:
      prefer: {toughness: 1}
      weight: 0.03
    because: The set-up is rigid and the cut continuous, so a hard grade can run faster and last longer.
    source: Sandvik Coromant, first choices for good conditions
    examples:
      - {job: {<<: *shaft, stability: excellent}, fires: true}
      - {job: {<<: *shaft, stability: good}, fires: false}

  - id: GRADE-006
    when: {iso_group: [P, M], top_speed: {below: 100}}
    then:
      prefer: {coating: [pvd, none]}
      weight: 0.1
    because: >-
      The spindle gives only {top_speed:speed} here, and at low speed less metal sticks to a thin, smooth coating.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {job: {<<: *shaft, max_rpm: 630}, fires: true}
      - {job: {<<: *shaft, max_rpm: 640}, fires: false}

  - id: GRADE-007
    when: {material_family: titanium}
    then:
      insist: {coating: [none, pvd]}
      weight: 1
      otherwise: Titanium tears a thick CVD coating off. Use an uncoated or PVD grade if you can.
    because: Titanium needs an uncoated or thinly coated edge. It tears thick coatings off.
    source: Machining Doctor, data sheet for Ti-6Al-4V
    examples:
      - {job: {<<: *shaft, material: Ti-6Al-4V}, fires: true}
      - {job: {<<: *shaft, material: Inconel 718}, fires: false}

  - id: GRADE-008
    when: {material_family: [aluminium, magnesium]}
    then:
      prefer: {coating: none}
      weight: 0.1
    because: An uncoated edge stays sharp, and {material} sticks to it less.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: "6061"}, fires: true}
      - {job: {<<: *shaft, material: brass}, fires: false}

  - id: GRADE-009
    when: {severe_conditions: true, cut: continuous}
    then:
      only_for: {cutting_material: cbn}
      insist: {toughness: {at_least: 2}}
      weight: 0.8
      otherwise: The set-up is too unsteady for the hardest CBN. Watch the edge for chipping.
    because: The hardest CBN chips when the work vibrates. The toughest is for impacts, and wears fast without them.
    source: shop practice
    examples:
      - {job: {<<: *hard, stability: poor}, fires: true}
      - {job: *hard, fires: false}

  - id: EDGE-001
    when: {iso_group: [P, M, K, H]}
    then:
      exclude: {cutting_material: pcd}
    because: Diamond dissolves in hot iron, so it cannot cut {material}.
    source: Cutting Tool Engineering, "Turning the hard way"
    examples:
      - {job: {<<: *shaft, material: "1045"}, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: EDGE-005
    when: {severe_conditions: true}
    then:
      insist: {cutting_material: {not: [cermet, ceramic]}}
      weight: 1.2
      otherwise: Cermet and ceramic edges break under shock. Use carbide or a tough CBN if you can.
    because: Cermet and ceramic are left out, because impacts and vibration break them.
    source: Cutting Tool Engineering, "Turning the hard way"
    examples:
      - {job: {<<: *shaft, stability: poor}, fires: true}
      - {job: {<<: *shaft, stability: good}, fires: false}

  - id: EDGE-006
    when: {iso_group: H, cut: {not: continuous}}
    then:
      exclude: {cutting_material: ceramic}
    because: An interrupted cut in hardened work shatters ceramic.
    source: Cutting Tool Engineering, "Turning the hard way"
    examples:
      - {job: {<<: *hard, cut: interrupted}, fires: true}
      - {job: {<<: *hard, cut: continuous}, fires: false}

  - id: EDGE-007
    when: {iso_group: S, material_family: titanium}
    then:
      exclude: {cutting_material: [ceramic, cermet, cbn]}
    because: Titanium reacts with ceramic, cermet and CBN, and at their speeds its chips can catch fire.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: Ti-6Al-4V}, fires: true}
      - {job: {<<: *shaft, material: Inconel 718}, fires: false}

  - id: EDGE-008
    when: {material_family: high-silicon-aluminium, cut: {not: heavily-interrupted}}
    then:
      prefer: {cutting_material: pcd}
      weight: 0.3
    because: The silicon in {material} wears carbide quickly, and diamond lasts many times longer.
    source: Sandvik Coromant, cutting speeds for aluminium with 13% silicon or more
    examples:
      - {job: {<<: *shaft, material: N1.4.C.NS}, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: EDGE-010
    when: {iso_group: {not: H}, reduced_speed: true}
    then:
      insist: {cutting_material: {not: [ceramic, cbn]}}
      weight: 1.5
      otherwise: Ceramic and CBN need far more speed in {material} than this lathe safely gives. Use carbide.
    because: Ceramic and CBN are worth their cost only at speeds that this lathe cannot safely give.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: manual-lathe}, fires: true}
      - {job: {<<: *shaft, machine: cnc-lathe}, fires: false}

  - id: HARD-002
    when: {iso_group: H, hardness_hrc: {above: 62}}
    then:
      require: {cutting_material: [cbn, ceramic]}
    because: Carbide cannot cut {hardness_hrc:.0f} HRC. It rubs and fails at once.
    source: shop practice
    examples:
      - {job: {<<: *hard, hardness: 63 HRC}, fires: true}
      - {job: {<<: *hard, hardness: 61 HRC}, fires: false}

  - id: HARD-004
    when: {iso_group: H, hardness_hrc: {at_least: 55}}
    then:
      limit: {vc: {at_most: 180}}
    because: At {hardness_hrc:.0f} HRC more than {180:speed} causes crater wear and can burn the surface.
    source: shop practice, between the trade press's 120 m/min and the makers' 250
    examples:
      - {job: {<<: *hard, hardness: 56 HRC}, fires: true}
      - {job: {<<: *hard, hardness: 54 HRC}, fires: false}

  - id: HARD-008
    when: {iso_group: H, cut: {not: continuous}}
    then:
      warn: Keep an interrupted hard cut completely dry, since fluid cracks the edge. Chamfer the gaps first if you can.
    because: A brittle edge is damaged by changes of temperature, and by hitting a square corner at each entry.
    source: shop practice
    examples:
      - {job: {<<: *hard, cut: interrupted}, fires: true}
      - {job: *hard, fires: false}
