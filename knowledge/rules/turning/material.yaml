# Inserts and cutting data for particular materials, and for finishing.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: STEEL-001
    when: {material_family: low-carbon-steel, hardness_hb: {below: 180}, step: [medium, finishing]}
    then:
      warn: >-
        Soft low-carbon steel tears, and often finishes worse than the formula says. Keep the speed up and the edge
        sharp; a lower feed will not help.
    because: At {hardness_hb:.0f} HB this steel is soft and sticks to the edge.
    source: Groover, Fundamentals of Modern Manufacturing; shop practice
    examples:
      - {job: {<<: *shaft, material: "1018", hardness: 175}, fires: true}
      - {job: {<<: *shaft, material: "1018", hardness: 185}, fires: false}

  - id: STEEL-002
    when: {iso_group: [P, M], step: finishing, fine_finish: {known: false}}
    then:
      only_for: {re_mm: {at_least: 0.4}}
      limit: {fn: {at_least: 0.08}}
    because: Below {0.08:feed} the edge rubs and tears the surface, so a finer feed would not finish better.
    source: Mitsubishi Materials, effects of cutting conditions; the figure is shop practice
    examples:
      - {job: {<<: *shaft, ra_max: 1.5}, fires: true}
      - {job: {<<: *shaft, ra_max: 1.4}, fires: false}

  - id: STICK-003
    when: {work_hardens: true, stock: {at_least: 0.25}}
    then:
      limit: {ap: {at_least: 0.25}}
      warn: Never dwell or take spring passes in {material}. It hardens wherever the edge rubs.
    because: A pass of {0.25:length} or more gets beneath the layer that the last one hardened.
    source: Mitsubishi Materials, effects of cutting conditions; the depth is shop practice
    examples:
      - {job: {<<: *shaft, material: "304", final_diameter: 49.5}, fires: true}
      - {job: {<<: *shaft, material: "304", final_diameter: 49.6}, fires: false}

  - id: STICK-004
    when: {work_hardens: true, stock: {below: 0.25}}
    then:
      prefer: {sharp: true}
      weight: 0.1
      warn: >-
        A light cut of {stock:length} stays in the work-hardened layer of {material}. Use a fresh edge, and leave more
        next time.
    because: In a material that work-hardens, only a sharp edge can take a cut as light as {stock:length}.
    source: Mitsubishi Materials, effects of cutting conditions
    examples:
      - {job: {<<: *shaft, material: "304", final_diameter: 49.6}, fires: true}
      - {job: {<<: *shaft, material: "304", final_diameter: 49.5}, fires: false}

  - id: STICK-005
    when: {iso_group: [P, M], top_speed: {below: 60}, cut: continuous}
    then:
      prefer: {sharp: true}
      weight: 0.15
    because: The spindle gives only {top_speed:speed} here, and a sharp ground edge collects the least built-up metal.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {job: {<<: *shaft, max_rpm: 380}, fires: true}
      - {job: {<<: *shaft, max_rpm: 385}, fires: false}

  - id: ALLOY-001
    when: {superalloy: true, shoulder: false, step: [roughing, medium], vibration_risk: {known: false}}
    then:
      prefer: {entering_angle_deg: {at_most: 75}}
      weight: 0.15
    because: With no shoulder in the way, a smaller entering angle thins the chip and reduces notch wear in {material}.
    source: Cutting Tool Engineering, May 2010, on turning nickel alloys
    examples:
      - {job: {<<: *shaft, material: Inconel 718, shoulder: false}, fires: true}
      - {job: {<<: *shaft, material: Inconel 718}, fires: false}

  - id: ALLOY-002
    when: {iso_group: S}
    then:
      only_for: {cutting_material: carbide}
      limit: {ap: {at_most: 3}, fn: {at_most: 0.3}}
    because: In {material} more than {3:length} or {0.3:feed} overheats the nose and notches the edge.
    source: Sandvik Coromant, first choices for heat-resistant alloys; the depth is shop practice
    examples:
      - {job: {<<: *shaft, material: Inconel 718}, fires: true}
      - {job: {<<: *shaft, material: "304"}, fires: false}

  - id: ALLOY-003
    when: {superalloy: true, coolant: true}
    then:
      only_for: {cutting_material: carbide}
      warn: Aim plenty of fluid at the edge, and change the edge at the first sign of a notch at the depth-of-cut line.
    because: In {material} an edge fails by notching, with little warning.
    source: Tungaloy, guide to tool wear
    examples:
      - {job: {<<: *shaft, material: Inconel 718}, fires: true}
      - {job: {<<: *shaft, material: Inconel 718, coolant: false}, fires: false}

  - id: TI-002
    when: {material_family: titanium}
    then:
      only_for: {entering_angle_deg: {above: 75}}
      scale: {vc: 0.9}
    because: >-
      The catalog's titanium speeds are for a small entering angle. One near 90 degrees concentrates the heat at the
      nose, so speed is 10% lower.
    source: Sandvik Coromant's speeds assume 45 to 60 degrees; the factor is shop practice
    examples:
      - {job: {<<: *shaft, material: Ti-6Al-4V}, fires: true}
      - {job: {<<: *shaft, material: Inconel 718}, fires: false}

  - id: TI-004
    when: {material_family: titanium, step: finishing, cut: continuous}
    then:
      prefer: {sharp: true}
      weight: 0.1
    because: Titanium springs back and rubs, so it needs a sharp ground edge.
    source: Machining Doctor, data sheet for Ti-6Al-4V
    examples:
      - {job: {<<: *shaft, material: Ti-6Al-4V}, fires: true}
      - {job: {<<: *shaft, material: Ti-6Al-4V, operation: roughing}, fires: false}

  - id: SOFT-001
    when: {iso_group: N, hardness_hb: {at_most: 200}}
    then:
      prefer: {sharp: true}
      weight: 0.25
    because: A sharp, polished edge shears {material} cleanly. A honed one smears it.
    source: LeBlond, guide to feeds and speeds
    examples:
      - {job: {<<: *shaft, material: N3.4.C.UT, hardness: 195}, fires: true}
      - {job: {<<: *shaft, material: N3.4.C.UT, hardness: 205}, fires: false}

  - id: FINISH-001
    when: {ra_max: {below: 0.8}, step: finishing, iso_group: [P, M, K, S]}
    then:
      warn: Ra {ra_max:roughness} is at the limit of turning. Try it on a test piece, and be ready to polish or grind.
    because: At this finish, the condition of the edge and of the lathe matters more than the feed marks.
    source: shop practice
    examples:
      - {job: {<<: *shaft, ra_max: 0.7}, fires: true}
      - {job: {<<: *shaft, ra_max: 0.8}, fires: false}

  - id: FINISH-002
    when: {ra_max: {at_most: 0.8}, step: finishing, vibration_risk: true}
    then:
      warn: This set-up can vibrate, so Ra {ra_max:roughness} may not hold. Stiffen it, or leave a little to polish.
    because: Chatter marks are deeper than feed marks this fine.
    source: shop practice
    examples:
      - {job: {<<: *shaft, ra_max: 0.8, stability: poor}, fires: true}
      - {job: {<<: *shaft, ra_max: 0.9, stability: poor}, fires: false}

  - id: FINISH-003
    when: {step: finishing}
    then:
      limit: {fn: {at_most: 0.35}}
    because: Above {0.35:feed} a finishing pass pushes too hard to hold size, even where a wiper would hold the finish.
    source: shop practice
    examples:
      - {job: {<<: *shaft, operation: finishing}, fires: true}
      - {job: {<<: *shaft, operation: medium}, fires: false}

  - id: FINISH-004
    when: {step: finishing, first_step: false}
    then:
      limit: {ap: {at_most: 0.65}}
    because: A last pass within {0.65:length} holds size.
    source: shop practice; Sandvik Coromant's first choices for finishing cut 0.25 to 0.5 mm deep
    examples:
      - {job: {<<: *shaft, operation: complete}, fires: true}
      - {job: {<<: *shaft, operation: finishing}, fires: false}

  - id: FINISH-005
    when: {step: finishing, ra_max: {above: 1.7}, objective: balanced}
    then:
      prefer: {wiper: false}
      weight: 0.25
    because: A standard nose easily gives Ra {ra_max:roughness}. A wiper pushes harder and must be set exactly square.
    source: Kyocera and Tungaloy, notes on wiper inserts
    examples:
      - {job: {<<: *shaft, ra_max: 1.8}, fires: true}
      - {job: {<<: *shaft, ra_max: 1.7}, fires: false}

  - id: FINISH-006
    when: {step: finishing, ra_max: {below: 1.5}}
    then:
      conclude: {fine_finish: true}
    because: Ra {ra_max:roughness} may need a finer feed than suits the edge.
    source: shop practice
    examples:
      - {job: {<<: *shaft, ra_max: 1.4}, fires: true}
      - {job: {<<: *shaft, ra_max: 1.5}, fires: false}

  - id: FINISH-007
    when: {iso_group: [P, M], fine_finish: {known: false}, stock: {at_least: 0.15}}
    then:
      limit: {fn: {at_least: 0.05}, ap: {at_least: 0.15}}
    because: Below {0.05:feed} or {0.15:length} even a small nose rubs, and wears without cutting well.
    source: Mitsubishi Materials, effects of cutting conditions; the figures are shop practice
    examples:
      - {job: {<<: *shaft, final_diameter: 49.7}, fires: true}
      - {job: {<<: *shaft, final_diameter: 49.72}, fires: false}

  - id: FINISH-008
    when: {iso_group: [K, N], fine_finish: {known: false}, stock: {at_least: 0.15}}
    then:
      limit: {fn: {at_least: 0.05}}
    because: A feed below {0.05:feed} only takes longer, and makes dust instead of chips.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: brass}, fires: true}
      - {job: {<<: *shaft, material: brass, final_diameter: 49.8}, fires: false}

  - id: FINISH-009
    when: {stock: {below: 0.05}, tolerance: {known: false}}
    then:
      warn: >-
        On a cut of only {stock:length} an insert may rub instead of cutting, and miss the size. Use a sharp, fresh
        edge, or polish.
    because: The honed edge of an insert is about as thick as this cut is deep.
    source: shop practice
    examples:
      - {job: {<<: *shaft, final_diameter: 49.92}, fires: true}
      - {job: {<<: *shaft, final_diameter: 49.9}, fires: false}

  - id: FINISH-010
    when: {operation: finishing, stock: {above: 2}}
    then:
      warn: "{stock:length} is a lot of stock for a finishing job. Set operation to complete, to rough it first."
    because: Finishing passes take off so much stock only slowly.
    source: shop practice
    examples:
      - {job: {<<: *shaft, operation: finishing, final_diameter: 45.8}, fires: true}
      - {job: {<<: *shaft, operation: finishing, final_diameter: 46}, fires: false}

  - id: SOFT-006
    when: {material_family: [aluminium, high-silicon-aluminium], coolant: true}
    then:
      warn: >-
        Keep fluid on the edge, so that {material} does not stick to it. A little paraffin or light oil will do.
    because: Aluminium welds to a dry edge and then tears the surface.
    source: LeBlond, guide to feeds and speeds
    examples:
      - {job: {<<: *shaft, material: "6061"}, fires: true}
      - {job: {<<: *shaft, material: "6061", coolant: false}, fires: false}

  - id: SOFT-007
    when: {material_family: [aluminium, copper, magnesium], step: finishing, cut: continuous, inserts: {known: false}}
    then:
      only_for: {cutting_material: [carbide, cermet]}
      insist: {sharp: true}
      weight: 0.4
      otherwise: A pressed edge smears {material}. Use a ground, polished insert for the finish if one fits.
    because: A ground, polished edge leaves a bright finish on {material}. A pressed one smears it.
    source: LeBlond, guide to feeds and speeds
    examples:
      - {job: {<<: *shaft, material: "6061"}, fires: true}
      - {job: {<<: *shaft, material: "6061", operation: roughing}, fires: false}

  - id: SOFT-008
    when: {material_family: [bronze, copper, brass], hardness_hb: {above: 140}}
    then:
      conclude: {strong_copper_alloy: true}
      prefer: {sharp: false, nose_angle_deg: {at_least: 55}}
      weight: 0.6
    because: At {hardness_hb:.0f} HB, {material} cuts more like steel, and chips a sharp edge that is made for aluminium.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: N3.4.C.UT, hardness: 145}, fires: true}
      - {job: {<<: *shaft, material: N3.4.C.UT, hardness: 135}, fires: false}

  - id: SOFT-009
    when: {strong_copper_alloy: true}
    then:
      only_for: {sharp: true}
      limit: {ap: {at_most: 1.5}, fn: {at_most: 0.25}}
    because: In {material} a sharp ground edge stands only a light cut.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: N3.4.C.UT}, fires: true}
      - {job: {<<: *shaft, material: "6061"}, fires: false}

  - id: SOFT-010
    when: {material_family: brass, rigidity: {not: high}}
    then:
      warn: >-
        Brass grabs a high-rake edge and pulls it in. Take up the slack in the slides, and use a flat-topped edge if it
        digs in.
    because: Brass needs so little force that a steep rake draws the tool into the work.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: brass, machine: bench-lathe}, fires: true}
      - {job: {<<: *shaft, material: brass}, fires: false}

  - id: SOFT-011
    when: {material_code: N3.3.S.UT}
    then:
      conclude: {dry: true}
      warn: Cut a porous bush dry with a very sharp edge. A dull edge, a reamer or an abrasive closes its pores.
    because: The oil must be able to reach the surface of a sintered bearing.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: N3.3.S.UT}, fires: true}
      - {job: {<<: *shaft, material: brass}, fires: false}

  - id: STICK-006
    when: {iso_group: [P, M], step: [roughing, medium], stock: {above: 3}, power: {at_least: 7}, rigidity: high}
    then:
      only_for: {coating: [pvd, none], cutting_material: carbide}
      limit: {ap: {at_most: 3}, fn: {at_most: 0.3}}
    because: A thinly coated grade is made for light cuts, and its nose sags under more than {3:length} or {0.3:feed}.
    source: shop practice; Sandvik Coromant lists speeds for such grades only up to about that feed
    examples:
      - {job: {<<: *shaft, material: "316", final_diameter: 43}, fires: true}
      - {job: {<<: *shaft, material: "316", final_diameter: 44}, fires: false}

  - id: STICK-007
    when:
      iso_group: M
      step: roughing
      feature: [external, facing]
      stock: {at_least: 5}
      power: {at_least: 11}
      vibration_risk: {known: false}
    then:
      prefer: {duty: roughing, coating: cvd}
      weight: 0.4
    because: With {stock:length} of {material} to remove, a roughing edge with a thick coating carries the heavy chip.
    source: Sandvik Coromant, first choices for roughing stainless steel
    examples:
      - {job: {<<: *shaft, material: "316", final_diameter: 40}, fires: true}
      - {job: {<<: *shaft, material: "316", final_diameter: 41}, fires: false}

  - id: SOFT-012
    when: {material_family: [brass, bronze], rigidity: {not: high}}
    then:
      prefer: {chipbreaker: {not: AL}}
      weight: 0.4
    because: The steep rake of an insert for aluminium digs into {material} on a lathe with slack in its slides.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: brass, machine: bench-lathe}, fires: true}
      - {job: {<<: *shaft, material: brass}, fires: false}

  - id: STICK-008
    when: {iso_group: [P, M], top_speed: {below: 75}, cut: continuous, step: finishing}
    then:
      prefer: {coating: [pvd, none]}
      weight: 0.25
    because: At {top_speed:speed} or less, the blunter edge of a thick coating collects metal and tears the finish.
    source: Sumitomo and Tungaloy, remedies for built-up edge
    examples:
      - {job: {<<: *shaft, max_rpm: 470}, fires: true}
      - {job: {<<: *shaft, max_rpm: 480}, fires: false}

  - id: FINISH-011
    when: {operation: finishing, stock: {above: 1}}
    then:
      limit: {ap: {at_most: 1}}
    because: A finishing pass deeper than {1:length} pushes too hard to hold size.
    source: shop practice
    examples:
      - {job: {<<: *shaft, operation: finishing, final_diameter: 47.8}, fires: true}
      - {job: {<<: *shaft, operation: finishing, final_diameter: 48}, fires: false}

  - id: FINISH-012
    when: {iso_group: [P, M], step: finishing, largest_diameter: {above: 12}, stock: {at_least: 0.05}}
    then:
      limit: {fn: {at_least: 0.05}}
    because: Below {0.05:feed} an edge rubs in steel, and the finish gets no better.
    source: Mitsubishi Materials, effects of cutting conditions; the figure is shop practice
    examples:
      - {job: {<<: *shaft}, fires: true}
      - {job: {<<: *shaft, start_diameter: 12, final_diameter: 11, length: 10}, fires: false}

  - id: SOFT-013
    when: {material_family: [brass, bronze, copper], skin: true, first_step: true}
    then:
      prefer: {sharp: false}
      weight: 0.5
    because: Sand in the skin of a casting takes the point off a polished edge.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: bronze, skin: true}, fires: true}
      - {job: {<<: *shaft, material: bronze}, fires: false}

  - id: TI-005
    when: {iso_group: S, rigidity: {not: high}}
    then:
      limit: {ap: {at_most: 1.5}}
    because: A lathe that is not very rigid chatters in {material} on a pass deeper than {1.5:length}.
    source: shop practice
    examples:
      - {job: {<<: *shaft, material: Ti-6Al-4V, machine: manual-lathe}, fires: true}
      - {job: {<<: *shaft, material: Ti-6Al-4V}, fires: false}
