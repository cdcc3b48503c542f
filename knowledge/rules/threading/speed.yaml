# One rpm serves every pass. The lead ties the carriage to it, so the axis or the operator's hand often sets the limit.
format: 1
features: [threading]
jobs:
  - &bolt {material: "1045", feature: threading, thread: M20, length: 25}
  - &by_hand {material: "1045", feature: threading, thread: M20, length: 25, machine: manual-lathe}
rules:
  - id: THREAD-001
    when: {manual: false, rigidity: high}
    then:
      limit: {rpm: {at_most: {fact: lead_rpm, times: 4}}}
    because: The axis must keep step with the spindle, and this lathe is taken to do so up to {4:speed}.
    source: shop practice; the control's manual has the true figure
    examples:
      - {job: *bolt, fires: true}
      - {job: *by_hand, fires: false}

  - id: THREAD-002
    when: {manual: false, rigidity: [low, medium]}
    then:
      limit: {rpm: {at_most: {fact: lead_rpm, times: 2.5}}}
    because: The axis must keep step with the spindle, and a light lathe is taken to do so up to {2.5:speed}.
    source: shop practice; the control's manual has the true figure
    examples:
      - {job: {<<: *bolt, machine: small-cnc-lathe}, fires: true}
      - {job: *bolt, fires: false}

  - id: THREAD-003
    when: {manual: true, shoulder: true, slowest_carriage: {at_most: 0.25}}
    then:
      limit: {rpm: {at_most: {fact: lead_rpm, times: 0.25}}}
      warn: Mark where the thread ends, and wind the tool out as you stop. A relief groove gives room for that.
    because: >-
      To leave time to stop at the shoulder by hand, the carriage moves at most {4.2:length} a second. With a free
      run-out, set shoulder to no.
    source: shop practice; a quarter of a second to react then takes 1 mm
    examples:
      - {job: *by_hand, fires: true}
      - {job: {<<: *by_hand, shoulder: false}, fires: false}

  - id: THREAD-004
    when: {manual: true, shoulder: false, slowest_carriage: {at_most: 0.6}}
    then:
      limit: {rpm: {at_most: {fact: lead_rpm, times: 0.6}}}
    because: To leave time to work the half nuts, the carriage moves at most {10:length} a second.
    source: shop practice
    examples:
      - {job: {<<: *by_hand, shoulder: false}, fires: true}
      - {job: *by_hand, fires: false}

  - id: THREAD-005
    when: {manual: true, shoulder: true, slowest_carriage: {above: 0.25}}
    then:
      conclude: {too_fast_by_hand: true}
    because: Even at {lowest_rpm:rpm} the carriage moves too fast to stop at a shoulder.
    source: shop practice
    examples:
      - {job: {<<: *by_hand, machine: mini-lathe, thread: M24}, fires: true}
      - {job: {<<: *by_hand, machine: mini-lathe}, fires: false}

  - id: THREAD-006
    when: {manual: true, shoulder: false, slowest_carriage: {above: 0.6}}
    then:
      conclude: {too_fast_by_hand: true}
    because: Even at {lowest_rpm:rpm} the carriage moves too fast to work the half nuts.
    source: shop practice
    examples:
      - {job: {<<: *by_hand, shoulder: false, thread: Tr40x21(P7)}, fires: true}
      - {job: {<<: *by_hand, shoulder: false, thread: Tr40x14(P7)}, fires: false}

  - id: THREAD-007
    when: {too_fast_by_hand: true}
    then:
      limit: {rpm: {at_most: {fact: lowest_rpm}}}
      warn: >-
        Even at {lowest_rpm:rpm} the carriage is too fast to stop in time. Switch off early with the half nuts closed,
        and turn the chuck by hand for the last turns.
    because: A lead of {lead:length} is cut at the lowest speed that the spindle has.
    source: shop practice
    examples:
      - {job: {<<: *by_hand, machine: mini-lathe, thread: M24}, fires: true}
      - {job: *by_hand, fires: false}

  - id: THREAD-008
    when: {manual: true}
    then:
      limit: {rpm: {at_most: 400}}
    because: Above {400:rpm} the half nuts are hard to close on the right mark.
    source: shop practice
    examples:
      - {job: *by_hand, fires: true}
      - {job: *bolt, fires: false}

  - id: THREAD-009
    when: {superalloy: true}
    then:
      limit: {vc: {at_most: 35}}
    because: The narrow tip cannot shed the heat of {material}, so the speed is at most {35:speed}.
    source: Mitsubishi Materials gives 20-40 m/min for VP15TF; Seco gives 15-20 for CP500
    examples:
      - {job: {<<: *bolt, material: Inconel 625}, fires: true}
      - {job: *bolt, fires: false}

  - id: THREAD-010
    when: {side: internal}
    then:
      scale: {vc: 0.85}
    because: Inside a bore chips and heat leave slowly, so the speed is 15% lower.
    source: shop practice
    examples:
      - {job: {<<: *bolt, side: internal}, fires: true}
      - {job: *bolt, fires: false}

  - id: THREAD-011
    when: {thread_form: [acme, trapezoidal]}
    then:
      scale: {vc: 0.75}
    because: The wide tip cuts on three sides at once, so the speed is 25% lower.
    source: shop practice
    examples:
      - {job: {<<: *bolt, thread: Tr20x4}, fires: true}
      - {job: *bolt, fires: false}
