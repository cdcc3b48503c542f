# Feed, speed, pecking and fluid in a plunge. Speeds are limits, so they never multiply.
format: 1
features: [parting, grooving]
jobs:
  - &bar {material: "1045", feature: parting, start_diameter: 30}
  - &groove {material: "1045", feature: grooving, start_diameter: 40, final_diameter: 34, width: 3}
  - &inside {material: "1045", feature: grooving, start_diameter: 30, final_diameter: 34, width: 3}
rules:
  - id: PLUNGE-001
    when: {rigidity: low}
    then:
      limit: {fn: {at_most: 0.06}}
    because: A light lathe flexes and digs in above a plunging feed of {0.06:feed}.
    source: shop practice
    examples:
      - {job: {<<: *bar, machine: bench-lathe}, fires: true}
      - {job: *bar, fires: false}

  - id: PLUNGE-002
    when: {rigidity: low, stock: {above: 1.5}}
    then:
      conclude: {peck: true}
    because: On a light lathe a chip that jams in the slot drags the tool under the work.
    source: shop practice
    examples:
      - {job: {<<: *bar, machine: bench-lathe}, fires: true}
      - {job: *bar, fires: false}

  - id: PLUNGE-003
    when: {rigidity: {not: low}, iso_group: [N, O], material_family: {not: [brass, bronze, high-silicon-aluminium]}, stock: {above: 5}}
    then:
      conclude: {peck: true}
    because: The long chips of {material} would pack the slot.
    source: shop practice
    examples:
      - {job: {<<: *bar, material: "6061"}, fires: true}
      - {job: {<<: *bar, material: brass}, fires: false}

  - id: PLUNGE-004
    when: {rigidity: {not: low}, manual: true}
    then:
      limit: {fn: {at_most: 0.1}}
    because: A toolpost is less stiff than a turret, so the plunging feed is at most {0.1:feed}.
    source: shop practice
    examples:
      - {job: {<<: *bar, machine: manual-lathe}, fires: true}
      - {job: *bar, fires: false}

  - id: PLUNGE-005
    when: {rigidity: medium, manual: false}
    then:
      limit: {fn: {at_most: 0.15}}
    because: A lathe of medium stiffness chatters above a plunging feed of about {0.15:feed}.
    source: shop practice
    examples:
      - {job: {<<: *bar, machine: small-cnc-lathe}, fires: true}
      - {job: *bar, fires: false}

  - id: PLUNGE-006
    when: {rigidity: {not: low}, manual: true, iso_group: [P, M, K]}
    then:
      limit: {vc: {at_most: 80}}
    because: The makers' speeds are for rigid production lathes. On this one, a plunge runs at up to {80:speed}.
    source: shop practice
    examples:
      - {job: {<<: *bar, machine: manual-lathe}, fires: true}
      - {job: *bar, fires: false}

  - id: PLUNGE-007
    when: {rigidity: low, iso_group: [P, M, K]}
    then:
      limit: {vc: {at_most: 45}}
    because: The makers' speeds are for rigid production lathes. On a light one, a plunge chatters above {45:speed}.
    source: shop practice
    examples:
      - {job: {<<: *bar, machine: bench-lathe}, fires: true}
      - {job: {<<: *bar, machine: manual-lathe}, fires: false}

  - id: PLUNGE-008
    when: {rigidity: low, iso_group: [P, M, K]}
    then:
      only_for: {cutting_material: hss}
      limit: {vc: {at_most: 22}}
    because: In a slot HSS gets little cooling, and a light lathe chatters, so the speed is at most {22:speed}.
    source: shop practice
    examples:
      - {job: {<<: *bar, machine: bench-lathe}, fires: true}
      - {job: *bar, fires: false}

  - id: PLUNGE-009
    when: {reduced_speed: true, iso_group: [N, O]}
    then:
      limit: {vc: {at_most: 120}}
    because: >-
      On a lathe like this, a plunge in {material} runs at up to {120:speed}, so that you can keep the slot clear.
    source: shop practice
    examples:
      - {job: {<<: *bar, material: "6061", machine: manual-lathe}, fires: true}
      - {job: {<<: *bar, material: "6061"}, fires: false}

  - id: PLUNGE-010
    when: {iso_group: N}
    then:
      limit: {vc: {at_most: 500}}
    because: Above {500:speed} the chips of {material} cannot leave a slot fast enough.
    source: Kyocera catalog 2016-2017, p. 461, the top of its range for aluminium
    examples:
      - {job: {<<: *bar, material: "6061"}, fires: true}
      - {job: *bar, fires: false}

  - id: PLUNGE-011
    when: {stock: {above: 8}}
    then:
      only_for: {depth_ratio: {above: 10}}
      scale: {fn: 0.8}
    because: The cut is more than 10 widths deep, so the feed is 20% lower to keep the blade straight.
    source: shop practice
    examples:
      - {job: *bar, fires: true}
      - {job: *groove, fires: false}

  - id: PLUNGE-012
    when: {coolant: true, stock: {above: 3}, material_family: {not: [grey-iron, magnesium, brass]}, iso_group: {not: O}}
    then:
      warn: Keep a steady flow of cutting fluid in the slot, from before the cut until the tool is out.
    because: Fluid flushes the chips from the slot, and a flow that comes and goes cracks carbide.
    source: shop practice
    examples:
      - {job: *bar, fires: true}
      - {job: {<<: *bar, material: cast iron}, fires: false}

  - id: PLUNGE-013
    when: {coolant: false, stock: {above: 3}, material_family: {not: [grey-iron, magnesium, brass]}, iso_group: {not: O}}
    then:
      conclude: {peck: true}
      scale: {vc: 0.8}
      warn: A dry slot overheats and jams. Brush cutting oil into it at each peck.
    because: No fluid flushes the slot, so the speed is 20% lower and the chips must be cleared.
    source: shop practice
    examples:
      - {job: {<<: *bar, coolant: false}, fires: true}
      - {job: *bar, fires: false}

  - id: PLUNGE-014
    when: {work_hardens: true, manual: true}
    then:
      warn: Keep the tool feeding, or right out of the cut. If it rubs, {material} hardens under it.
    because: A rubbing edge hardens the floor of the slot, and the next chip breaks the tool.
    source: shop practice
    examples:
      - {job: {<<: *bar, material: "304", machine: manual-lathe}, fires: true}
      - {job: {<<: *bar, machine: manual-lathe}, fires: false}

  - id: PLUNGE-015
    when: {ra_max: {at_most: 1.6}}
    then:
      limit: {fn: {at_most: 0.06}}
      warn: >-
        Ra is not predicted for a plunge. The feed is kept fine; measure the first part against Ra {ra_max:roughness}.
    because: For a fine finish on the walls, the feed is at most {0.06:feed}.
    source: shop practice
    examples:
      - {job: {<<: *groove, ra_max: 0.8}, fires: true}
      - {job: {<<: *groove, ra_max: 3.2}, fires: false}

  - id: PLUNGE-016
    when: {ra_max: {above: 1.6}}
    then:
      warn: Ra is not predicted for a plunge. Measure the first part against Ra {ra_max:roughness}.
    because: The floor copies the edge, and chips can score the walls.
    source: shop practice
    examples:
      - {job: {<<: *groove, ra_max: 3.2}, fires: true}
      - {job: *groove, fires: false}

  - id: PLUNGE-017
    when: {chuck_distance_ratio: {above: 2}, support: chuck}
    then:
      conclude: {vibration_risk: true}
      scale: {fn: 0.8}
      warn: >-
        The plunge is up to {chuck_distance_ratio:.1f} diameters from the jaws, and may chatter. Move it closer to the
        chuck.
    because: A plunge pushes straight across the work, so far from the jaws the feed is 20% lower.
    source: shop practice
    examples:
      - {job: {<<: *bar, stickout: 100}, fires: true}
      - {job: {<<: *bar, stickout: 100, length: 80}, fires: false}

  - id: STOP-PLUNGE
    when: {chuck_distance_ratio: {above: 4}, support: chuck}
    then:
      warn: >-
        At {chuck_distance_ratio:.1f} diameters from the jaws the work can climb the tool. Shorten the stickout, support
        the work, or give length if the cut is nearer the chuck.
    because: Beyond 4 diameters the work bends over a plunging tool.
    source: shop practice
    examples:
      - {job: {<<: *bar, stickout: 150}, fires: true}
      - {job: {<<: *bar, stickout: 100}, fires: false}

  - id: PLUNGE-018
    when: {wall: {below: 2}}
    then:
      limit: {fn: {at_most: 0.06}}
    because: A wall of {wall:length} springs away from the tool, so the feed is at most {0.06:feed}.
    source: shop practice
    examples:
      - {job: {<<: *groove, wall: 1}, fires: true}
      - {job: {<<: *groove, wall: 3}, fires: false}

  - id: PLUNGE-019
    when: {reduced_speed: true, iso_group: S}
    then:
      limit: {vc: {at_most: 35}}
    because: Without a flood of fluid a slot in {material} overheats above {35:speed}.
    source: shop practice
    examples:
      - {job: {material: Ti-6Al-4V, feature: parting, start_diameter: 30, machine: manual-lathe}, fires: true}
      - {job: {material: Ti-6Al-4V, feature: parting, start_diameter: 30}, fires: false}

  - id: GROOVE-001
    when: {internal_groove: true}
    then:
      scale: {vc: 0.75, fn: 0.7}
    because: Inside a bore the chips leave slowly and the bar bends, so speed is 25% lower and feed 30% lower.
    source: Ingersoll catalog 2011, p. 1353 gives 70 to 80% of the speed; the feed is shop practice
    examples:
      - {job: *inside, fires: true}
      - {job: *groove, fires: false}

  - id: GROOVE-002
    when: {internal_groove: true, bar_diameter: {below: 25}}
    then:
      limit: {fn: {at_most: {fact: bar_diameter, times: 0.006}}}
    because: A bar of {bar_diameter:length} bends under a plunge, so the feed is at most 0.6% of its diameter.
    source: shop practice
    examples:
      - {job: *inside, fires: true}
      - {job: {<<: *inside, start_diameter: 60, final_diameter: 64}, fires: false}

  - id: GROOVE-003
    when: {overhang_ratio: {above: 3}}
    then:
      conclude: {vibration_risk: true}
      limit: {fn: {at_most: 0.05}}
      warn: >-
        The bar stands out {overhang_ratio:.1f} diameters, and a steel one chatters beyond 3. Use a carbide or damped
        bar.
    because: A plunge pushes across the bar, so on a long one the feed is at most {0.05:feed}.
    source: shop practice
    examples:
      - {job: {<<: *inside, length: 60}, fires: true}
      - {job: {<<: *inside, length: 30}, fires: false}

  - id: GROOVE-004
    when: {overhang_ratio: {above: 7}}
    then:
      refuse:
        key: bar_overhang
        text: >-
          No grooving bar cuts at {overhang_ratio:.1f} diameters out. Shorten it, or cut the groove from the other end.
    because: Beyond 7 diameters even a damped bar chatters in a plunge.
    source: shop practice
    examples:
      - {job: {<<: *inside, length: 120}, fires: true}
      - {job: {<<: *inside, length: 60}, fires: false}

  - id: GROOVE-005
    when: {internal_groove: true, support: tailstock}
    then:
      refuse:
        key: support
        text: The tailstock centre fills the bore that the bar must enter. Set support to chuck or steady.
    because: An internal tool needs the place of the tailstock.
    source: shop practice
    examples:
      - {job: {<<: *inside, support: tailstock}, fires: true}
      - {job: {<<: *groove, support: tailstock}, fires: false}

  - id: GROOVE-006
    when: {internal_groove: true, stock: {above: 2}, rigidity: {not: low}}
    then:
      conclude: {peck: true}
    because: Long chips wrap the bar and jam in the bore.
    source: shop practice
    examples:
      - {job: {<<: *inside, final_diameter: 38}, fires: true}
      - {job: *inside, fires: false}
