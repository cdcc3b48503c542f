# The type of drill that suits the lathe, the material and the start of the hole.
format: 1
features: drilling
jobs:
  - &hole {material: "1045", feature: drilling, final_diameter: 20, length: 40}
rules:
  - id: DRILL-001
    when: {manual: true, iso_group: {not: H}}
    then:
      insist: {drill_type: [twist, centre]}
      weight: 1.5
      otherwise: >-
        A carbide drill chips if the tailstock is off centre or the feed is uneven. Align it, lock out all play, and
        feed steadily.
    because: An HSS drill bends where carbide would chip, so it suits a tailstock that is fed by hand.
    source: shop practice
    examples:
      - {job: {<<: *hole, machine: manual-lathe}, fires: true}
      - {job: *hole, fires: false}

  - id: DRILL-002
    when: {start_diameter: {above: 0}, drill_role: hole}
    then:
      exclude: {drill_type: indexable}
      insist: {drill_type: twist}
      weight: 1.5
      otherwise: A carbide drill can chip its corners in an existing hole. Enter at half the feed, or bore the hole.
    because: >-
      The hole of {start_diameter:length} would push an indexable drill sideways and chip the corners of a carbide one.
    source: shop practice
    examples:
      - {job: {<<: *hole, start_diameter: 8}, fires: true}
      - {job: *hole, fires: false}

  - id: DRILL-003
    when: {severe_conditions: true, iso_group: {not: H}}
    then:
      insist: {drill_type: {not: solid}}
      weight: 1
      otherwise: A solid carbide drill snaps under shock. Halve the feed wherever the cut is not continuous.
    because: Solid carbide is left out, because it snaps under shock and vibration.
    source: shop practice
    examples:
      - {job: {<<: *hole, stability: poor}, fires: true}
      - {job: *hole, fires: false}

  - id: DRILL-004
    when: {iso_group: P, hardness_hb: {at_most: 280}}
    then:
      only_for: {cutting_material: hss}
      prefer: {coating: none}
      weight: 0.6
    because: At {hardness_hb:.0f} HB a plain HSS drill will do, and it is the cheapest to buy and to sharpen.
    source: shop practice
    examples:
      - {job: *hole, fires: true}
      - {job: {<<: *hole, hardness: 300}, fires: false}

  - id: DRILL-005
    when: {iso_group: M}
    then:
      only_for: {cutting_material: hss}
      prefer: {coating: pvd}
      weight: 0.3
    because: The heat of {material} softens plain HSS, and a cobalt drill lasts longer.
    source: Guhring lists stainless for its cobalt drills, and not for its plain ones
    examples:
      - {job: {<<: *hole, material: "304"}, fires: true}
      - {job: *hole, fires: false}

  - id: DRILL-006
    when: {iso_group: H}
    then:
      insist: {cutting_material: carbide}
      warn: Drill hardened work only in a very rigid set-up. If you can, make the hole before hardening.
    because: Hardened work needs solid carbide, since it is nearly as hard as an HSS drill.
    source: shop practice
    examples:
      - {job: {<<: *hole, hardness: 50 HRC}, fires: true}
      - {job: *hole, fires: false}

  - id: DRILL-007
    when: {material_family: [brass, bronze]}
    then:
      only_for: {drill_type: twist}
      warn: >-
        A twist drill screws itself into {material}, most of all in a pilot hole. Stone a small flat on each lip, and
        hold the feed back.
    because: The rake of a standard drill is too steep for short-chipping copper alloys.
    source: shop practice
    examples:
      - {job: {<<: *hole, material: brass}, fires: true}
      - {job: *hole, fires: false}

  - id: DRILL-008
    when: {work_hardens: true}
    then:
      warn: Never let the drill rub in {material}. Keep it feeding, or pull it clear; a pause hardens the bottom.
    because: A drill that rubs leaves a layer that the next turn cannot cut.
    source: shop practice
    examples:
      - {job: {<<: *hole, material: "304"}, fires: true}
      - {job: *hole, fires: false}

  - id: DRILL-009
    when: {manual: false, start_diameter: 0, final_diameter: {at_least: 12}}
    then:
      only_for: {drill_type: indexable}
      warn: >-
        If the hole goes through, an indexable drill throws a disc out of the turning work. Keep the door shut.
    because: The outer insert breaks through last, and leaves a loose disc.
    source: shop practice
    examples:
      - {job: *hole, fires: true}
      - {job: {<<: *hole, final_diameter: 11}, fires: false}

  - id: DRILL-010
    when: {final_diameter: {below: 2}, drill_role: hole}
    then:
      warn: A drill of {final_diameter:length} snaps if it is off centre. Hold it short in a collet or a pin chuck.
    because: A small drill cannot bend far enough to follow the axis.
    source: shop practice
    examples:
      - {job: {<<: *hole, final_diameter: 1.5, length: 4}, fires: true}
      - {job: {<<: *hole, final_diameter: 2, length: 4}, fires: false}

  - id: DRILL-011
    when: {manual: false, severe_conditions: {known: false}, iso_group: [P, M, K, N, S]}
    then:
      prefer: {cutting_material: carbide}
      weight: 0.1
    because: A carbide drill runs three to five times as fast as HSS, and a CNC lathe feeds evenly enough for it.
    source: the ratio of Guhring's speeds for its carbide and HSS drills
    examples:
      - {job: *hole, fires: true}
      - {job: {<<: *hole, machine: manual-lathe}, fires: false}

  - id: DRILL-012
    when: {final_diameter: {above: 40}, drill_role: hole}
    then:
      only_for: {drill_type: twist}
      warn: >-
        A twist drill of {final_diameter:length} is costly and slow. Unless you own one, drill the largest size that
        you have, and enlarge the hole with feature boring.
    because: A boring bar makes any large size, and makes it round and true.
    source: shop practice
    examples:
      - {job: {<<: *hole, final_diameter: 41}, fires: true}
      - {job: {<<: *hole, final_diameter: 40}, fires: false}
