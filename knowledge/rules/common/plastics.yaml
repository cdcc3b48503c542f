# Speeds and hazards of plastics.
format: 1
features: all
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: PLASTIC-010
    when: {iso_group: O}
    then:
      warn: >-
        Heat melts {material} and makes it grow. Keep a very sharp tool moving, clear chips with air, grip lightly, and
        measure the part cold.
    because: Plastic conducts little heat, and expands about ten times as much as steel.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: acetal}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: PLASTIC-011
    when: {material_family: [acrylic, polycarbonate]}
    then:
      warn: >-
        Oil, solvents and a tight chuck crack {material}, and it chips where the tool leaves the cut. Cool with air or
        soapy water.
    because: Clear plastics crack under stress, most of all where a solvent wets them.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: acrylic}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: PLASTIC-012
    when: {material_family: [nylon, polyethylene]}
    then:
      warn: >-
        The chip of {material} does not break, and wraps round the work. Stop the spindle to clear it, and never pull it
        by hand.
    because: A tough plastic makes one endless chip.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: nylon}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: PLASTIC-013
    when: {material_family: [ptfe, pvc, acetal]}
    then:
      warn: >-
        Overheated {material} gives off harmful fumes. Ventilate, and keep its chips away from heat and cigarettes.
    because: These plastics break down into acid or formaldehyde.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: PTFE}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: PLASTIC-014
    when: {material_family: [ptfe, polyethylene]}
    then:
      warn: >-
        Soft {material} creeps out of the jaws and springs away from the tool. Use a collet or soft jaws, and a short
        stickout.
    because: It flows under a steady load.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: PTFE}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: PLASTIC-015
    when: {alloy: PAI}
    then:
      limit: {vc: {at_most: 98}}
    because: PAI wears an edge far sooner than other plastics, so the speed stays within {98:speed}.
    source: Curbell Plastics, turning guidelines
    examples:
      - {job: {<<: *shaft, material: Torlon}, fires: true}
      - {job: {<<: *shaft, material: PEEK}, fires: false}
