# Properties, speed limits and hazards of particular materials.
format: 1
features: all
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: STEEL-003
    when: {material_family: manganese-steel}
    then:
      conclude: {work_hardens: true}
    because: Manganese steel hardens wherever it is pressed.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: P3.2.C.AQ}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: STICK-001
    when: {material_family: [austenitic-stainless, duplex-stainless, ph-stainless]}
    then:
      conclude: {work_hardens: true}
    because: Each pass leaves a hardened layer on {material}.
    source: Mitsubishi Materials, effects of cutting conditions
    examples:
      - {job: {<<: *shaft, material: "304"}, fires: true}
      - {job: {<<: *shaft, material: P5.0.Z.AN}, fires: false}

  - id: STICK-002
    when: {material_family: [nickel-superalloy, iron-superalloy, cobalt-superalloy], iso_group: S}
    then:
      conclude: {work_hardens: true, superalloy: true}
    because: Each pass leaves a hardened layer on {material}, and its heat stays at the edge.
    source: Cutting Tool Engineering, May 2010, on turning nickel alloys
    examples:
      - {job: {<<: *shaft, material: Inconel 718}, fires: true}
      - {job: {<<: *shaft, material: Ti-6Al-4V}, fires: false}

  - id: TI-001
    when: {material_family: titanium}
    then:
      warn: >-
        Fine titanium chips can catch fire. Clear them often, keep a class D extinguisher or dry sand nearby, and never
        throw water on burning chips.
    because: The heat of a worn edge can ignite thin titanium chips.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: Ti-6Al-4V}, fires: true}
      - {job: {<<: *shaft, material: Inconel 718}, fires: false}

  - id: TI-003
    when: {material_family: titanium, hardness_hb: {at_least: 250}}
    then:
      only_for: {cutting_material: carbide}
      limit: {vc: {at_most: 90}}
    because: Above {90:speed} a titanium alloy overheats carbide, and its chips can ignite.
    source: Machining Doctor, data sheet for Ti-6Al-4V
    examples:
      - {job: {<<: *shaft, material: Ti-6Al-4V, hardness: 255}, fires: true}
      - {job: {<<: *shaft, material: Ti-6Al-4V, hardness: 245}, fires: false}

  - id: SOFT-002
    when: {iso_group: N}
    then:
      only_for: {cutting_material: carbide}
      limit: {vc: {at_most: 800}}
    because: Carbide gains little above {800:speed} in {material}, and the chips become hard to control.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: "6061"}, fires: true}
      - {job: {<<: *shaft, material: "1045"}, fires: false}

  - id: SOFT-003
    when: {material_family: magnesium}
    then:
      conclude: {dry: true}
      limit: {vc: {at_most: 400}, fn: {at_least: 0.1}}
      warn: >-
        Magnesium chips can catch fire. Cut dry or with mineral oil, never a water-based fluid; clear chips often, and
        keep a class D extinguisher nearby.
    because: Thick, cool magnesium chips are the least likely to catch fire, so the speed is kept low and the feed high.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: N2.0.C.UT}, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: SOFT-004
    when: {material_family: [aluminium, copper], hardness_hb: {below: 60}}
    then:
      warn: >-
        At {hardness_hb:.0f} HB, {material} makes long, stringy chips. Stop the spindle before clearing them, and use a
        hook.
    because: Very soft metal bends in the chipbreaker and does not break.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: N1.1.Z.UT, hardness: 55}, fires: true}
      - {job: {<<: *shaft, material: N1.1.Z.UT, hardness: 65}, fires: false}

  - id: SOFT-005
    when: {alloy: C17200}
    then:
      warn: >-
        Beryllium dust and fume are toxic. Cut {material} wet, never sand or grind it dry, and collect the chips in a
        closed bag.
    because: Breathing beryllium causes lasting lung disease.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: beryllium copper}, fires: true}
      - {job: {<<: *shaft, material: copper}, fires: false}
