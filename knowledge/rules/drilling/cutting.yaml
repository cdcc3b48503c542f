# Pecks, fluid, and the feed and speed of a drill. Each centre and pilot drill is judged by its own size and depth.
format: 1
features: drilling
jobs:
  - &hole {material: "1045", feature: drilling, final_diameter: 10, length: 30}
rules:
  - id: PECK-001
    when: {bore_depth_ratio: {above: 3}}
    then:
      only_for: {through_coolant: "no"}
      limit: {peck_diameters: {at_most: 1}}
    because: At {bore_depth_ratio:.1f} diameters deep the flutes fill with chips, so the drill must come out to clear.
    source: a drill supplier's guide counts a hole as deep from 3 diameters; the peck is shop practice
    examples:
      - {job: {<<: *hole, length: 31}, fires: true}
      - {job: *hole, fires: false}

  - id: PECK-002
    when: {bore_depth_ratio: {above: 7}}
    then:
      only_for: {through_coolant: "no"}
      limit: {peck_diameters: {at_most: 0.5}}
    because: At {bore_depth_ratio:.1f} diameters deep little fluid reaches the point, so the pecks are short.
    source: shop practice
    examples:
      - {job: {<<: *hole, length: 71}, fires: true}
      - {job: {<<: *hole, length: 70}, fires: false}

  - id: PECK-003
    when: {bore_depth_ratio: {above: 2}, material_family: [copper, titanium, nickel-superalloy, cobalt-superalloy]}
    then:
      only_for: {through_coolant: "no"}
      limit: {peck_diameters: {at_most: 0.5}}
    because: The chips of {material} pack in the flutes and seize the drill, so the pecks are short.
    source: shop practice
    examples:
      - {job: {<<: *hole, material: copper}, fires: true}
      - {job: {<<: *hole, material: copper, length: 20}, fires: false}

  - id: PECK-004
    when: {bore_depth_ratio: {above: 1.5}, iso_group: O}
    then:
      limit: {peck_diameters: {at_most: 1}}
      warn: Let the drill cool between pecks. Hot {material} melts in the flutes, and the hole shrinks as it cools.
    because: A plastic carries no heat away, so the drill must come out to cool.
    source: shop practice
    examples:
      - {job: {<<: *hole, material: acetal}, fires: true}
      - {job: *hole, fires: false}

  - id: PECK-005
    when: {bore_depth_ratio: {above: 2}, coolant: false, iso_group: [P, M, N, S, H]}
    then:
      limit: {peck_diameters: {at_most: 1}}
    because: Without a flow of fluid, the drill must come out to cool and be oiled.
    source: shop practice
    examples:
      - {job: {<<: *hole, coolant: false}, fires: true}
      - {job: *hole, fires: false}

  - id: HOLE-001
    when: {bore_depth_ratio: {above: 3, at_most: 5}}
    then:
      only_for: {drill_type: twist}
      scale: {vc: 0.85, fn: 0.9}
    because: At {bore_depth_ratio:.1f} diameters deep the drill runs hotter, so speed is 15% lower and feed 10% lower.
    source: a drill supplier's guide lowers both from 3 diameters; the factors are shop practice
    examples:
      - {job: {<<: *hole, length: 50}, fires: true}
      - {job: *hole, fires: false}
      - {job: {<<: *hole, length: 51}, fires: false}

  - id: HOLE-002
    when: {bore_depth_ratio: {above: 5}}
    then:
      only_for: {drill_type: twist}
      scale: {vc: 0.7, fn: 0.8}
    because: At {bore_depth_ratio:.1f} diameters deep the drill runs hotter, so speed is 30% lower and feed 20% lower.
    source: a drill supplier's guide lowers both from 3 diameters; the factors are shop practice
    examples:
      - {job: {<<: *hole, length: 51}, fires: true}
      - {job: {<<: *hole, length: 50}, fires: false}

  - id: HOLE-003
    when: {bore_depth_ratio: {above: 7}, start_diameter: 0}
    then:
      warn: >-
        A long drill whips and wanders. Start the hole two diameters deep with a short drill of the same size, and
        enter that hole slowly.
    because: The start of a hole guides the drill for the rest of its depth.
    source: shop practice
    examples:
      - {job: {<<: *hole, length: 71}, fires: true}
      - {job: {<<: *hole, length: 70}, fires: false}

  - id: HOLE-004
    when: {through_coolant: true, manual: false}
    then:
      only_for: {through_coolant: "yes"}
      warn: This drill needs a strong flow of fluid through it. If the lathe has none, set through_coolant to no.
    because: The fluid drives the chips out, so the drill needs no pecks.
    source: shop practice
    examples:
      - {job: *hole, fires: true}
      - {job: {<<: *hole, through_coolant: false}, fires: false}

  - id: HOLE-005
    when: {coolant: false, iso_group: [P, M, S]}
    then:
      scale: {vc: 0.8}
      warn: Brush cutting oil onto the drill before it enters, and each time that it comes out.
    because: A hole traps the heat, so without fluid a drill runs a further 20% slower.
    source: shop practice
    examples:
      - {job: {<<: *hole, coolant: false}, fires: true}
      - {job: *hole, fires: false}

  - id: HOLE-006
    when: {manual: true}
    then:
      scale: {vc: 0.9, fn: 0.7}
    because: >-
      A tailstock is fed by hand, so the speed is 10% below the maker's and the feed 30% below. Feed so that both
      flutes throw an even chip.
    source: shop practice
    examples:
      - {job: {<<: *hole, machine: manual-lathe}, fires: true}
      - {job: *hole, fires: false}

  - id: HOLE-007
    when: {manual: true, iso_group: [P, M]}
    then:
      only_for: {cutting_material: hss}
      limit: {vc: {at_most: 28}}
    because: With an uneven feed and little fluid at the point, HSS burns in steel above about {28:speed}.
    source: shop practice
    examples:
      - {job: {<<: *hole, machine: manual-lathe}, fires: true}
      - {job: *hole, fires: false}

  - id: HOLE-008
    when: {dry: true, through_coolant: true, manual: false}
    then:
      insist: {through_coolant: "no"}
      weight: 1
      otherwise: This job is cut dry, so blow air through this drill to clear its chips.
    because: The drill needs no fluid through it, since {material} is cut dry.
    source: shop practice
    examples:
      - {job: {<<: *hole, material: grey iron}, fires: true}
      - {job: *hole, fires: false}
