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

  - id: DATA-002
    when: {inserts: {known: false}}
    then:
      prefer: {sold_in_grade: true}
      weight: 0.1
    because: This code is known to be sold in this grade.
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
