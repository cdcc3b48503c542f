# The inserts and cuts that suit a light or manual lathe.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: LATHE-002
    when: {rigidity: low}
    then:
      prefer: {re_mm: {at_most: 0.4}, ic_mm: {at_most: 9.6}}
      weight: 0.2
    because: A small insert with a nose within {0.4:length} fits a light lathe's holders and does not make it chatter.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {job: {<<: *shaft, machine: bench-lathe}, fires: true}
      - {job: {<<: *shaft, machine: cnc-lathe}, fires: false}

  - id: LATHE-012
    when: {manual: true, feature: profiling}
    then:
      warn: On a manual lathe a profile needs the top slide, a taper attachment or a copier. Treat the feed as a guide.
    because: The power feed moves only one slide at a time.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: manual-lathe, feature: profiling}, fires: true}
      - {job: {<<: *shaft, feature: profiling}, fires: false}

  - id: LATHE-014
    when: {reduced_speed: true}
    then:
      prefer: {wiper: false}
      weight: 0.15
    because: A wiper must be set exactly square and needs a high feed, which suits a production lathe and not this one.
    source: Kyocera and Tungaloy, notes on wiper inserts
    examples:
      - {job: {<<: *shaft, machine: manual-lathe}, fires: true}
      - {job: {<<: *shaft, machine: cnc-lathe}, fires: false}

  - id: LATHE-016
    when:
      manual: true
      shoulder: true
      feature: [external, boring]
      largest_diameter: {at_most: 32}
      iso_group: [P, M, K, N]
    then:
      limit: {fn: {at_most: 0.18}}
    because: >-
      Work of {largest_diameter:length} spins fast, and above {0.18:feed} the saddle reaches the shoulder too quickly to
      stop by hand.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: manual-lathe, start_diameter: 32, final_diameter: 28}, fires: true}
      - {job: {<<: *shaft, machine: manual-lathe, start_diameter: 33, final_diameter: 28}, fires: false}
      - {job: {<<: *shaft, machine: manual-lathe, start_diameter: 32, final_diameter: 28, shoulder: no}, fires: false}

  - id: LATHE-018
    when: {rigidity: low, family: {known: false}, inserts: {known: false}, iso_group: {not: H}}
    then:
      insist: {family: positive}
      weight: 0.2
      otherwise: A negative insert needs a large holder and pushes hard. Check that this light lathe takes it.
    because: A light lathe's tool post takes small holders, and those carry positive inserts.
    source: shop practice
    examples:
      - {job: {<<: *shaft, machine: bench-lathe}, fires: true}
      - {job: {<<: *shaft, machine: manual-lathe}, fires: false}
