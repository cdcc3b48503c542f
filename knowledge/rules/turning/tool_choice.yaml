# Carbide in hardened steel, tools for plastics and brass, and inserts that are known to be sold.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: HARD-009
    when: {iso_group: H, hardness_hrc: {at_most: 49}}
    then:
      only_for: {cutting_material: carbide}
      limit: {ap: {at_most: 2.5}, fn: {at_most: 0.3}, fn_per_re: {at_most: 0.45}}
    because: >-
      At {hardness_hrc:.0f} HRC carbide still cuts, but its nose deforms above {2.5:length} or {0.3:feed}.
    source: Walter's and Seco's cutting data for carbide at 50 HRC; the limits are shop practice
    examples:
      - {job: {<<: *shaft, material: "4140", hardness: 46 HRC}, fires: true}
      - {job: {<<: *shaft, material: "4140", hardness: 52 HRC}, fires: false}

  - id: HARD-010
    when: {iso_group: H, hardness_hrc: {above: 49}}
    then:
      only_for: {cutting_material: carbide}
      limit: {ap: {at_most: 1.5}, fn: {at_most: 0.25}, fn_per_re: {at_most: 0.4}}
    because: At {hardness_hrc:.0f} HRC carbide stands at most {1.5:length} at {0.25:feed}.
    source: Seco's cutting data for TH1000
    examples:
      - {job: {<<: *shaft, material: "4140", hardness: 52 HRC}, fires: true}
      - {job: {<<: *shaft, material: "4140", hardness: 46 HRC}, fires: false}

  - id: HARD-011
    when: {iso_group: H, step: [roughing, medium]}
    then:
      only_for: {cutting_material: carbide}
      prefer: {duty: {not: finishing}, re_mm: {at_least: 0.8}, wiper: false}
      weight: 0.3
    because: Hard steel chips a fine edge, so a heavy cut needs a strong chipbreaker and nose.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: "4140", hardness: 46 HRC}, fires: true}
      - {job: {<<: *shaft, material: "4140", hardness: 40 HRC}, fires: false}

  - id: HARD-012
    when: {iso_group: H, step: finishing}
    then:
      only_for: {cutting_material: carbide}
      prefer: {duty: {not: roughing}}
      weight: 0.3
    because: A roughing edge would rub on a light cut in hard steel.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: "4140", hardness: 46 HRC}, fires: true}
      - {job: {<<: *shaft, material: "4140", hardness: 40 HRC}, fires: false}

  - id: HARD-013
    when: {iso_group: P, hardness_hb: {at_least: 390}}
    then:
      only_for: {cutting_material: carbide}
      limit: {vc: {at_most: 115}, fn: {at_most: 0.32}}
    because: At {hardness_hb:.0f} HB the steel is nearly hard, and a carbide nose sags above {115:speed} or {0.32:feed}.
    source: between the makers' speeds for tempered steel and Walter's for carbide at 50 HRC; shop practice
    examples:
      - {job: {<<: *shaft, material: "4140", hardness: 43 HRC}, fires: true}
      - {job: {<<: *shaft, material: "4140", hardness: 38 HRC}, fires: false}

  - id: EDGE-011
    when: {material_family: high-silicon-aluminium, cut: continuous, skin: false, inserts: {known: false}}
    then:
      insist: {cutting_material: [pcd, hss]}
      weight: 0.5
      otherwise: The silicon in {material} blunts carbide within minutes. Use PCD for more than a few parts.
    because: Only diamond keeps its edge against the silicon in {material}.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: A390}, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: EDGE-012
    when: {material_family: high-silicon-aluminium}
    then:
      only_for: {cutting_material: carbide, sharp: true}
      limit: {ap: {at_most: 2}}
    because: The silicon in {material} chips a sharp carbide edge at more than {2:length}.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: A390}, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: EDGE-013
    when: {material_family: [aluminium, magnesium], step: finishing, inserts: {known: false}}
    then:
      only_for: {cutting_material: carbide}
      prefer: {breaker_group: N}
      weight: 0.25
    because: An insert made for aluminium has a polished top face, to which {material} does not stick.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: "6061"}, fires: true}
      - {job: {<<: *shaft, material: brass}, fires: false}

  - id: EDGE-014
    when: {material_family: aluminium, step: finishing, objective: finish, inserts: {known: false}}
    then:
      only_for: {cutting_material: carbide}
      insist: {breaker_group: N}
      weight: 0.4
      otherwise: No polished insert fits this cut. Keep fluid on the edge, and check it for built-up metal.
    because: The best finish on {material} comes from a ground edge with a polished top, even on a very light cut.
    source: shop practice; such an insert's least depth is for breaking the chip, and its edge cuts far less
    examples:
      - {job: {<<: *shaft, material: "6061", objective: finish}, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: EDGE-015
    when: {material_code: [N1.3.C.UT, N1.3.C.AG], quantity: {at_least: 500}}
    then:
      only_for: {cutting_material: carbide}
      warn: The silicon in {material} wears carbide. For this many parts try diamond, by setting cutting_material to pcd.
    because: Diamond lasts many times as long as carbide in cast aluminium, which pays for it on a long run.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: A380, quantity: 500}, fires: true}
      - {job: {<<: *shaft, material: A380, quantity: 499}, fires: false}

  - id: DATA-002
    when: {inserts: {known: false}}
    then:
      prefer: {sold_in_grade: true}
      weight: 0.25
    because: A code that is known to be sold in its grade goes first.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: "1045"}, fires: true}
      - {job: {<<: *shaft, inserts: [CNMG 12 04 08-PM]}, fires: false}

  - id: PLASTIC-001
    when: {iso_group: O}
    then:
      insist: {sharp: true}
      weight: 1
      otherwise: A honed edge rubs and melts {material}. Use a ground, polished insert or HSS.
    because: Plastic needs a very sharp, polished edge. A honed one pushes it aside and heats it.
    source: Curbell Plastics and Boedeker Plastics, turning guidelines
    examples:
      - {job: {<<: *shaft, material: acetal}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: PLASTIC-002
    when: {iso_group: O}
    then:
      limit: {fn: {at_least: 0.08, at_most: 0.38}, ap: {at_most: 4}}
    because: A feed of {0.08:feed} to {0.38:feed} carries the heat away in the chip without tearing {material}.
    source: Curbell Plastics and Boedeker Plastics, turning guidelines
    examples:
      - {job: {<<: *shaft, material: acetal}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: PLASTIC-003
    when: {material_family: [acrylic, polycarbonate]}
    then:
      limit: {fn: {at_most: 0.25}, ap: {at_most: 2}}
    because: A heavier chip than {2:length} at {0.25:feed} cracks {material}.
    source: Mechanical Engineer's Data Handbook, 5.7.5; the depth is shop practice
    examples:
      - {job: {<<: *shaft, material: acrylic}, fires: true}
      - {job: {<<: *shaft, material: acetal}, fires: false}
