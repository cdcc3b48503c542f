# Remedies for an edge that wears or breaks.
# The sources give the direction of each change. Its size and its priority are shop practice.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: FLANK-001
    when: {symptom: flank-wear}
    then:
      remedy:
        do: Lower the speed.
        priority: 80
        change: {vc: 0.83}
    because: Heat causes flank wear, and a sixth less speed about doubles the life of carbide.
    source: Mitsubishi Materials, effects of cutting conditions
    examples:
      - {symptom: flank-wear, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: FLANK-002
    when: {symptom: flank-wear, now_fn: {below: 0.1}}
    then:
      remedy:
        do: Raise the feed.
        priority: 90
        change: {fn: 1.4}
    because: At {now_fn:feed} the edge rubs more than it cuts, and travels further for each part.
    source: Mitsubishi Materials, effects of cutting conditions
    examples:
      - {symptom: flank-wear, now_fn: 0.09, job: *shaft, fires: true}
      - {symptom: flank-wear, now_fn: 0.1, job: *shaft, fires: false}

  - id: FLANK-003
    when: {symptom: flank-wear}
    then:
      remedy:
        do: Use a harder grade.
        priority: 60
        insert: harder-grade
        must: {life: not-fall}
    because: A harder grade resists abrasion, if the set-up is steady enough not to chip it.
    source: Sumitomo, guide to tool failure
    examples:
      - {symptom: flank-wear, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: FLANK-004
    when: {symptom: flank-wear}
    then:
      remedy:
        do: Check that the edge is on centre height.
        priority: 40
    because: An edge set high on an outside diameter loses its clearance and rubs.
    source: shop practice
    examples:
      - {symptom: flank-wear, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: FLANK-005
    when: {symptom: flank-wear, coolant: false, iso_group: [P, M, S]}
    then:
      remedy:
        do: Cut with fluid.
        priority: 70
    because: Without fluid, the edge runs hotter in {material} and wears sooner.
    source: Sumitomo, guide to tool failure
    examples:
      - {symptom: flank-wear, job: {<<: *shaft, coolant: false}, fires: true}
      - {symptom: flank-wear, job: {<<: *shaft, coolant: true}, fires: false}

  - id: FLANK-006
    when: {symptom: flank-wear, skin: true}
    then:
      remedy:
        do: Take the first pass deep enough to get beneath the skin.
        priority: 85
    because: The skin is harder than the metal under it, and carries sand or scale.
    source: Mitsubishi Materials, effects of cutting conditions
    examples:
      - {symptom: flank-wear, job: {<<: *shaft, skin: true}, fires: true}
      - {symptom: flank-wear, job: {<<: *shaft, skin: false}, fires: false}

  - id: CRATER-001
    when: {symptom: crater}
    then:
      remedy:
        do: Lower the speed.
        priority: 80
        change: {vc: 0.8}
    because: The chip is hot enough to dissolve the top of the insert.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: crater, job: *shaft, fires: true}
      - {symptom: notch, job: *shaft, fires: false}

  - id: CRATER-002
    when: {symptom: crater}
    then:
      remedy:
        do: Lower the feed.
        priority: 60
        change: {fn: 0.85}
    because: A thinner chip presses on the top of the insert less.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: crater, job: *shaft, fires: true}
      - {symptom: notch, job: *shaft, fires: false}

  - id: CRATER-003
    when: {symptom: crater}
    then:
      remedy:
        do: Use a harder grade, with a thick oxide coating.
        priority: 55
        insert: harder-grade
        must: {life: not-fall}
    because: Aluminium oxide shields the carbide from the hot chip.
    source: Sumitomo, guide to tool failure
    examples:
      - {symptom: crater, job: *shaft, fires: true}
      - {symptom: notch, job: *shaft, fires: false}

  - id: CRATER-004
    when: {symptom: crater}
    then:
      remedy:
        do: Use a sharper chipbreaker.
        priority: 40
        insert: sharper-edge
    because: More rake lets the chip slide off with less heat.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: crater, job: *shaft, fires: true}
      - {symptom: notch, job: *shaft, fires: false}

  - id: CRATER-005
    when: {symptom: crater, coolant: false, iso_group: [P, M, S]}
    then:
      remedy:
        do: Cut with fluid, aimed at the top of the insert.
        priority: 70
    because: Without fluid, nothing carries the heat of the chip away.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: crater, job: {<<: *shaft, coolant: false}, fires: true}
      - {symptom: crater, job: {<<: *shaft, coolant: true}, fires: false}

  - id: NOTCH-001
    when: {symptom: notch}
    then:
      remedy:
        do: Vary the depth from pass to pass.
        priority: 80
    because: The hard outer surface then meets a new part of the edge each time.
    source: shop practice
    examples:
      - {symptom: notch, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: NOTCH-002
    when: {symptom: notch}
    then:
      remedy:
        do: Use an entering angle of 45 or 75 degrees, or use a round insert, where no shoulder is in the way.
        priority: 70
        insert: leading-edge
    because: A smaller entering angle spreads the load at the depth-of-cut line.
    source: Tungaloy, guide to tool wear
    examples:
      - {symptom: notch, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: NOTCH-003
    when: {symptom: notch}
    then:
      remedy:
        do: Lower the speed.
        priority: 60
        change: {vc: 0.85}
    because: Air and heat attack the edge where it leaves the cut.
    source: Tungaloy, guide to tool wear
    examples:
      - {symptom: notch, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: NOTCH-004
    when: {symptom: notch}
    then:
      remedy:
        do: Lower the feed.
        priority: 45
        change: {fn: 0.85}
    because: A thinner chip leaves a smaller, softer burr at the depth-of-cut line.
    source: Tungaloy, guide to tool wear
    examples:
      - {symptom: notch, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: NOTCH-005
    when: {symptom: notch}
    then:
      remedy:
        do: Use a more wear-resistant grade.
        priority: 40
        insert: harder-grade
        must: {life: not-fall}
    because: The notch is wear concentrated at one spot.
    source: Tungaloy, guide to tool wear
    examples:
      - {symptom: notch, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: NOTCH-006
    when: {symptom: notch, iso_group: [M, S]}
    then:
      remedy:
        do: Use a sharper edge, and never dwell.
        priority: 75
        insert: sharper-edge
    because: A blunt edge hardens the surface of {material}, and that surface cuts the notch.
    source: Mitsubishi Materials, effects of cutting conditions
    examples:
      - {symptom: notch, job: {<<: *shaft, material: "304"}, fires: true}
      - {symptom: notch, job: {<<: *shaft, material: "1045"}, fires: false}

  - id: CHIPPED-001
    when: {symptom: chipping}
    then:
      remedy:
        do: Use a tougher grade.
        priority: 80
        insert: tougher-grade
    because: The edge is too brittle for the shocks that it meets.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: chipping, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CHIPPED-002
    when: {symptom: chipping}
    then:
      remedy:
        do: Shorten the overhang of tool and work, and tighten what holds them.
        priority: 70
    because: Even slight vibration breaks small flakes out of an edge.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: chipping, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CHIPPED-003
    when: {symptom: chipping}
    then:
      remedy:
        do: Use a stronger chipbreaker, with more hone.
        priority: 60
        insert: stronger-edge
    because: A honed edge or a land withstands impacts that a sharp one cannot.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: chipping, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CHIPPED-004
    when: {symptom: chipping}
    then:
      remedy:
        do: Lower the feed.
        priority: 50
        change: {fn: 0.8}
    because: A thinner chip loads the edge less.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: chipping, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CHIPPED-005
    when: {symptom: chipping, iso_group: [P, M, N], now_vc: {below: 70}, now_cutting_material: {not: hss}}
    then:
      remedy:
        do: Look for built-up edge first, and raise the speed if you find it.
        priority: 90
        change: {vc: 1.5}
    because: At {now_vc:speed} metal welds to the edge, and takes flakes with it when it breaks away.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: chipping, now_cutting_material: carbide, now_vc: 69, job: *shaft, fires: true}
      - {symptom: chipping, now_cutting_material: carbide, now_vc: 70, job: *shaft, fires: false}

  - id: CHIPPED-006
    when: {symptom: chipping, cut: {not: continuous}}
    then:
      remedy:
        do: Halve the feed as the tool enters and leaves the interrupted part, and chamfer its edges first.
        priority: 75
    because: Most of the damage is done by the first and last impacts.
    source: Cutting Tool Engineering, April 2023
    examples:
      - {symptom: chipping, job: {<<: *shaft, cut: interrupted}, fires: true}
      - {symptom: chipping, job: {<<: *shaft, cut: continuous}, fires: false}

  - id: BROKEN-001
    when: {symptom: breakage}
    then:
      remedy:
        do: Check the seat, the shim and the clamp, and index before the edge is worn out.
        priority: 85
    because: An insert that rocks or is already dull breaks under an ordinary load.
    source: shop practice
    examples:
      - {symptom: breakage, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BROKEN-002
    when: {symptom: breakage}
    then:
      remedy:
        do: Take lighter passes.
        priority: 65
        change: {ap: 0.7}
    because: The corner is overloaded.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: breakage, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BROKEN-003
    when: {symptom: breakage}
    then:
      remedy:
        do: Use a tougher grade.
        priority: 70
        insert: tougher-grade
    because: A tougher grade bends a little where a hard one breaks.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: breakage, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BROKEN-004
    when: {symptom: breakage}
    then:
      remedy:
        do: Use a larger nose radius.
        priority: 60
        insert: larger-nose
    because: A larger nose puts more carbide behind the corner.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: breakage, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BROKEN-005
    when: {symptom: breakage}
    then:
      remedy:
        do: Use a stronger chipbreaker, or a thicker insert in a larger shank.
        priority: 50
        insert: stronger-edge
    because: A roughing edge has a wide land to carry the load.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: breakage, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BROKEN-006
    when: {symptom: breakage, now_fn_per_re: {above: 0.6}}
    then:
      remedy:
        do: Bring the feed down towards half the nose radius.
        priority: 90
        change: {fn: 0.65}
    because: A feed of {now_fn:feed} is too much for a nose of {now_re:length}.
    source: Mitsubishi Materials, notes on nose radius
    examples:
      - {symptom: breakage, now_fn_per_re: 0.61, job: *shaft, fires: true}
      - {symptom: breakage, now_fn_per_re: 0.6, job: *shaft, fires: false}

  - id: CRACK-001
    when: {symptom: thermal-cracks}
    then:
      remedy:
        do: Flood the cut without a break, or run it completely dry. Never put a little fluid on a hot insert.
        priority: 85
    because: The cracks come from heating and cooling in turn.
    source: Mitsubishi Materials, troubleshooting for turning
    examples:
      - {symptom: thermal-cracks, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CRACK-002
    when: {symptom: thermal-cracks}
    then:
      remedy:
        do: Use a tougher grade.
        priority: 65
        insert: tougher-grade
    because: A tougher grade withstands more changes of temperature before it cracks.
    source: Mitsubishi Materials, troubleshooting for turning
    examples:
      - {symptom: thermal-cracks, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CRACK-003
    when: {symptom: thermal-cracks}
    then:
      remedy:
        do: Lower the speed.
        priority: 55
        change: {vc: 0.85}
    because: The temperature of a cooler edge changes less.
    source: Mitsubishi Materials, troubleshooting for turning
    examples:
      - {symptom: thermal-cracks, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CRACK-004
    when: {symptom: thermal-cracks, cut: {not: continuous}, coolant: true, iso_group: [P, K, H]}
    then:
      remedy:
        do: Turn the fluid off for this interrupted cut.
        priority: 90
    because: Fluid cools the edge suddenly in every gap.
    source: Mitsubishi Materials, troubleshooting for turning
    examples:
      - {symptom: thermal-cracks, job: {<<: *shaft, cut: interrupted}, fires: true}
      - {symptom: thermal-cracks, job: {<<: *shaft, cut: continuous}, fires: false}

  - id: SAG-001
    when: {symptom: sagging-nose}
    then:
      remedy:
        do: Lower the speed.
        priority: 80
        change: {vc: 0.8}
    because: The carbide has softened with heat.
    source: Sumitomo, guide to tool failure
    examples:
      - {symptom: sagging-nose, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SAG-002
    when: {symptom: sagging-nose}
    then:
      remedy:
        do: Use a harder grade.
        priority: 70
        insert: harder-grade
        must: {life: not-fall}
    because: A harder grade keeps its strength when hot.
    source: Sumitomo, guide to tool failure
    examples:
      - {symptom: sagging-nose, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SAG-003
    when: {symptom: sagging-nose}
    then:
      remedy:
        do: Lower the feed.
        priority: 65
        change: {fn: 0.8}
    because: Less feed presses on the hot nose less.
    source: Sumitomo, guide to tool failure
    examples:
      - {symptom: sagging-nose, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SAG-004
    when: {symptom: sagging-nose}
    then:
      remedy:
        do: Use a larger nose radius.
        priority: 50
        insert: larger-nose
    because: A larger nose spreads the heat and the load.
    source: Sumitomo, guide to tool failure
    examples:
      - {symptom: sagging-nose, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SAG-005
    when: {symptom: sagging-nose, coolant: false, iso_group: [P, M, S]}
    then:
      remedy:
        do: Cut with fluid.
        priority: 75
    because: Without fluid, the nose gets even hotter.
    source: Sumitomo, guide to tool failure
    examples:
      - {symptom: sagging-nose, job: {<<: *shaft, coolant: false}, fires: true}
      - {symptom: sagging-nose, job: {<<: *shaft, coolant: true}, fires: false}

  - id: BROKEN-007
    when: {symptom: breakage, shoulder: false, feature: external, now_entering_angle: {above: 60}}
    then:
      remedy:
        do: Enter at 45 degrees, with a square or round insert.
        priority: 82
        insert: leading-edge
    because: With no shoulder in the way, a leading edge thins the chip and meets the work away from the corner.
    source: Sandvik Coromant, notes on the entering angle
    examples:
      - {symptom: breakage, now_entering_angle: 95, job: {<<: *shaft, shoulder: false}, fires: true}
      - {symptom: breakage, now_entering_angle: 95, job: {<<: *shaft, shoulder: true}, fires: false}

  - id: BROKEN-008
    when: {symptom: breakage, now_nose_angle: {below: 90}, shoulder: false, feature: {not: profiling}}
    then:
      remedy:
        do: Use a stronger shape, with a wider point.
        priority: 75
        insert: stronger-shape
    because: A point of {now_nose_angle:angle} has less carbide behind it than a wider one or a round insert.
    source: Sandvik Coromant, notes on insert shape
    examples:
      - {symptom: breakage, now_nose_angle: 80, job: {<<: *shaft, shoulder: false}, fires: true}
      - {symptom: breakage, now_nose_angle: 90, job: {<<: *shaft, shoulder: false}, fires: false}

  - id: BROKEN-009
    when: {symptom: breakage, now_nose_angle: {below: 80}, shoulder: true, feature: {not: profiling}}
    then:
      remedy:
        do: Use a stronger shape, with a point of 80 degrees.
        priority: 75
        insert: stronger-shape
    because: A point of {now_nose_angle:angle} is weak, and one of 80 degrees still reaches a shoulder.
    source: Sandvik Coromant, notes on insert shape
    examples:
      - {symptom: breakage, now_nose_angle: 55, job: *shaft, fires: true}
      - {symptom: breakage, now_nose_angle: 80, job: *shaft, fires: false}

  - id: BROKEN-010
    when: {symptom: breakage}
    then:
      remedy:
        do: Lower the feed.
        priority: 64
        change: {fn: 0.8}
    because: A thinner chip loads the corner less.
    source: Sumitomo and Tungaloy, guides to tool failure
    examples:
      - {symptom: breakage, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}
