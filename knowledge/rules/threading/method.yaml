# The tool, the infeed and the set-up of a thread, and when a tap or a die is the better tool.
format: 1
features: [threading]
jobs:
  - &bolt {material: "1045", feature: threading, thread: M20x1.5, length: 25}
  - &nut {material: "1045", feature: threading, thread: M20, side: internal, length: 25}
  - &by_hand {material: "1045", feature: threading, thread: M20x1.5, length: 25, machine: manual-lathe}
rules:
  - id: THREAD-020
    when: {thread_form: [metric, unified, whitworth, bsp, bspt]}
    then:
      prefer: {profile: full}
      weight: 0.15
    because: A full profile gives the root its right radius, so it is stronger and needs fewer passes than a partial one.
    source: Sumitomo catalog 2019-2020, tables of infeed for both kinds
    examples:
      - {job: *bolt, fires: true}
      - {job: {<<: *bolt, thread: Tr20x4}, fires: false}

  - id: THREAD-021
    when: {thread_hand: right}
    then:
      prefer: {described: false}
      weight: 0.08
    because: This insert can be ordered by its code.
    source: shop practice
    examples:
      - {job: *bolt, fires: true}
      - {job: {<<: *bolt, thread: M20 LH}, fires: false}

  - id: THREAD-022
    when: {manual: false}
    then:
      prefer: {cutting_material: {not: hss}}
      weight: 0.6
    because: A CNC lathe reaches the speed that carbide needs, and an insert repeats its size after a change.
    source: shop practice
    examples:
      - {job: *bolt, fires: true}
      - {job: *by_hand, fires: false}

  - id: THREAD-023
    when: {manual: true, hardness_hb: {at_most: 250}, iso_group: [P, N, O], rigidity: low}
    then:
      prefer: {cutting_material: hss}
      weight: 0.3
    because: At the low speed of threading by hand, sharp HSS cuts cleaner than carbide, and pushes a light lathe less.
    source: shop practice
    examples:
      - {job: {<<: *by_hand, machine: bench-lathe}, fires: true}
      - {job: *by_hand, fires: false}

  - id: THREAD-024
    when: {manual: true, rigidity: [medium, high]}
    then:
      prefer: {cutting_material: {not: hss}}
      weight: 0.1
    because: A carbide tool has the form ready made, where an HSS tool must be ground to it.
    source: shop practice
    examples:
      - {job: *by_hand, fires: true}
      - {job: {<<: *by_hand, machine: bench-lathe}, fires: false}

  - id: THREAD-025
    when:
      manual: true
      rigidity: [medium, high]
      shoulder: true
      helix_angle: {above: 1.5}
      hardness_hb: {at_most: 250}
      iso_group: [P, M, N, O]
    then:
      prefer: {cutting_material: hss}
      weight: 0.45
    because: >-
      To stop at the shoulder by hand, this thread is cut below {10:speed}. There sharp HSS cuts clean, and carbide tears
      the flanks or chips.
    source: shop practice; the speed is that of the carriage in THREAD-003, over the tangent of the helix
    examples:
      - {job: {<<: *by_hand, thread: M20}, fires: true}
      - {job: *by_hand, fires: false}
      - {job: {<<: *by_hand, thread: M20, shoulder: false}, fires: false}

  - id: THREAD-030
    when: {manual: true}
    then:
      conclude: {flank_infeed: true}
    because: Fed in with the compound, the tool cuts on one flank, and the cross-slide returns to one zero.
    source: shop practice
    examples:
      - {job: *by_hand, fires: true}
      - {job: *bolt, fires: false}

  - id: THREAD-031
    when: {work_hardens: true}
    then:
      conclude: {flank_infeed: true, more_passes: true}
    because: One thick chip gets under the hardened layer of {material}. Very light infeeds rub on it and chip the tip.
    source: Mitsubishi Materials, threading methods
    examples:
      - {job: {<<: *bolt, material: "304"}, fires: true}
      - {job: *bolt, fires: false}

  - id: THREAD-032
    when: {pitch: {at_least: 1.75}}
    then:
      conclude: {flank_infeed: true}
    because: At this pitch a chip from both flanks is too stiff to curl, and causes chatter.
    source: ZCC-CT catalog 2019, p. 462, keeps radial infeed below 2 mm; shop practice changes a size sooner
    examples:
      - {job: {<<: *bolt, thread: M12}, fires: true}
      - {job: *bolt, fires: false}

  - id: THREAD-033
    when: {vibration_risk: true}
    then:
      conclude: {flank_infeed: true}
    because: Cutting on one flank lowers the force that starts chatter.
    source: Mitsubishi Materials, threading methods
    examples:
      - {job: {<<: *bolt, stability: poor}, fires: true}
      - {job: *bolt, fires: false}

  - id: THREAD-034
    when: {hardness_hv: {above: 370}}
    then:
      conclude: {more_passes: true}
      limit: {ap: {at_most: 0.2}}
    because: In work this hard, an infeed above {0.2:length} chips the tip.
    source: shop practice
    examples:
      - {job: {<<: *bolt, material: "4140", hardness: 40 HRC}, fires: true}
      - {job: {<<: *bolt, material: "4140", hardness: 35 HRC}, fires: false}

  - id: THREAD-035
    when: {rigidity: low}
    then:
      limit: {ap: {at_most: 0.13}}
    because: A light lathe flexes under the wide cut of a thread, so no infeed is above {0.13:length}.
    source: shop practice
    examples:
      - {job: {<<: *by_hand, machine: bench-lathe}, fires: true}
      - {job: *by_hand, fires: false}

  - id: THREAD-036
    when: {rigidity: low, thread_form: [acme, trapezoidal]}
    then:
      limit: {ap: {at_most: 0.06}}
    because: The tip cuts over its whole width, so on a light lathe no infeed is above {0.06:length}.
    source: shop practice
    examples:
      - {job: {<<: *by_hand, machine: bench-lathe, thread: Tr20x4}, fires: true}
      - {job: {<<: *by_hand, machine: bench-lathe}, fires: false}

  - id: THREAD-037
    when: {wall: {above: 0, at_most: 3.2}, major_diameter: {at_least: 16}}
    then:
      conclude: {flank_infeed: true}
      limit: {ap: {at_most: 0.13}}
      warn: A wall of {wall:length} rings and springs. Hold it in a collet or on a plug, and gauge it out of the jaws.
    because: A thin wall bends away from the tool, so no infeed is above {0.13:length}.
    source: shop practice
    examples:
      - {job: {<<: *bolt, thread: M60x2, wall: 2}, fires: true}
      - {job: {<<: *bolt, thread: M60x2, wall: 6}, fires: false}

  - id: THREAD-040
    when: {side: internal, overhang_ratio: {above: 3}}
    then:
      conclude: {carbide_bar: true, vibration_risk: true}
      warn: The bar stands {overhang_ratio:.1f} diameters out, which is too far for steel. Use a carbide bar.
    because: The wide cut of a thread makes a bar chatter sooner than boring does.
    source: shop practice
    examples:
      - {job: {<<: *nut, length: 32}, fires: true}
      - {job: {<<: *nut, length: 31}, fires: false}

  - id: THREAD-041
    when: {side: internal, overhang_ratio: {above: 7}}
    then:
      refuse:
        key: length
        text: >-
          No bar cuts a thread at {overhang_ratio:.0f} diameters out. Drill {tap_drill} and use a long tap, or shorten
          the thread or the bar.
    because: Above 7 diameters even a carbide bar chatters in a thread.
    source: shop practice
    examples:
      - {job: {<<: *nut, length: 80}, fires: true}
      - {job: {<<: *nut, length: 79}, fires: false}

  - id: THREAD-042
    when: {hardness_hrc: {above: 56}}
    then:
      refuse:
        key: hardness
        text: No threading insert here cuts {hardness_hrc:.0f} HRC. Cut the thread before hardening, or grind it.
    because: The makers' threading speeds end at 55 HRC.
    source: Mitsubishi Materials catalog, G012
    examples:
      - {job: {<<: *bolt, material: D2, hardness: 57 HRC}, fires: true}
      - {job: {<<: *bolt, material: D2, hardness: 55 HRC}, fires: false}

  - id: THREAD-043
    when: {slenderness: {above: 4}, support: chuck}
    then:
      warn: The thread stands {slenderness:.1f} diameters out. Support it with the tailstock, or it will bend and taper.
    because: A threading tool pushes harder than a turning tool at the same depth.
    source: shop practice
    examples:
      - {job: {<<: *bolt, length: 76}, fires: true}
      - {job: {<<: *bolt, length: 75}, fires: false}

  - id: THREAD-044
    when: {slenderness: {above: 8, at_most: 10}, support: tailstock}
    then:
      warn: The thread is {slenderness:.0f} diameters long and will spring in the middle. Add a follower rest.
    because: A threading tool pushes harder than a turning tool at the same depth.
    source: shop practice
    examples:
      - {job: {<<: *bolt, length: 152, support: tailstock}, fires: true}
      - {job: {<<: *bolt, length: 151, support: tailstock}, fires: false}

  - id: THREAD-050
    when:
      side: internal
      major_diameter: {at_most: 16}
      thread_form: {not: [acme, trapezoidal]}
      starts: 1
      hardness_hv: {at_most: 400}
    then:
      warn: "In a hole this small a tap is quicker and stiffer than a bar: drill {tap_drill}, and tap it."
    because: A bar that fits the hole is thin, and leaves little room for chips.
    source: shop practice
    examples:
      - {job: {<<: *nut, thread: M16}, fires: true}
      - {job: {<<: *nut, thread: M18}, fires: false}

  - id: THREAD-051
    when:
      side: external
      manual: true
      major_diameter: {at_most: 10}
      thread_form: {not: [acme, trapezoidal]}
      starts: 1
      hardness_hv: {at_most: 350}
    then:
      warn: Unless the thread must run true, a die in a tailstock holder is quicker at this size, and does not bend it.
    because: A die cuts all round the work at once.
    source: shop practice
    examples:
      - {job: {<<: *by_hand, thread: M10}, fires: true}
      - {job: {<<: *by_hand, thread: M12}, fires: false}

  - id: THREAD-052
    when: {manual: true, tapered: true}
    then:
      warn: The thread tapers 1 in 16. Set a taper attachment to 1.79 degrees, or use a pipe die or tap.
    because: The compound slide cannot follow a taper while the leadscrew drives the carriage.
    source: ASME B1.20.1 and ISO 7-1
    examples:
      - {job: {<<: *by_hand, thread: 1/2 NPT, length: 14}, fires: true}
      - {job: *by_hand, fires: false}

  - id: THREAD-053
    when: {manual: true}
    then:
      warn: >-
        Gear the lathe for a lead of {lead:length}, and check it with a scratch pass. If the leadscrew is of the other
        unit, the thread dial is of no use: keep the half nuts closed, and reverse between passes.
    because: The thread dial finds the same groove again only for pitches in the leadscrew's own unit.
    source: shop practice
    examples:
      - {job: *by_hand, fires: true}
      - {job: *bolt, fires: false}

  - id: THREAD-054
    when: {manual: true, starts: {above: 1}}
    then:
      warn: >-
        Between starts, move the tool one pitch, {pitch:length}, along the bed with the half nuts closed, or index the
        work by an equal part of a turn.
    because: Each start is the same groove, one pitch farther along.
    source: shop practice
    examples:
      - {job: {<<: *by_hand, thread: M20x1.5 2 starts}, fires: true}
      - {job: *by_hand, fires: false}
