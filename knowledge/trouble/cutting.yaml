# Remedies for built-up edge, chatter, long chips and a poor finish.
# The sources give the direction of each change. Its size and its priority are shop practice.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: NOW-001
    when: {now_vc: {below: 60}, iso_group: [P, M, N], now_cutting_material: {not: hss}}
    then:
      conclude: {too_slow: true}
    because: At {now_vc:speed} carbide runs too cool in {material}.
    source: Mitsubishi Materials, effects of cutting conditions; the figure is shop practice
    examples:
      - {now_cutting_material: carbide, now_vc: 59, job: *shaft, fires: true}
      - {now_cutting_material: carbide, now_vc: 60, job: *shaft, fires: false}

  - id: NOW-002
    when: {now_ap_per_re: {below: 0.66}}
    then:
      conclude: {rubbing: true}
    because: The cut is shallower than two thirds of the nose radius.
    source: Sandvik Coromant, insert nose radius
    examples:
      - {now_ap_per_re: 0.65, job: *shaft, fires: true}
      - {now_ap_per_re: 0.66, job: *shaft, fires: false}

  - id: NOW-003
    when: {now_fn: {at_most: 0.1}}
    then:
      conclude: {fine_feed: true}
    because: At {now_fn:feed} the feed marks are already too fine to matter.
    source: shop practice
    examples:
      - {now_fn: 0.1, job: *shaft, fires: true}
      - {now_fn: 0.11, job: *shaft, fires: false}

  - id: BUE-001
    when: {symptom: built-up-edge, too_slow: {known: false}}
    then:
      remedy:
        do: Raise the speed.
        priority: 85
        change: {vc: 1.3}
    because: Metal welds to an edge that runs too cool.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {symptom: built-up-edge, now_cutting_material: carbide, now_vc: 60, job: *shaft, fires: true}
      - {symptom: built-up-edge, now_cutting_material: carbide, now_vc: 59, job: *shaft, fires: false}

  - id: BUE-002
    when: {symptom: built-up-edge, too_slow: true}
    then:
      remedy:
        do: Raise the speed a lot.
        priority: 95
        change: {vc: 2}
    because: At {now_vc:speed} carbide runs far too cool in {material}, and metal welds to it.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {symptom: built-up-edge, now_cutting_material: carbide, now_vc: 59, job: *shaft, fires: true}
      - {symptom: built-up-edge, now_cutting_material: carbide, now_vc: 60, job: *shaft, fires: false}

  - id: BUE-003
    when: {symptom: built-up-edge}
    then:
      remedy:
        do: Use a sharper edge, polished or thinly coated.
        priority: 70
        insert: sharper-edge
    because: A sharp, smooth edge gives the metal less to stick to.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {symptom: built-up-edge, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BUE-004
    when: {symptom: built-up-edge}
    then:
      remedy:
        do: Use a more concentrated fluid or a cutting oil.
        priority: 55
    because: A film of lubricant keeps the chip from welding.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {symptom: built-up-edge, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: BUE-005
    when: {symptom: built-up-edge}
    then:
      remedy:
        do: Raise the feed a little.
        priority: 45
        change: {fn: 1.2}
    because: A thicker chip runs warmer and carries the build-up away.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {symptom: built-up-edge, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CHATTER-001
    when: {symptom: chatter}
    then:
      remedy:
        do: Shorten the overhang of tool and work, and check the chuck, the gibs and the centre height.
        priority: 85
    because: Half the overhang is eight times as stiff, which no change of insert can match.
    source: Tungaloy, troubleshooting for turning
    examples:
      - {symptom: chatter, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CHATTER-002
    when: {symptom: chatter, slenderness: {above: 3}, support: chuck, feature: [external, profiling], final_diameter: {at_least: 4}}
    then:
      remedy:
        do: Support the end of the work with the tailstock.
        priority: 95
    because: The work stands out {slenderness:.1f} diameters, so it is the work that vibrates.
    source: shop practice
    examples:
      - {symptom: chatter, job: {<<: *shaft, length: 134}, fires: true}
      - {symptom: chatter, job: {<<: *shaft, length: 132}, fires: false}

  - id: CHATTER-003
    when: {symptom: chatter, slenderness: {above: 10}, support: [chuck, tailstock]}
    then:
      remedy:
        do: Fit a steady or follower rest.
        priority: 98
    because: At {slenderness:.0f} diameters long the work itself vibrates, and no insert can prevent that.
    source: shop practice
    examples:
      - {symptom: chatter, job: {<<: *shaft, length: 442}, fires: true}
      - {symptom: chatter, job: {<<: *shaft, length: 440}, fires: false}

  - id: CHATTER-004
    when: {symptom: chatter, overhang_ratio: {above: 3}}
    then:
      remedy:
        do: Use a thicker or shorter bar, a carbide one above 4 diameters, or a damped one above 6.
        priority: 95
    because: The bar stands out {overhang_ratio:.1f} diameters, so it is the bar that vibrates.
    source: Widia, boring bar overhang
    examples:
      - {symptom: chatter, job: {<<: *shaft, feature: boring, final_diameter: 54, bar_diameter: 20, bar_overhang: 62}, fires: true}
      - {symptom: chatter, job: {<<: *shaft, feature: boring, final_diameter: 54, bar_diameter: 20, bar_overhang: 60}, fires: false}

  - id: CHATTER-005
    when: {symptom: chatter}
    then:
      remedy:
        do: Use a smaller nose radius.
        priority: 70
        insert: smaller-nose
        must: {force: not-rise}
    because: A small nose pushes sideways less.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {symptom: chatter, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CHATTER-006
    when: {symptom: chatter, too_slow: {known: false}}
    then:
      remedy:
        do: Lower the speed, or vary it during the cut.
        priority: 65
        change: {vc: 0.8}
        below_floor: true
    because: A different speed moves the cut away from the one at which the vibration builds up.
    source: Tungaloy, troubleshooting for turning
    examples:
      - {symptom: chatter, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CHATTER-007
    when: {symptom: chatter, rubbing: {known: false}}
    then:
      remedy:
        do: Take less depth.
        priority: 60
        change: {ap: 0.6}
    because: Chatter starts above a certain width of cut.
    source: Tungaloy, troubleshooting for turning
    examples:
      - {symptom: chatter, now_ap_per_re: 0.66, job: *shaft, fires: true}
      - {symptom: chatter, now_ap_per_re: 0.6, job: *shaft, fires: false}

  - id: CHATTER-008
    when: {symptom: chatter, rubbing: true}
    then:
      remedy:
        do: Take more depth, if the stock allows.
        priority: 75
        change: {ap: 1.5}
    because: A cut of {now_ap:length} uses only the curve of the {now_re:length} nose, which pushes the work away.
    source: Sandvik Coromant, insert nose radius
    examples:
      - {symptom: chatter, now_ap_per_re: 0.6, job: *shaft, fires: true}
      - {symptom: chatter, now_ap_per_re: 0.66, job: *shaft, fires: false}

  - id: CHATTER-009
    when: {symptom: chatter}
    then:
      remedy:
        do: Use a sharper, more positive edge.
        priority: 55
        insert: sharper-edge
        must: {force: not-rise}
    because: A sharp edge cuts with less force.
    source: Tungaloy, troubleshooting for turning
    examples:
      - {symptom: chatter, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: CHATTER-010
    when: {symptom: chatter}
    then:
      remedy:
        do: Try more feed; if that is worse, try less.
        priority: 40
        change: {fn: 1.2}
    because: A thicker chip often damps the cut, though the makers disagree on this.
    source: Kyocera allows more feed, and Tungaloy advises less
    examples:
      - {symptom: chatter, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SWARF-001
    when: {symptom: long-chips}
    then:
      remedy:
        do: Raise the feed.
        priority: 85
        change: {fn: 1.25}
        must: {ap: not-fall}
    because: A thin chip bends without breaking.
    source: Mitsubishi Materials, notes on chip control
    examples:
      - {symptom: long-chips, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SWARF-002
    when: {symptom: long-chips}
    then:
      remedy:
        do: Use a chipbreaker made for lighter cuts.
        priority: 70
        insert: sharper-edge
        must: {fn: not-fall}
    because: A narrower groove curls a thin chip tightly enough to break it.
    source: Mitsubishi Materials, notes on chip control
    examples:
      - {symptom: long-chips, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SWARF-003
    when: {symptom: long-chips}
    then:
      remedy:
        do: Take more depth.
        priority: 60
        change: {ap: 1.4}
    because: A wider chip reaches the part of the groove that breaks it.
    source: Mitsubishi Materials, notes on chip control
    examples:
      - {symptom: long-chips, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SWARF-004
    when: {symptom: long-chips}
    then:
      remedy:
        do: Use a smaller nose radius.
        priority: 50
        insert: smaller-nose
        must: {fn: not-fall}
    because: A small nose makes a thicker chip at the same depth and feed.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {symptom: long-chips, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SWARF-005
    when: {symptom: long-chips}
    then:
      remedy:
        do: Lower the speed.
        priority: 40
        change: {vc: 0.85}
    because: A cooler chip is more brittle.
    source: Mitsubishi Materials, notes on chip control
    examples:
      - {symptom: long-chips, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: SWARF-006
    when: {symptom: long-chips}
    then:
      remedy:
        do: >-
          Aim fluid at the chip, or pause the feed now and then. Stop the spindle before clearing chips, and use a hook.
        priority: 30
    because: Some metals never break at a finishing feed, and a long chip can pull a hand in.
    source: shop practice
    examples:
      - {symptom: long-chips, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: ROUGH-001
    when: {symptom: poor-finish, too_slow: true}
    then:
      remedy:
        do: Raise the speed a lot. A slower feed will not help.
        priority: 95
        change: {vc: 2}
        must: {ra: not-rise}
    because: At {now_vc:speed} metal builds up on the edge and tears the surface.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {symptom: poor-finish, now_cutting_material: carbide, now_vc: 59, job: *shaft, fires: true}
      - {symptom: poor-finish, now_cutting_material: carbide, now_vc: 60, job: *shaft, fires: false}

  - id: ROUGH-002
    when: {symptom: poor-finish, too_slow: {known: false}}
    then:
      remedy:
        do: If the surface is torn or dull, raise the speed.
        priority: 75
        change: {vc: 1.3}
        must: {ra: not-rise}
    because: Tearing comes from built-up edge, which decreases as the cut gets hotter.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {symptom: poor-finish, now_cutting_material: carbide, now_vc: 60, job: *shaft, fires: true}
      - {symptom: poor-finish, now_cutting_material: carbide, now_vc: 59, job: *shaft, fires: false}

  - id: ROUGH-003
    when: {symptom: poor-finish, fine_feed: {known: false}, too_slow: {known: false}}
    then:
      remedy:
        do: If the surface shows regular feed marks, lower the feed.
        priority: 70
        change: {fn: 0.8}
        must: {ra: fall}
    because: Feed marks grow with the square of the feed, so 20% less feed makes them about a third shallower.
    source: Groover, Fundamentals of Modern Manufacturing
    examples:
      - {symptom: poor-finish, now_fn: 0.11, job: *shaft, fires: true}
      - {symptom: poor-finish, now_fn: 0.1, job: *shaft, fires: false}

  - id: ROUGH-004
    when: {symptom: poor-finish, now_fn: {below: 0.07}}
    then:
      remedy:
        do: Raise the feed a little.
        priority: 80
        change: {fn: 1.5}
    because: At {now_fn:feed} the edge rubs and smears. A lower feed does not stop tearing.
    source: Mitsubishi Materials, effects of cutting conditions
    examples:
      - {symptom: poor-finish, now_fn: 0.06, job: *shaft, fires: true}
      - {symptom: poor-finish, now_fn: 0.07, job: *shaft, fires: false}

  - id: ROUGH-005
    when: {symptom: poor-finish, rubbing: {known: false}}
    then:
      remedy:
        do: Use a larger nose radius, if the set-up is rigid.
        priority: 60
        insert: larger-nose
        must: {ra: fall}
    because: A flatter nose leaves shallower feed marks.
    source: Kyocera, notes on wiper inserts
    examples:
      - {symptom: poor-finish, now_ap_per_re: 0.66, job: *shaft, fires: true}
      - {symptom: poor-finish, now_ap_per_re: 0.6, job: *shaft, fires: false}

  - id: ROUGH-006
    when: {symptom: poor-finish}
    then:
      remedy:
        do: Index to a fresh edge, and keep chips off the finished surface.
        priority: 65
    because: A worn nose copies its grooves onto the work, and a trapped chip scratches it.
    source: shop practice
    examples:
      - {symptom: poor-finish, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: ROUGH-007
    when: {symptom: poor-finish}
    then:
      remedy:
        do: Use a sharper finishing edge.
        priority: 55
        insert: sharper-edge
        must: {ra: not-rise}
    because: A sharp edge shears the metal where a honed one smears it.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {symptom: poor-finish, job: *shaft, fires: true}
      - {symptom: crater, job: *shaft, fires: false}

  - id: ROUGH-008
    when: {symptom: poor-finish, now_ap_per_re: {below: 0.4}}
    then:
      remedy:
        do: Leave more for the last pass.
        priority: 62
    because: A cut of {now_ap:length} is too shallow for a {now_re:length} nose to cut steadily.
    source: Sandvik Coromant, insert nose radius
    examples:
      - {symptom: poor-finish, now_ap_per_re: 0.39, job: *shaft, fires: true}
      - {symptom: poor-finish, now_ap_per_re: 0.4, job: *shaft, fires: false}

  - id: ROUGH-009
    when: {symptom: poor-finish, material_family: low-carbon-steel}
    then:
      remedy:
        do: If the part allows, use a free-cutting or a harder steel.
        priority: 45
    because: Soft {material} tears however it is cut.
    source: shop practice
    examples:
      - {symptom: poor-finish, job: {<<: *shaft, material: "1018"}, fires: true}
      - {symptom: poor-finish, job: {<<: *shaft, material: "1045"}, fires: false}

  - id: CHATTER-011
    when: {symptom: chatter, too_slow: true}
    then:
      remedy:
        do: Raise the speed a lot.
        priority: 90
        change: {vc: 2}
    because: At {now_vc:speed} metal builds up on the edge and breaks away, which shakes the cut.
    source: shop practice
    examples:
      - {symptom: chatter, now_cutting_material: carbide, now_vc: 25, job: *shaft, fires: true}
      - {symptom: chatter, now_cutting_material: carbide, now_vc: 60, job: *shaft, fires: false}

  - id: CHATTER-012
    when: {symptom: chatter, now_vc: {above: 28}, too_slow: {known: false}, iso_group: [P, K, N]}
    then:
      remedy:
        do: If it still rings, slow right down and finish with a spring pass.
        priority: 58
        to: {vc: 20}
        below_floor: true
    because: At a crawl the flank of the tool damps the vibration. Soft steel will finish duller.
    source: process damping (Altintas, Manufacturing Automation); the speed is shop practice
    examples:
      - {symptom: chatter, now_vc: 29, job: *shaft, fires: true}
      - {symptom: chatter, now_vc: 28, job: *shaft, fires: false}

  - id: CHATTER-013
    when: {symptom: chatter, now_wiper: true}
    then:
      remedy:
        do: Use a plain nose in place of the wiper.
        priority: 88
        insert: plain-nose
    because: The long contact of a wiper starts chatter.
    source: Tungaloy, troubleshooting for turning
    examples:
      - {symptom: chatter, now_wiper: true, job: *shaft, fires: true}
      - {symptom: chatter, now_wiper: false, job: *shaft, fires: false}

  - id: CHATTER-014
    when: {symptom: chatter, wall: {at_most: 4}}
    then:
      remedy:
        do: >-
          Damp the wall: wrap it in rubber or fill it, and hold it in full jaws or on a mandrel.
        priority: 92
    because: A wall of {wall:length} rings like a bell.
    source: shop practice
    examples:
      - {symptom: chatter, job: {<<: *shaft, wall: 4}, fires: true}
      - {symptom: chatter, job: {<<: *shaft, wall: 5}, fires: false}

  - id: CHATTER-015
    when: {symptom: chatter, too_slow: true}
    then:
      remedy:
        do: Lower the speed a little, if more speed makes it worse.
        priority: 45
        change: {vc: 0.8}
        below_floor: true
    because: A different speed moves the cut away from the one at which the vibration builds up.
    source: Tungaloy, troubleshooting for turning
    examples:
      - {symptom: chatter, now_cutting_material: carbide, now_vc: 25, job: *shaft, fires: true}
      - {symptom: chatter, now_cutting_material: carbide, now_vc: 60, job: *shaft, fires: false}
