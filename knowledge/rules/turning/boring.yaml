# Bores: what fits, and the bar and cutting data that the overhang allows.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &bore {material: "1045", feature: boring, start_diameter: 30, final_diameter: 34, length: 40, bar_diameter: 20}
  - &small {material: "1045", feature: boring, start_diameter: 14, final_diameter: 15, length: 20, bar_diameter: 8}
rules:
  - id: BORE-001
    when: {feature: boring}
    then:
      require:
        least_bore_mm: {at_most: {fact: start_diameter}}
        least_bar_mm: {at_most: {fact: bar_diameter, times: 1.02}}  # a 5/8 in bar takes what a 16 mm one does
    because: The insert must sit in a bar of {bar_diameter:length} and enter a bore of {start_diameter:length}.
    source: usual sizes of boring bars
    examples:
      - {job: {<<: *bore, feature: boring}, fires: true}
      - {job: {material: "1045", start_diameter: 34, final_diameter: 30, length: 40}, fires: false}

  - id: BORE-002
    when: {feature: boring, overhang_ratio: {at_most: 4}}
    then:
      conclude: {bar_type: steel}
      scale: {vc: 0.85}
    because: >-
      A steel bar is stiff enough at {overhang_ratio:.1f} diameters. Speed is 15% lower, because a bore traps heat and
      chips.
    source: Widia, boring bar overhang; a tool distributor's table (DGI Supply) gives 0.75 for bores of any depth
    examples:
      - {job: {<<: *bore, bar_overhang: 80}, fires: true}
      - {job: {<<: *bore, bar_overhang: 82}, fires: false}

  - id: BORE-003
    when: {feature: boring, overhang_ratio: {above: 4, at_most: 6}}
    then:
      conclude: {bar_type: carbide, long_bar: true}
      scale: {vc: 0.8}
      limit: {ap: {at_most: 1.5}, fn: {at_most: 0.25}}
      warn: >-
        Use a solid carbide bar of {bar_diameter:length}. A steel one chatters at {overhang_ratio:.1f} diameters of
        overhang.
    because: At {overhang_ratio:.1f} diameters of overhang even a carbide bar needs light passes and 20% less speed.
    source: Widia, boring bar overhang; Cutting Tool Engineering, "Choosing the right boring tool"
    examples:
      - {job: {<<: *bore, bar_overhang: 82}, fires: true}
      - {job: {<<: *bore, bar_overhang: 80}, fires: false}
      - {job: {<<: *bore, bar_overhang: 122}, fires: false}

  - id: BORE-004
    when: {feature: boring, overhang_ratio: {above: 6, at_most: 10}, bar_diameter: {at_least: 10}}
    then:
      conclude: {bar_type: damped, long_bar: true}
      scale: {vc: 0.7}
      limit: {ap: {at_most: 1}, fn: {at_most: 0.2}}
      warn: >-
        Use a damped bar of {bar_diameter:length}. A plain steel or carbide bar chatters at {overhang_ratio:.1f}
        diameters of overhang.
    because: At {overhang_ratio:.1f} diameters of overhang even a damped bar needs light passes and 30% less speed.
    source: Sandvik Coromant's limits for boring bars, as others quote them; the cutting data are shop practice
    examples:
      - {job: {<<: *bore, bar_overhang: 122}, fires: true}
      - {job: {<<: *bore, bar_overhang: 120}, fires: false}
      - {job: {<<: *bore, bar_overhang: 202}, fires: false}

  - id: BORE-005
    when: {feature: boring, overhang_ratio: {above: 10, at_most: 14}, bar_diameter: {at_least: 16}}
    then:
      conclude: {bar_type: damped, long_bar: true}
      scale: {vc: 0.6}
      limit: {ap: {at_most: 0.75}, fn: {at_most: 0.18}}
      warn: >-
        Use a carbide-reinforced damped bar of {bar_diameter:length}, clamped in a split sleeve. No plain bar can
        cut at {overhang_ratio:.1f} diameters of overhang.
    because: >-
      An overhang of {overhang_ratio:.1f} diameters is near the limit of any bar, so passes are light and speed is 40%
      lower.
    source: Sandvik Coromant's limits for boring bars, as others quote them; the cutting data are shop practice
    examples:
      - {job: {<<: *bore, bar_overhang: 202}, fires: true}
      - {job: {<<: *bore, bar_overhang: 200}, fires: false}
      - {job: {<<: *bore, bar_overhang: 282}, fires: false}

  - id: BORE-006
    when: {feature: boring, overhang_ratio: {above: 14}}
    then:
      refuse:
        key: bar_overhang
        text: >-
          No boring bar, not even a damped one, cuts at {overhang_ratio:.1f} diameters of overhang; 14 is the most. Bore
          from both ends, use a thicker bar, or drill and ream or hone.
    because: A bar's bending grows with the cube of its overhang.
    source: Sandvik Coromant's limits for boring bars, as others quote them
    examples:
      - {job: {<<: *bore, bar_overhang: 282}, fires: true}
      - {job: {<<: *bore, bar_overhang: 280}, fires: false}

  - id: BORE-007
    when: {feature: boring, overhang_ratio: {above: 10, at_most: 14}, bar_diameter: {below: 16}}
    then:
      refuse:
        key: bar_overhang
        text: >-
          A bar of {bar_diameter:length} cannot reach {overhang_ratio:.1f} diameters; 10 is the most at this size,
          damped or not. Bore from both ends, or drill and ream.
    because: Reinforced damped bars are not commonly made below {16:length}.
    source: shop practice
    examples:
      - {job: {<<: *small, bar_overhang: 82}, fires: true}
      - {job: {<<: *small, bar_overhang: 80}, fires: false}

  - id: BORE-008
    when: {feature: boring, overhang_ratio: {above: 6, at_most: 10}, bar_diameter: {below: 10}}
    then:
      conclude: {bar_type: carbide, long_bar: true}
      scale: {vc: 0.7}
      limit: {ap: {at_most: 0.25}, fn: {at_most: 0.1}}
      warn: >-
        Damped bars are not commonly made as small as {bar_diameter:length}. Use solid carbide, expect chatter at
        {overhang_ratio:.1f} diameters of overhang, and ream if you can.
    because: A carbide bar at {overhang_ratio:.1f} diameters of overhang can take only the lightest passes.
    source: shop practice
    examples:
      - {job: {<<: *small, bar_overhang: 49}, fires: true}
      - {job: {<<: *small, bar_overhang: 48}, fires: false}

  - id: BORE-009
    when: {long_bar: true, step: finishing}
    then:
      insist: {re_mm: {at_most: 0.4}}
      weight: 0.3
      otherwise: A nose above {0.4:length} pushes this long bar away from the cut. Expect taper, and listen for chatter.
    because: The bar stands out {overhang_ratio:.1f} diameters, and a small nose bends it least.
    source: Mitsubishi Materials, inserts for boring
    examples:
      - {job: {<<: *bore, bar_overhang: 82}, fires: true}
      - {job: {<<: *bore, bar_overhang: 80}, fires: false}

  - id: BORE-010
    when: {long_bar: true}
    then:
      conclude: {vibration_risk: true}
      prefer: {family: positive, re_mm: {at_most: 0.4}, entering_angle_deg: {at_least: 90}}
      weight: 0.3
    because: At {overhang_ratio:.1f} diameters of overhang, a positive insert with a small nose reduces chatter.
    source: Sandvik Coromant, internal turning; Mitsubishi Materials, inserts for boring
    examples:
      - {job: {<<: *bore, bar_overhang: 82}, fires: true}
      - {job: {<<: *bore, bar_overhang: 80}, fires: false}

  - id: BORE-011
    when: {feature: boring, start_diameter: {below: 50}, family: {known: false}}
    then:
      prefer: {family: positive}
      weight: 0.25
    because: >-
      In a bore of {start_diameter:length} a negative insert must tilt to clear the wall, so a positive one cuts more
      freely.
    source: Mitsubishi Materials, inserts for boring
    examples:
      - {job: {<<: *bore, start_diameter: 49, final_diameter: 54}, fires: true}
      - {job: {<<: *bore, start_diameter: 50, final_diameter: 54}, fires: false}

  - id: BORE-012
    when: {feature: boring}
    then:
      limit:
        ap: {at_most: {fact: bar_diameter, times: 0.1}}
        fn: {at_most: {fact: bar_diameter, times: 0.015}}
    because: A heavier chip would bend a bar of {bar_diameter:length} and jam in the bore.
    source: shop practice
    examples:
      - {job: {<<: *bore, feature: boring}, fires: true}
      - {job: {material: "1045", start_diameter: 34, final_diameter: 30, length: 40}, fires: false}

  - id: BORE-013
    when: {feature: boring, coolant: false, overhang_ratio: {above: 3}, iso_group: [P, M, N, S]}
    then:
      warn: With no fluid to flush them, chips pack in a bore {length:length} deep. Stop and clear them after each pass.
    because: Chips that are cut twice damage the edge and scratch the bore.
    source: Sandvik Coromant, internal turning
    examples:
      - {job: {<<: *bore, coolant: false, bar_overhang: 62}, fires: true}
      - {job: {<<: *bore, coolant: false, bar_overhang: 60}, fires: false}

  - id: BORE-014
    when: {bar_share: {above: 0.85}}
    then:
      warn: A bar of {bar_diameter:length} leaves no room for its head or the chips in this bore. Use a thinner one.
    because: The insert sticks out from the bar, and the chips must get out past it.
    source: shop practice
    examples:
      - {job: {<<: *bore, bar_diameter: 26}, fires: true}
      - {job: {<<: *bore, bar_diameter: 25}, fires: false}

  - id: BORE-015
    when: {long_bar: true, family: {known: false}}
    then:
      prefer: {family: positive}
      weight: 0.3
    because: A negative insert pushes a long bar off the cut, and sets it ringing.
    source: Sandvik Coromant, internal turning
    examples:
      - {job: {<<: *bore, bar_overhang: 82}, fires: true}
      - {job: {<<: *bore, bar_overhang: 80}, fires: false}

  - id: BORE-016
    when: {feature: boring, overhang_ratio: {above: 3.5, at_most: 4}, iso_group: [P, M, S]}
    then:
      limit: {ap: {at_most: {fact: bar_diameter, times: 0.07}}}
    because: At {overhang_ratio:.1f} diameters a steel bar is near its limit, and a deep pass makes it chatter.
    source: shop practice
    examples:
      - {job: {<<: *bore, bar_overhang: 71}, fires: true}
      - {job: {<<: *bore, bar_overhang: 70}, fires: false}

  - id: BORE-017
    when: {feature: boring, bar_diameter: {at_least: 20}, vibration_risk: true, family: {known: false}}
    then:
      prefer: {ic_mm: {at_least: 9.5}, family: positive}
      weight: 0.45
    because: A positive insert pushes least in a bore that can ring, and so thick a bar takes one of {9.5:length}.
    source: shop practice; the bars in catalogs/holders.csv
    examples:
      - {job: {<<: *bore, wall: 2}, fires: true}
      - {job: *bore, fires: false}
