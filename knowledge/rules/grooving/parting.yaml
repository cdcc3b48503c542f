# Parting off: support, centre height and the cap on rpm.
format: 1
features: [parting]
jobs:
  - &bar {material: "1045", feature: parting, start_diameter: 30}
  - &groove {material: "1045", feature: grooving, start_diameter: 40, final_diameter: 34, width: 3}
rules:
  - id: PART-001
    when: {support: tailstock}
    then:
      refuse:
        key: support
        text: >-
          Never part off against a tailstock: the piece closes on the blade and breaks it. Withdraw the centre and set
          support to chuck or steady, or cut a groove and saw the rest.
    because: A piece that is held at both ends pinches the blade as it comes free.
    source: shop practice
    examples:
      - {job: {<<: *bar, support: tailstock}, fires: true}
      - {job: {<<: *bar, support: steady}, fires: false}

  - id: PART-002
    when: {feature: parting}
    then:
      warn: Set the edge on centre height, within {0.1:length}, and the blade square to the axis.
    because: A low edge is dragged under the work, and a high one rubs and breaks.
    source: ZCC-CT catalog 2019, p. 460; Ingersoll catalog 2011, p. 1347
    examples:
      - {job: *bar, fires: true}
      - {job: *groove, fires: false}

  - id: PART-003
    when: {start_diameter: {at_most: 32}, manual: false}
    then:
      limit: {rpm: {at_most: 3000}}
    because: The piece is thrown as it comes free, so the spindle stays within {3000:rpm}.
    source: shop practice
    examples:
      - {job: *bar, fires: true}
      - {job: {<<: *bar, start_diameter: 40}, fires: false}

  - id: PART-004
    when: {start_diameter: {above: 32, at_most: 65}, manual: false}
    then:
      limit: {rpm: {at_most: 2000}}
    because: A piece of {start_diameter:length} is thrown hard as it comes free, so the spindle stays within {2000:rpm}.
    source: shop practice
    examples:
      - {job: {<<: *bar, start_diameter: 40}, fires: true}
      - {job: *bar, fires: false}

  - id: PART-005
    when: {start_diameter: {above: 65}}
    then:
      limit: {rpm: {at_most: 800}}
      warn: >-
        A piece of {start_diameter:length} is heavy. Catch it with a tray, or stop short of the centre and saw the rest.
    because: A heavy piece is dangerous as it comes free, so the spindle stays within {800:rpm}.
    source: shop practice
    examples:
      - {job: {<<: *bar, start_diameter: 80}, fires: true}
      - {job: *bar, fires: false}

  - id: PART-006
    when: {manual: true}
    then:
      limit: {rpm: {at_most: 1000}}
      warn: Lock the carriage, and never catch the piece by hand.
    because: On an open lathe the piece is thrown as it comes free, so the spindle stays within {1000:rpm}.
    source: shop practice
    examples:
      - {job: {<<: *bar, machine: manual-lathe}, fires: true}
      - {job: *bar, fires: false}

  - id: PART-007
    when: {tube: true, stock: {below: 2}}
    then:
      limit: {fn: {at_most: 0.06}}
      warn: The wall is only {stock:length}, and may collapse or grab the blade. Grip it in a collet, or fit a plug.
    because: A thin tube springs away from the blade, so the feed is at most {0.06:feed}.
    source: shop practice
    examples:
      - {job: {<<: *bar, final_diameter: 28}, fires: true}
      - {job: {<<: *bar, final_diameter: 20}, fires: false}

  - id: PART-008
    when: {support: steady}
    then:
      warn: Part off beyond the steady rest, never between it and the chuck.
    because: A piece that runs in the steady rest pinches the blade as it comes free.
    source: shop practice
    examples:
      - {job: {<<: *bar, support: steady}, fires: true}
      - {job: *bar, fires: false}

  - id: PART-009
    when: {slenderness: {above: 3}, chuck_distance_ratio: {at_most: 2}}
    then:
      limit: {rpm: {at_most: 800}}
      warn: >-
        The long piece will whip as the neck thins. Stop short of the centre and saw it, or let it run in a loose guide.
    because: A long piece hangs on a thin neck at the end of the cut, so the spindle stays within {800:rpm}.
    source: shop practice
    examples:
      - {job: {<<: *bar, stickout: 120, length: 100}, fires: true}
      - {job: {<<: *bar, stickout: 60, length: 40}, fires: false}
