# Remedies for taper, size, roundness, burrs, waviness and grabbing in turning.
# The directions, sizes and priorities are model-labelled shop practice.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: TAPER-001
    when: {symptom: taper, slenderness: {above: 3}, support: chuck, feature: [external, profiling], final_diameter: {at_least: 4}}
    then:
      remedy:
        do: Support the end of the work with the tailstock.
        priority: 95
    because: Work that stands out {slenderness:.1f} diameters bends away, and comes out larger at its free end.
    source: shop practice
    examples:
      - {symptom: taper, job: {<<: *shaft, length: 134}, fires: true}
      - {symptom: taper, job: {<<: *shaft, length: 132}, fires: false}

  - id: TAPER-002
    when: {symptom: taper, support: tailstock}
    then:
      remedy:
        do: Set the tailstock over by half the difference between the two ends.
        priority: 92
    because: A centre that is off the axis cuts the same taper at any depth.
    source: shop practice
    examples:
      - {symptom: taper, job: {<<: *shaft, support: tailstock}, fires: true}
      - {symptom: taper, job: {<<: *shaft, support: chuck}, fires: false}

  - id: TAPER-003
    when: {symptom: taper, slenderness: {above: 8}, support: tailstock}
    then:
      remedy:
        do: If the middle is largest, fit a steady or follower rest.
        priority: 94
    because: Work {slenderness:.0f} diameters long bends between its supports.
    source: shop practice
    examples:
      - {symptom: taper, job: {<<: *shaft, support: tailstock, length: 354}, fires: true}
      - {symptom: taper, job: {<<: *shaft, support: tailstock, length: 352}, fires: false}

  - id: TAPER-004
    when: {symptom: taper, overhang_ratio: {above: 3}}
    then:
      remedy:
        do: Use a thicker or shorter bar, and clear the chips from the bore.
        priority: 90
    because: A bar {overhang_ratio:.1f} diameters out bends more as the edge dulls and the chips pack.
    source: shop practice
    examples:
      - {symptom: taper, job: {<<: *shaft, feature: boring, final_diameter: 54, bar_diameter: 20, bar_overhang: 62}, fires: true}
      - {symptom: taper, job: {<<: *shaft, feature: boring, final_diameter: 54, bar_diameter: 20, bar_overhang: 60}, fires: false}

  - id: TAPER-005
    when: {symptom: taper}
    then:
      remedy:
        do: Take less depth on the last pass.
        priority: 75
        change: {ap: 0.6}
        must: {force: fall}
    because: The work and the tool bend in proportion to the force.
    source: shop practice
    examples:
      - {symptom: taper, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: TAPER-006
    when: {symptom: taper}
    then:
      remedy:
        do: Use a smaller nose radius.
        priority: 65
        insert: smaller-nose
        must: {force: not-rise}
    because: A small nose pushes sideways less.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {symptom: taper, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: TAPER-007
    when: {symptom: taper, iso_group: [P, K, N]}
    then:
      remedy:
        do: Take a spring pass at the same setting.
        priority: 70
    because: It removes what the work sprang away from. A metal that work-hardens would only be rubbed.
    source: shop practice
    examples:
      - {symptom: taper, job: {<<: *shaft, material: "1045"}, fires: true}
      - {symptom: taper, job: {<<: *shaft, material: "304"}, fires: false}

  - id: TAPER-008
    when: {symptom: taper}
    then:
      remedy:
        do: Skim a thick, short test bar. If it tapers too, level the bed and align the headstock.
        priority: 55
    because: A taper that does not change with the depth of cut is in the lathe.
    source: shop practice
    examples:
      - {symptom: taper, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: TAPER-009
    when: {symptom: taper}
    then:
      remedy:
        do: If the diameter grows as the pass goes on, lower the speed.
        priority: 50
        change: {vc: 0.83}
    because: The edge is wearing during the pass.
    source: shop practice
    examples:
      - {symptom: taper, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SIZE-001
    when: {symptom: wrong-size}
    then:
      remedy:
        do: Split what is left into two equal passes. Measure after the first, and correct the second.
        priority: 90
    because: Equal passes bend the set-up equally, so the second takes what is dialled.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SIZE-002
    when: {symptom: wrong-size}
    then:
      remedy:
        do: Let the work cool before the last pass, and before measuring.
        priority: 80
    because: >-
      Work that is cut warm shrinks. Steel loses 0.012% of its diameter for each 10 degrees C, and aluminium twice that.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SIZE-003
    when: {symptom: wrong-size}
    then:
      remedy:
        do: Check the centre height and the tool offset, and that the dial reads the diameter and not the radius.
        priority: 70
    because: An edge off centre height takes less than is dialled, most of all on small work.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SIZE-004
    when: {symptom: wrong-size, manual: true}
    then:
      remedy:
        do: Bring the slide up to each setting from the same side, and lock the slides that do not move.
        priority: 85
    because: Backlash lets the cut push or pull the tool.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: {<<: *shaft, machine: manual-lathe}, fires: true}
      - {symptom: wrong-size, job: {<<: *shaft, machine: cnc-lathe}, fires: false}

  - id: SIZE-005
    when: {symptom: wrong-size}
    then:
      remedy:
        do: If the size drifts from part to part, lower the speed.
        priority: 65
        change: {vc: 0.83}
    because: As the flank wears, an outside diameter grows and a bore shrinks.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SIZE-006
    when: {symptom: wrong-size}
    then:
      remedy:
        do: If light cuts take nothing and then too much, use a sharper edge.
        priority: 60
        insert: sharper-edge
    because: A honed edge rubs until the force is high enough to make it cut.
    source: shop practice
    examples:
      - {symptom: wrong-size, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SIZE-007
    when: {symptom: wrong-size, too_slow: true}
    then:
      remedy:
        do: Look for built-up edge, and raise the speed.
        priority: 88
        change: {vc: 2}
    because: At {now_vc:speed} metal builds up on the edge, and cuts deeper than the edge itself.
    source: shop practice
    examples:
      - {symptom: wrong-size, now_cutting_material: carbide, now_vc: 59, job: *shaft, fires: true}
      - {symptom: wrong-size, now_cutting_material: carbide, now_vc: 60, job: *shaft, fires: false}

  - id: ROUND-001
    when: {symptom: out-of-round}
    then:
      remedy:
        do: Ease the jaws before the last pass, or use a collet or full soft jaws.
        priority: 90
    because: Work that is squeezed is cut round, and springs out of round when released.
    source: shop practice
    examples:
      - {symptom: out-of-round, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: ROUND-002
    when: {symptom: out-of-round}
    then:
      remedy:
        do: Rough all over, release the work and let it cool, then finish.
        priority: 70
    because: Removing metal frees stress in the stock, and the work moves.
    source: shop practice
    examples:
      - {symptom: out-of-round, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: ROUND-003
    when: {symptom: out-of-round}
    then:
      remedy:
        do: Take less depth on the last pass.
        priority: 60
        change: {ap: 0.6}
    because: Stock that runs out bends the set-up by a different amount at each point of the turn.
    source: shop practice
    examples:
      - {symptom: out-of-round, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: ROUND-004
    when: {symptom: out-of-round}
    then:
      remedy:
        do: Check the spindle bearings, the centre hole and the balance of the work.
        priority: 50
    because: The work copies any movement of its axis.
    source: shop practice
    examples:
      - {symptom: out-of-round, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BURR-001
    when: {symptom: burr}
    then:
      remedy:
        do: Chamfer the edge where the tool will leave, before the last pass.
        priority: 85
    because: The cut then thins out gradually, and leaves nothing to fold over.
    source: shop practice
    examples:
      - {symptom: burr, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BURR-002
    when: {symptom: burr}
    then:
      remedy:
        do: Index to a fresh edge.
        priority: 80
    because: A dull or notched edge pushes the metal over where a sharp one cuts it.
    source: shop practice
    examples:
      - {symptom: burr, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BURR-003
    when: {symptom: burr}
    then:
      remedy:
        do: Use a sharper edge.
        priority: 70
        insert: sharper-edge
    because: A sharp, positive edge deforms less metal ahead of it.
    source: Mitsubishi Materials, troubleshooting for turning
    examples:
      - {symptom: burr, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BURR-004
    when: {symptom: burr}
    then:
      remedy:
        do: Lower the feed, at least as the tool leaves the work.
        priority: 60
        change: {fn: 0.75}
    because: A thinner chip leaves a thinner burr.
    source: Mitsubishi Materials, troubleshooting for turning
    examples:
      - {symptom: burr, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BURR-005
    when: {symptom: burr, shoulder: false, feature: external, now_entering_angle: {at_least: 90}}
    then:
      remedy:
        do: Use an edge that leads, at 45 or 75 degrees.
        priority: 50
        insert: leading-edge
    because: It leaves the work gradually.
    source: shop practice
    examples:
      - {symptom: burr, now_entering_angle: 95, job: {<<: *shaft, shoulder: false}, fires: true}
      - {symptom: burr, now_entering_angle: 95, job: {<<: *shaft, shoulder: true}, fires: false}

  - id: WAVY-001
    when: {symptom: waviness}
    then:
      remedy:
        do: Change the speed. If the spacing of the waves changes too, look at the motor, the belts and the balance.
        priority: 80
        change: {vc: 0.8}
        below_floor: true
    because: A vibration from outside the cut keeps its own frequency.
    source: shop practice
    examples:
      - {symptom: waviness, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: WAVY-002
    when: {symptom: waviness}
    then:
      remedy:
        do: Adjust the gibs, and lock the slides that do not move.
        priority: 85
    because: A loose slide rocks the tool in and out.
    source: shop practice
    examples:
      - {symptom: waviness, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: WAVY-003
    when: {symptom: waviness, manual: true}
    then:
      remedy:
        do: Feed with the feed shaft, not the leadscrew, and check both for a bend and the handwheel for balance.
        priority: 75
    because: Bands at the same spacing at every speed come from the feed drive.
    source: shop practice
    examples:
      - {symptom: waviness, job: {<<: *shaft, machine: manual-lathe}, fires: true}
      - {symptom: waviness, job: {<<: *shaft, machine: cnc-lathe}, fires: false}

  - id: WAVY-004
    when: {symptom: waviness, rubbing: true}
    then:
      remedy:
        do: Take more depth, so that the edge stays in the cut.
        priority: 78
    because: At {now_ap:length} the nose of {now_re:length} rubs and cuts in turn.
    source: shop practice
    examples:
      - {symptom: waviness, now_ap_per_re: 0.6, job: *shaft, fires: true}
      - {symptom: waviness, now_ap_per_re: 0.66, job: *shaft, fires: false}

  - id: WAVY-005
    when: {symptom: waviness}
    then:
      remedy:
        do: Use a smaller nose radius.
        priority: 60
        insert: smaller-nose
        must: {force: not-rise}
    because: A small nose pushes sideways less, so the tool follows a steadier path.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {symptom: waviness, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: WAVY-006
    when: {symptom: waviness}
    then:
      remedy:
        do: Shorten the overhang of tool and work, and check the tailstock centre.
        priority: 70
    because: A flexible set-up turns a small change of force into a visible wave.
    source: shop practice
    examples:
      - {symptom: waviness, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: GRAB-001
    when: {symptom: grabbing, material_family: [brass, bronze]}
    then:
      remedy:
        do: >-
          Use an edge with no top rake: a flat-topped insert, or a tool with a small flat stoned on it.
        priority: 95
    because: A hooked edge pulls itself into {material}.
    source: shop practice
    examples:
      - {symptom: grabbing, job: {<<: *shaft, material: brass}, fires: true}
      - {symptom: grabbing, job: {<<: *shaft, material: "1045"}, fires: false}

  - id: GRAB-002
    when: {symptom: grabbing}
    then:
      remedy:
        do: Set the edge on centre height.
        priority: 85
    because: Work climbs over an edge that is low, and an edge that is high digs in as it bends down.
    source: shop practice
    examples:
      - {symptom: grabbing, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: GRAB-003
    when: {symptom: grabbing}
    then:
      remedy:
        do: Tighten the gibs, lock the top slide and take up the backlash.
        priority: 80
    because: Any play lets the cut pull the tool in.
    source: shop practice
    examples:
      - {symptom: grabbing, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: GRAB-004
    when: {symptom: grabbing}
    then:
      remedy:
        do: Shorten the overhang of tool and work.
        priority: 75
    because: A tool that bends down also swings into the work.
    source: shop practice
    examples:
      - {symptom: grabbing, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: GRAB-005
    when: {symptom: grabbing}
    then:
      remedy:
        do: Take less depth.
        priority: 60
        change: {ap: 0.6}
    because: A narrower chip pulls on the tool less.
    source: shop practice
    examples:
      - {symptom: grabbing, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}
