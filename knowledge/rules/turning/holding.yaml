# Thin walls, short grips, tolerances, and work too thin for a centre.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &ring {material: "1045", start_diameter: 104, final_diameter: 100, length: 30}
  - &bush {material: "1045", start_diameter: 22, final_diameter: 20, length: 20}
  - &wire {material: "1045", start_diameter: 2, final_diameter: 1, length: 10}
rules:
  - id: WALL-001
    when: {wall_share: {at_most: 0.06}, wall: {above: 0}}
    then:
      conclude: {thin_wall: true}
    because: A wall of {wall:length} is thin for a diameter of {largest_diameter:length}.
    source: shop practice
    examples:
      - {job: {<<: *ring, wall: 6.2}, fires: true}
      - {job: {<<: *ring, wall: 6.3}, fires: false}

  - id: WALL-002
    when: {wall: {at_most: 3.2}, largest_diameter: {at_least: 16}}
    then:
      conclude: {thin_wall: true}
    because: A wall of {wall:length} gives way under the jaws of a lathe chuck.
    source: shop practice
    examples:
      - {job: {<<: *bush, wall: 3.2}, fires: true}
      - {job: {<<: *bush, wall: 3.3}, fires: false}

  - id: WALL-003
    when: {thin_wall: true}
    then:
      conclude: {vibration_risk: true}
      prefer: {entering_angle_deg: {at_least: 90}, family: positive}
      weight: 0.4
      warn: >-
        Three hard jaws will squeeze a wall of {wall:length} out of round. Use soft full-circle jaws, a collet or a
        mandrel, and clamp lightly for the last pass.
    because: A positive insert that enters at 90 degrees or more pushes along the thin wall, and little into it.
    source: shop practice
    examples:
      - {job: {<<: *ring, wall: 3}, fires: true}
      - {job: {<<: *ring, wall: 10}, fires: false}

  - id: WALL-004
    when: {thin_wall: true, step: finishing}
    then:
      prefer: {re_mm: {at_most: 0.4}}
      weight: 0.3
    because: A nose within {0.4:length} pushes least on a wall of {wall:length}.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {job: {<<: *ring, wall: 3}, fires: true}
      - {job: {<<: *ring, wall: 10}, fires: false}

  - id: GRIP-001
    when: {grip_share: {below: 0.25}, grip: {above: 0}, support: chuck}
    then:
      warn: >-
        The jaws hold only {grip:length}. Seat the work against a step in the jaws, tighten them well, and stand clear
        for the first pass.
    because: A short grip gives the jaws little leverage against the cut.
    source: shop practice
    examples:
      - {job: {<<: *ring, grip: 25}, fires: true}
      - {job: {<<: *ring, grip: 26}, fires: false}

  - id: SETUP-029
    when: {slenderness: {above: 6}, support: chuck, feature: [external, profiling], final_diameter: {below: 4}}
    then:
      warn: >-
        Do not cut this in one length: a pin of {final_diameter:length} bends away, and is too thin for a centre. Turn
        about 3 diameters at a time close to a collet, or use a box tool or a sliding-head lathe.
    because: Bending grows with the cube of the free length, here {stickout:length}.
    source: shop practice
    examples:
      - {job: {<<: *wire, length: 6.1}, fires: true}
      - {job: {<<: *wire, length: 6}, fires: false}

  - id: SETUP-027
    when: {support: [tailstock, steady], feature: [external, profiling], final_diameter: {below: 4}}
    then:
      warn: >-
        A pin of {final_diameter:length} has no room for a centre hole, and a rest would bend it. Leave a thicker end to
        cut off later, or use a box tool or a sliding-head lathe.
    because: The smallest usual centre holes are about {2:length} across.
    source: shop practice
    examples:
      - {job: {<<: *wire, support: tailstock}, fires: true}
      - {job: {<<: *bush, support: tailstock}, fires: false}
