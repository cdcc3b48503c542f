# Remedies for threading tools. The directions, sizes and priorities are model-labelled shop practice.
format: 1
features: threading
jobs:
  - &bolt {material: "1045", feature: threading, thread: M20, length: 25}
rules:
  - id: THREADING-001
    when: {symptom: [flank-wear, crater, sagging-nose]}
    then:
      remedy:
        do: Lower the speed, and get more fluid to the tip.
        change: {vc: 0.8}
        priority: 90
    because: The narrow tip holds the heat of both flanks.
    source: shop practice
    examples:
      - {symptom: flank-wear, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-002
    when: {symptom: [flank-wear, notch]}
    then:
      remedy:
        do: Take fewer, deeper passes, and leave out repeats with no infeed.
        priority: 80
    because: An infeed below {0.05:length} rubs more than it cuts.
    source: shop practice
    examples:
      - {symptom: flank-wear, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-003
    when: {symptom: [flank-wear, chipping, poor-finish]}
    then:
      remedy:
        do: Check that the shim, or the ground clearance, suits the helix of {helix_angle:.1f} degrees.
        priority: 85
    because: A tool that is not tilted to the helix rubs on one flank.
    source: shop practice
    examples:
      - {symptom: flank-wear, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-004
    when: {symptom: [chipping, breakage, sagging-nose]}
    then:
      remedy:
        do: Make the first passes lighter, and take more of them.
        change: {ap: 0.7}
        priority: 88
    because: In the first passes only the weak tip is in the cut.
    source: shop practice
    examples:
      - {symptom: chipping, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-005
    when: {symptom: [chipping, breakage]}
    then:
      remedy:
        do: Check the diameter before threading, and chamfer the end to below the root.
        priority: 92
    because: Extra stock or a square end adds to the first pass, and meets the tip with a blow.
    source: shop practice
    examples:
      - {symptom: chipping, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-006
    when: {symptom: [chipping, breakage], shoulder: true}
    then:
      remedy:
        do: Cut a relief groove for the tool to run out in.
        priority: 84
    because: A tool that stops in the metal meets a wall of its own making, deeper at each pass.
    source: shop practice
    examples:
      - {symptom: chipping, job: *bolt, fires: true}
      - {symptom: chipping, job: {<<: *bolt, shoulder: false}, fires: false}

  - id: THREADING-007
    when: {symptom: [chipping, notch, poor-finish], iso_group: [M, S]}
    then:
      remedy:
        do: Take no infeed below {0.08:length}, and feed in along the flank.
        priority: 94
    because: A lighter pass rides on the layer that the last one hardened.
    source: shop practice
    examples:
      - {symptom: chipping, job: {<<: *bolt, material: "304"}, fires: true}
      - {symptom: chipping, job: *bolt, fires: false}

  - id: THREADING-008
    when: {symptom: thermal-cracks}
    then:
      remedy:
        do: Keep a strong, steady flow of fluid on the tip, or cut dry.
        priority: 90
    because: Each short pass heats the tip, and a weak flow then quenches it.
    source: shop practice
    examples:
      - {symptom: thermal-cracks, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-009
    when: {symptom: [built-up-edge, poor-finish], manual: false}
    then:
      remedy:
        do: Raise the speed.
        change: {vc: 1.25}
        priority: 86
    because: Less metal sticks to a hotter edge.
    source: shop practice
    examples:
      - {symptom: built-up-edge, job: *bolt, fires: true}
      - {symptom: built-up-edge, job: {<<: *bolt, machine: manual-lathe}, fires: false}

  - id: THREADING-010
    when: {symptom: [built-up-edge, poor-finish], manual: true}
    then:
      remedy:
        do: Brush on cutting oil for every pass, and use a honed HSS tool or a ground insert.
        priority: 90
    because: By hand the speed must stay low, so only a sharp edge and oil stop the tearing.
    source: shop practice
    examples:
      - {symptom: built-up-edge, job: {<<: *bolt, machine: manual-lathe}, fires: true}
      - {symptom: built-up-edge, job: *bolt, fires: false}

  - id: THREADING-011
    when: {symptom: [chatter, waviness, grabbing]}
    then:
      remedy:
        do: Shorten the overhang of the tool and the work, and set the tip on centre height.
        priority: 92
    because: Near full depth the tool cuts along both flanks, like a wide form tool.
    source: shop practice
    examples:
      - {symptom: chatter, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-012
    when: {symptom: [chatter, grabbing, long-chips, poor-finish]}
    then:
      remedy:
        do: Feed in along the flank, just short of half the thread's angle.
        priority: 82
    because: One flank then cuts one flat chip, which pushes less and curls away.
    source: shop practice
    examples:
      - {symptom: chatter, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-013
    when: {symptom: [chatter, waviness]}
    then:
      remedy:
        do: Lower the speed. Change it only before a new thread, or the passes will not follow the groove.
        change: {vc: 0.7}
        priority: 78
    because: Another speed moves the cut away from the frequency that rings.
    source: shop practice
    examples:
      - {symptom: chatter, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-014
    when: {symptom: [chatter, taper, out-of-round, grabbing]}
    then:
      remedy:
        do: Take lighter passes.
        change: {ap: 0.7}
        priority: 74
    because: A smaller chip bends the work and the tool less.
    source: shop practice
    examples:
      - {symptom: chatter, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-015
    when: {symptom: [taper, chatter], side: external, support: chuck}
    then:
      remedy:
        do: Support the end with the tailstock.
        priority: 88
    because: The free end bends away from the tool, and comes out large.
    source: shop practice
    examples:
      - {symptom: taper, job: *bolt, fires: true}
      - {symptom: taper, job: {<<: *bolt, support: tailstock}, fires: false}

  - id: THREADING-016
    when: {symptom: [taper, wrong-size, out-of-round]}
    then:
      remedy:
        do: Repeat the last pass with no infeed, then gauge both ends.
        priority: 80
    because: The repeat takes off what the spring of the work or the bar left.
    source: shop practice
    examples:
      - {symptom: taper, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-017
    when: {symptom: wrong-size}
    then:
      remedy:
        do: Measure the pitch diameter over wires or with a gauge, and correct the last pass by the error.
        priority: 94
    because: The fit is set by the flanks. A nose smaller than the root needs more depth than a table gives.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-018
    when: {symptom: [wrong-size, burr]}
    then:
      remedy:
        do: Remove the burr from the crest before gauging, or use a full-profile insert.
        priority: 86
    because: A partial profile leaves a burr on the crest, which stops a nut on a thread that is already to size.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *bolt, fires: true}
      - {symptom: chatter, job: *bolt, fires: false}

  - id: THREADING-019
    when: {symptom: wrong-size}
    then:
      remedy:
        do: Check the pitch with a gauge, and that the tool is square to the axis.
        priority: 76
    because: A wrong pitch or a leaning flank binds a nut after its first turns.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-020
    when: {symptom: long-chips}
    then:
      remedy:
        do: Use an insert with a chipformer, and clear the chips between passes with the spindle stopped.
        priority: 76
    because: The feed is the lead, so it cannot be raised to break the chip.
    source: shop practice
    examples:
      - {symptom: long-chips, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}
