# Remedies for drills. The directions, sizes and priorities are model-labelled shop practice.
format: 1
features: drilling
jobs:
  - &hole {material: "1045", feature: drilling, final_diameter: 10, length: 30}
rules:
  - id: DRILLING-001
    when: {symptom: flank-wear}
    then:
      remedy:
        do: Lower the speed.
        change: {vc: 0.8}
        priority: 90
    because: The outer corners run fastest, and are the first to wear.
    source: shop practice
    examples:
      - {symptom: flank-wear, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-002
    when: {symptom: flank-wear, now_cutting_material: hss}
    then:
      remedy:
        do: Use a cobalt or carbide drill, and get more fluid to the point.
        priority: 70
    because: Plain HSS softens at a heat that these still stand.
    source: shop practice
    examples:
      - {symptom: flank-wear, job: *hole, now_cutting_material: hss, fires: true}
      - {symptom: flank-wear, job: *hole, now_cutting_material: carbide, fires: false}

  - id: DRILLING-003
    when: {symptom: [crater, sagging-nose, notch]}
    then:
      remedy:
        do: Lower the speed, and get more fluid to the point.
        change: {vc: 0.8}
        priority: 90
    because: The lips are too hot.
    source: shop practice
    examples:
      - {symptom: crater, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-004
    when: {symptom: thermal-cracks}
    then:
      remedy:
        do: Keep a strong, steady flow of fluid on the drill, starting before it enters.
        priority: 90
    because: An edge cracks when it is heated and quenched by turns.
    source: shop practice
    examples:
      - {symptom: thermal-cracks, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-005
    when: {symptom: [chipping, breakage, wrong-size, taper, out-of-round]}
    then:
      remedy:
        do: Set the drill on the axis of the spindle, to within {0.02:length} for carbide.
        priority: 92
    because: A drill that is off centre is bent once in every turn, and one lip does the cutting.
    source: shop practice
    examples:
      - {symptom: chipping, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-006
    when: {symptom: [chipping, breakage]}
    then:
      remedy:
        do: Lower the feed, most of all as the drill breaks through.
        change: {fn: 0.75}
        priority: 80
    because: The drill jumps forward as the last metal gives way, and its corners take the load.
    source: shop practice
    examples:
      - {symptom: chipping, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-007
    when: {symptom: breakage, bore_depth_ratio: {above: 2}}
    then:
      remedy:
        do: Take shorter pecks, and clear the flutes each time.
        priority: 95
    because: At {bore_depth_ratio:.1f} diameters deep, chips that pack in the flutes twist the drill off.
    source: shop practice
    examples:
      - {symptom: breakage, job: *hole, fires: true}
      - {symptom: breakage, job: {<<: *hole, length: 20}, fires: false}

  - id: DRILLING-008
    when: {symptom: [chatter, waviness, out-of-round]}
    then:
      remedy:
        do: Use the shortest drill that reaches, and hold the quill or holder short.
        priority: 90
    because: A drill's stiffness falls with the cube of its free length.
    source: shop practice
    examples:
      - {symptom: chatter, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-009
    when: {symptom: [chatter, waviness]}
    then:
      remedy:
        do: Lower the speed.
        change: {vc: 0.7}
        priority: 85
    because: A drill chatters most as it enters, before the hole guides it.
    source: shop practice
    examples:
      - {symptom: chatter, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-010
    when: {symptom: [chatter, long-chips]}
    then:
      remedy:
        do: Raise the feed.
        change: {fn: 1.2}
        priority: 80
    because: A thicker chip keeps both lips in the cut, and breaks sooner.
    source: shop practice
    examples:
      - {symptom: chatter, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-011
    when: {symptom: long-chips}
    then:
      remedy:
        do: Break the feed for a moment every few turns, or peck.
        priority: 75
    because: Each break ends the chip before it can wrap around the drill. In a metal that hardens, pull clear.
    source: shop practice
    examples:
      - {symptom: long-chips, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-012
    when: {symptom: [built-up-edge, poor-finish]}
    then:
      remedy:
        do: Use cutting oil or a richer emulsion, and get it to the point.
        priority: 88
    because: Metal welds to dry lips and margins, and then scores the hole.
    source: shop practice
    examples:
      - {symptom: built-up-edge, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-013
    when: {symptom: built-up-edge, now_cutting_material: carbide}
    then:
      remedy:
        do: Raise the speed.
        change: {vc: 1.2}
        priority: 80
    because: Less metal sticks to a hotter carbide edge.
    source: shop practice
    examples:
      - {symptom: built-up-edge, job: *hole, now_cutting_material: carbide, fires: true}
      - {symptom: built-up-edge, job: *hole, now_cutting_material: hss, fires: false}

  - id: DRILLING-014
    when: {symptom: [poor-finish, burr]}
    then:
      remedy:
        do: Lower the feed.
        change: {fn: 0.75}
        priority: 70
    because: A lighter feed tears the wall less, and pushes less metal out at the exit.
    source: shop practice
    examples:
      - {symptom: poor-finish, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-015
    when: {symptom: [poor-finish, wrong-size, out-of-round]}
    then:
      remedy:
        do: Drill under size, then ream or bore. Give tolerance or ra_max to get the size.
        priority: 60
    because: No drill makes an exact, smooth hole.
    source: shop practice
    examples:
      - {symptom: poor-finish, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-016
    when: {symptom: [wrong-size, burr]}
    then:
      remedy:
        do: Sharpen or change the drill. Both lips must have the same length and angle.
        priority: 94
    because: Unequal lips push the point off centre and cut over size, and dull corners raise a burr.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *hole, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}

  - id: DRILLING-017
    when: {symptom: grabbing}
    then:
      remedy:
        do: Stone a small flat on each lip, and put a little drag on the quill or slide.
        priority: 95
    because: The rake of the flutes screws the drill into brass, bronze and plastics.
    source: shop practice
    examples:
      - {symptom: grabbing, job: *hole, fires: true}
      - {symptom: chatter, job: *hole, fires: false}

  - id: DRILLING-018
    when: {symptom: grabbing, start_diameter: {above: 0}}
    then:
      remedy:
        do: Use a smaller pilot hole, or none.
        priority: 85
    because: In a hole of {start_diameter:length} the chisel edge no longer holds the drill back.
    source: shop practice
    examples:
      - {symptom: grabbing, job: {<<: *hole, start_diameter: 6}, fires: true}
      - {symptom: grabbing, job: *hole, fires: false}
