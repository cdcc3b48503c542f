# How the work is held: slenderness, whip, chuck speed and stability.
format: 1
features: all
jobs:
  - &bar {material: "1045", start_diameter: 22, final_diameter: 20, length: 40}
  - &disc {material: "1045", feature: facing, start_diameter: 100, final_diameter: 0, length: 1}
rules:
  - id: SETUP-002
    when: {slenderness: {above: 4}, support: chuck}
    then:
      conclude: {flexible_work: true}
    because: Work that stands out {slenderness:.1f} diameters from the chuck bends under the cut.
    source: shop practice
    examples:
      - {job: {<<: *bar, length: 82}, fires: true}
      - {job: {<<: *bar, length: 80}, fires: false}

  - id: SETUP-003
    when: {slenderness: {above: 8}, support: tailstock}
    then:
      conclude: {flexible_work: true}
    because: Work {slenderness:.0f} diameters long bends in the middle, even with the tailstock.
    source: shop practice
    examples:
      - {job: {<<: *bar, support: tailstock, length: 162}, fires: true}
      - {job: {<<: *bar, support: tailstock, length: 160}, fires: false}

  - id: SETUP-007
    when: {slenderness: {above: 10, at_most: 16}, support: tailstock, final_diameter: {at_least: 4}}
    then:
      warn: The work is {slenderness:.0f} diameters long and will bend in the middle. Add a steady or follower rest.
    because: Above 10 diameters the tailstock alone no longer holds the middle of the work.
    source: shop practice
    examples:
      - {job: {<<: *bar, support: tailstock, length: 202}, fires: true}
      - {job: {<<: *bar, support: tailstock, length: 200}, fires: false}

  - id: SETUP-008
    when: {slenderness: {above: 16}, support: [chuck, tailstock], final_diameter: {at_least: 4}}
    then:
      limit: {ap: {at_most: 0.5}, fn: {at_most: 0.2}}
      warn: >-
        At {slenderness:.0f} diameters long the work itself chatters, and no insert can prevent that. Fit a steady or
        follower rest.
    because: Work {slenderness:.0f} diameters long can take only the lightest cuts.
    source: shop practice
    examples:
      - {job: {<<: *bar, support: tailstock, length: 322}, fires: true}
      - {job: {<<: *bar, support: tailstock, length: 320}, fires: false}
      - {job: {<<: *bar, support: steady, length: 322}, fires: false}

  - id: SETUP-009
    when: {slenderness: {above: 16}, support: steady}
    then:
      conclude: {flexible_work: true}
      warn: Keep the cut within about 6 diameters of the steady rest, or use a follower rest.
    because: Work {slenderness:.0f} diameters long still bends between its supports.
    source: shop practice
    examples:
      - {job: {<<: *bar, support: steady, length: 322}, fires: true}
      - {job: {<<: *bar, support: steady, length: 320}, fires: false}

  - id: SETUP-011
    when: {flexible_work: true}
    then:
      conclude: {vibration_risk: true}
      prefer: {entering_angle_deg: {at_least: 90}}
      weight: 0.3
    because: An entering angle of 90 degrees or more pushes along this slender work, not across it.
    source: ZCC-CT and Mitsubishi Materials, notes on the entering angle
    examples:
      - {job: {<<: *bar, length: 82}, fires: true}
      - {job: {<<: *bar, length: 80}, fires: false}

  - id: SETUP-012
    when: {stability: poor}
    then:
      conclude: {vibration_risk: true, severe_conditions: true}
    because: The set-up is not steady, so the edge must withstand vibration.
    source: Sandvik Coromant, first choices for difficult conditions
    examples:
      - {job: {<<: *bar, stability: poor}, fires: true}
      - {job: {<<: *bar, stability: good}, fires: false}

  - id: SETUP-013
    when:
      stability: excellent
      cut: continuous
      skin: false
      vibration_risk: {known: false}
    then:
      conclude: {stable_conditions: true}
    because: A rigid set-up and a continuous cut with no skin put no shocks on the edge.
    source: Sandvik Coromant, first choices for good conditions
    examples:
      - {job: {<<: *bar, stability: excellent}, fires: true}
      - {job: {<<: *bar, stability: good}, fires: false}
      - {job: {<<: *bar, stability: excellent, skin: true}, fires: false}

  - id: SETUP-014
    when: {stability: poor, cut: continuous, skin: false}
    then:
      scale: {vc: 0.85}
    because: Speed is 15% below the catalog's, since an unsteady set-up wears the edge faster.
    source: a tool distributor's table of speed corrections (DGI Supply)
    examples:
      - {job: {<<: *bar, stability: poor}, fires: true}
      - {job: {<<: *bar, stability: good}, fires: false}
      - {job: {<<: *bar, stability: poor, cut: interrupted}, fires: false}

  - id: SETUP-015
    when: {stability: poor}
    then:
      scale: {fn: 0.9}
      limit: {ap: {at_most: 3}}
    because: >-
      To reduce the force on an unsteady set-up, feed is 10% lower, and a turning pass is at most {3:length} deep.
    source: Tungaloy, troubleshooting for turning; the figures are shop practice
    examples:
      - {job: {<<: *bar, stability: poor}, fires: true}
      - {job: {<<: *bar, stability: good}, fires: false}

  - id: RPM-001
    when: {slenderness: {above: 6}, support: chuck}
    then:
      limit: {rpm: {at_most: {fact: whip_rpm, times: 0.25}}}
    because: The free end would whip near {whip_rpm:rpm}, so the spindle stays below a quarter of that.
    source: first bending speed of a round cantilever; the margin is shop practice
    examples:
      - {job: {<<: *bar, length: 122}, fires: true}
      - {job: {<<: *bar, length: 120}, fires: false}

  - id: RPM-002
    when: {slenderness: {above: 10}, support: [tailstock, steady]}
    then:
      limit: {rpm: {at_most: {fact: whip_rpm, times: 0.4}}}
    because: The shaft would whip near {whip_rpm:rpm}, so the spindle stays well below that.
    source: first bending speed of a round shaft between supports; the margin is shop practice
    examples:
      - {job: {<<: *bar, support: tailstock, length: 202}, fires: true}
      - {job: {<<: *bar, support: tailstock, length: 200}, fires: false}

  - id: RPM-003
    when: {largest_diameter: {above: 150, at_most: 250}}
    then:
      limit: {rpm: {at_most: 2500}}
    because: >-
      A chuck that holds {largest_diameter:length} loses its grip at high speed, so the spindle stays within {2500:rpm}.
    source: shop practice; the rating on the chuck comes first
    examples:
      - {job: {<<: *disc, start_diameter: 151}, fires: true}
      - {job: {<<: *disc, start_diameter: 150}, fires: false}

  - id: RPM-004
    when: {largest_diameter: {above: 250, at_most: 400}}
    then:
      limit: {rpm: {at_most: 1400}}
    because: >-
      A chuck that holds {largest_diameter:length} loses its grip at high speed, so the spindle stays within {1400:rpm}.
    source: shop practice; the rating on the chuck comes first
    examples:
      - {job: {<<: *disc, start_diameter: 251}, fires: true}
      - {job: {<<: *disc, start_diameter: 250}, fires: false}

  - id: RPM-005
    when: {largest_diameter: {above: 400}}
    then:
      limit: {rpm: {at_most: 600}}
      warn: Check the chuck's rated speed and the balance of the work before spinning {largest_diameter:length}.
    because: Work of {largest_diameter:length} is too heavy to spin fast, so the spindle stays within {600:rpm}.
    source: shop practice; the rating on the chuck comes first
    examples:
      - {job: {<<: *disc, start_diameter: 401}, fires: true}
      - {job: {<<: *disc, start_diameter: 400}, fires: false}

  - id: RPM-006
    when: {largest_diameter: {above: 100}, cut: heavily-interrupted}
    then:
      limit: {rpm: {at_most: 1000}}
    because: >-
      Work of {largest_diameter:length} with a heavily interrupted surface is seldom balanced, so the spindle stays
      within {1000:rpm}.
    source: shop practice
    examples:
      - {job: {<<: *disc, cut: heavily-interrupted, start_diameter: 101}, fires: true}
      - {job: {<<: *disc, cut: heavily-interrupted, start_diameter: 100}, fires: false}

  - id: RPM-007
    when: {slenderness: {above: 5}, stickout: {above: 100}, support: chuck}
    then:
      limit: {rpm: {at_most: 2000}}
    because: Any run-out grows along {stickout:length} of unsupported work, so the spindle stays within {2000:rpm}.
    source: shop practice
    examples:
      - {job: {<<: *bar, length: 102}, fires: true}
      - {job: {<<: *bar, length: 100}, fires: false}

  - id: SETUP-018
    when: {slenderness: {above: 20}, support: chuck, support_given: true, feature: {not: boring}}
    then:
      refuse:
        key: support
        text: >-
          Work {slenderness:.0f} diameters long cannot be cut from the chuck alone: it climbs the tool or whips. Set
          support to steady, or cut it in short lengths close to the chuck.
    because: Above 20 diameters even the lightest cut bends the work by more than its depth.
    source: shop practice
    examples:
      - {job: {<<: *bar, length: 402, support: chuck}, fires: true}
      - {job: {<<: *bar, length: 400, support: chuck}, fires: false}
      - {job: {<<: *bar, length: 402}, fires: false}

  - id: SETUP-019
    when:
      slenderness: {above: 20}
      support: chuck
      support_given: false
      feature: {not: boring}
      final_diameter: {at_least: 4}
    then:
      warn: >-
        Do not run this plan yet: the job does not say what supports the work. Set support to steady, and
        plan again.
    because: Work {slenderness:.0f} diameters long is never cut from the chuck alone.
    source: shop practice
    examples:
      - {job: {<<: *bar, length: 402}, fires: true}
      - {job: {<<: *bar, length: 400}, fires: false}
