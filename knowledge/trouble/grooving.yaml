# Remedies in parting and grooving. The direction and the size of each change are shop practice.
format: 1
features: [parting, grooving]
jobs:
  - &bar {material: "1045", feature: parting, start_diameter: 30}
  - &groove {material: "1045", feature: grooving, start_diameter: 40, final_diameter: 34, width: 3}
rules:
  - id: SLOT-001
    when: {symptom: [chatter, breakage, chipping, grabbing, poor-finish, waviness, taper]}
    then:
      remedy:
        do: Shorten the tool to just the depth of the cut, clamp it hard, and cut close to the chuck.
        priority: 95
    because: A plunge loads the tool and the work across their weakest direction.
    source: shop practice
    examples:
      - {symptom: chatter, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-002
    when: {symptom: [chatter, breakage, chipping, grabbing, flank-wear]}
    then:
      remedy:
        do: Set the edge on centre height.
        priority: 90
    because: A low edge is dragged under the work, and a high one rubs until it bites.
    source: shop practice
    examples:
      - {symptom: chatter, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-003
    when: {symptom: [chatter, grabbing, breakage, waviness], manual: true}
    then:
      remedy:
        do: Lock the carriage and the top slide, and take the play out of the cross slide.
        priority: 85
    because: Any play lets the chip pull the tool into the work.
    source: shop practice
    examples:
      - {symptom: chatter, job: {<<: *bar, machine: manual-lathe}, fires: true}
      - {symptom: chatter, job: *bar, fires: false}

  - id: SLOT-004
    when: {symptom: chatter}
    then:
      remedy:
        do: Lower the speed.
        priority: 80
        change: {vc: 0.7}
    because: A wide edge starts to ring as the speed rises.
    source: shop practice
    examples:
      - {symptom: chatter, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-005
    when: {symptom: chatter, now_fn: {below: 0.08}}
    then:
      remedy:
        do: Raise the feed, and keep it steady.
        priority: 75
        change: {fn: 1.3}
    because: A thin chip lets the edge rub and bounce.
    source: shop practice
    examples:
      - {symptom: chatter, now_fn: 0.05, job: *bar, fires: true}
      - {symptom: chatter, now_fn: 0.1, job: *bar, fires: false}

  - id: SLOT-006
    when: {symptom: [chatter, grabbing]}
    then:
      remedy:
        do: Use a narrower tool.
        priority: 50
    because: Force rises with the width of the edge.
    source: shop practice
    examples:
      - {symptom: chatter, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-007
    when: {symptom: [breakage, grabbing, poor-finish, long-chips]}
    then:
      remedy:
        do: Keep fluid flowing into the slot, and peck to clear it.
        priority: 82
    because: Chips that jam in the slot score the walls and break the tool.
    source: shop practice
    examples:
      - {symptom: breakage, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-008
    when: {symptom: [breakage, chipping], feature: parting}
    then:
      remedy:
        do: Halve the feed before the centre, and stop as soon as the piece drops.
        priority: 78
    because: At the centre there is no cutting speed, so the edge is pushed through the metal.
    source: shop practice
    examples:
      - {symptom: breakage, job: *bar, fires: true}
      - {symptom: breakage, job: *groove, fires: false}

  - id: SLOT-009
    when: {symptom: [breakage, chipping, grabbing, burr, sagging-nose, taper]}
    then:
      remedy:
        do: Lower the feed.
        priority: 65
        change: {fn: 0.75}
    because: A thinner chip pushes less on the edge and on the work.
    source: shop practice
    examples:
      - {symptom: breakage, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-010
    when: {symptom: [breakage, chipping, thermal-cracks]}
    then:
      remedy:
        do: Use a tougher grade.
        priority: 60
        insert: tougher-grade
    because: A tough grade stands shocks and recut chips.
    source: shop practice
    examples:
      - {symptom: breakage, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-011
    when: {symptom: [breakage, taper, poor-finish, wrong-size]}
    then:
      remedy:
        do: Set the tool square to the axis, and use a neutral edge.
        priority: 70
    because: A slanted tool rubs one wall, bends, and leaves a dished face.
    source: shop practice
    examples:
      - {symptom: breakage, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-012
    when: {symptom: grabbing, material_family: [brass, bronze]}
    then:
      remedy:
        do: Use an edge with a flat top, without rake.
        priority: 96
    because: Brass and bronze pull a raked edge into the work.
    source: shop practice
    examples:
      - {symptom: grabbing, job: {<<: *bar, material: brass}, fires: true}
      - {symptom: grabbing, job: *bar, fires: false}

  - id: SLOT-013
    when: {symptom: [flank-wear, crater, sagging-nose, notch]}
    then:
      remedy:
        do: Lower the speed.
        priority: 92
        change: {vc: 0.8}
    because: Wear rises steeply with heat, and a slot holds the heat in.
    source: shop practice
    examples:
      - {symptom: flank-wear, job: *bar, fires: true}
      - {symptom: burr, job: *bar, fires: false}

  - id: SLOT-014
    when: {symptom: [flank-wear, crater, sagging-nose, built-up-edge, thermal-cracks]}
    then:
      remedy:
        do: Aim a strong, steady flow of fluid at the edge, from before the cut until the tool is out.
        priority: 72
    because: Little fluid reaches the bottom of a slot, and a flow that comes and goes cracks carbide.
    source: shop practice
    examples:
      - {symptom: flank-wear, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-015
    when: {symptom: [flank-wear, crater, sagging-nose]}
    then:
      remedy:
        do: Use a harder grade.
        priority: 55
        insert: harder-grade
    because: A hard grade resists abrasion and heat.
    source: shop practice
    examples:
      - {symptom: flank-wear, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-016
    when: {symptom: notch}
    then:
      remedy:
        do: Turn off any skin or scale first.
        priority: 70
    because: The hard surface wears the corners where they enter.
    source: shop practice
    examples:
      - {symptom: notch, job: *bar, fires: true}
      - {symptom: burr, job: *bar, fires: false}

  - id: SLOT-017
    when: {symptom: [built-up-edge, poor-finish], now_cutting_material: {not: hss}}
    then:
      remedy:
        do: Raise the speed.
        priority: 76
        change: {vc: 1.25}
    because: Metal welds to a carbide edge that runs too cool.
    source: shop practice
    examples:
      - {symptom: built-up-edge, now_cutting_material: carbide, job: *bar, fires: true}
      - {symptom: built-up-edge, now_cutting_material: hss, job: *bar, fires: false}

  - id: SLOT-018
    when: {symptom: [built-up-edge, burr, poor-finish]}
    then:
      remedy:
        do: Use a new or ground edge, sharp and smooth on top.
        priority: 74
    because: A dull edge pushes metal aside, and metal sticks to a rough one.
    source: shop practice
    examples:
      - {symptom: built-up-edge, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-019
    when: {symptom: long-chips}
    then:
      remedy:
        do: Raise the feed.
        priority: 90
        change: {fn: 1.3}
    because: A thick chip curls tightly and breaks.
    source: shop practice
    examples:
      - {symptom: long-chips, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-020
    when: {symptom: burr, feature: parting}
    then:
      remedy:
        do: Chamfer the edge before the cut is through. A right-hand insert leaves less pip on the piece.
        priority: 80
    because: The last ring of metal tears off before the edge reaches it.
    source: shop practice
    examples:
      - {symptom: burr, job: *bar, fires: true}
      - {symptom: burr, job: *groove, fires: false}

  - id: SLOT-021
    when: {symptom: burr, feature: grooving}
    then:
      remedy:
        do: Chamfer both edges of the groove.
        priority: 80
    because: The corners of the tool roll metal over the edges.
    source: shop practice
    examples:
      - {symptom: burr, job: *groove, fires: true}
      - {symptom: burr, job: *bar, fires: false}

  - id: SLOT-022
    when: {symptom: wrong-size}
    then:
      remedy:
        do: Measure the width of the tool, and check which corner was touched off.
        priority: 90
    because: Each wall is placed from one corner and the width.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}

  - id: SLOT-023
    when: {symptom: [wrong-size, out-of-round], feature: grooving}
    then:
      remedy:
        do: Dwell for a turn or two at the bottom.
        priority: 80
    because: The tool springs back, and the floor is round only after a full turn at depth.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *groove, fires: true}
      - {symptom: wrong-size, job: *bar, fires: false}

  - id: SLOT-024
    when: {symptom: out-of-round}
    then:
      remedy:
        do: Grip in a collet or soft jaws, and close to the cut.
        priority: 70
    because: Three jaws squeeze a thin wall out of round.
    source: shop practice
    examples:
      - {symptom: out-of-round, job: *bar, fires: true}
      - {symptom: notch, job: *bar, fires: false}
