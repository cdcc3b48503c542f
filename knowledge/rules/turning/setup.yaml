# Inserts, cuts and supports for slender or small work.
format: 1
features: [external, facing, boring, profiling]
jobs:
  - &bar {material: "1045", start_diameter: 22, final_diameter: 20, length: 40}
  - &disc {material: "1045", feature: facing, start_diameter: 100, final_diameter: 0, length: 1}
rules:
  - id: SETUP-001
    when:
      slenderness: {above: 3, at_most: 6}
      support: chuck
      feature: [external, profiling]
      final_diameter: {at_least: 4}
    then:
      warn: >-
        The work stands out {slenderness:.1f} diameters from the chuck. Support its end with the tailstock, or expect
        some taper.
    because: Above 3 diameters, work held only in the chuck starts to bend away from the tool.
    source: shop practice; guides put the limit at 3 to 5 diameters
    examples:
      - {job: {<<: *bar, length: 62}, fires: true}
      - {job: {<<: *bar, length: 60}, fires: false}
      - {job: {<<: *bar, length: 62, support: tailstock}, fires: false}

  - id: SETUP-004
    when: {flexible_work: true, step: finishing}
    then:
      insist: {re_mm: {at_most: 0.4}}
      weight: 0.3
      limit: {ap: {at_most: 0.5}}
      otherwise: A nose above {0.4:length} pushes this slender work away. Measure for taper, and allow a spring pass.
    because: >-
      Work {slenderness:.1f} diameters long bends away from the tool, and a small nose on a light cut pushes less.
    source: Mitsubishi Materials and ZCC-CT, notes on nose radius
    examples:
      - {job: {<<: *bar, length: 82}, fires: true}
      - {job: {<<: *bar, length: 80}, fires: false}
      - {job: {<<: *bar, length: 82, operation: roughing}, fires: false}

  - id: SETUP-005
    when: {flexible_work: true, step: [roughing, medium]}
    then:
      prefer: {re_mm: {at_most: 0.8}}
      weight: 0.2
    because: Work {slenderness:.1f} diameters long chatters under a large nose.
    source: Tungaloy, troubleshooting for turning; the figures are shop practice
    examples:
      - {job: {<<: *bar, length: 82}, fires: true}
      - {job: {<<: *bar, length: 80}, fires: false}

  - id: SETUP-028
    when: {flexible_work: true, step: [roughing, medium], start_slenderness: {above: 2}}
    then:
      limit: {ap: {at_most: {fact: largest_diameter, times: 0.06}}, fn: {at_most: 0.25}}
    because: Work {slenderness:.1f} diameters long chatters under a heavy cut, so depth and feed are kept moderate.
    source: Tungaloy, troubleshooting for turning; the figures are shop practice
    examples:
      - {job: {<<: *bar, length: 82}, fires: true}
      - {job: {<<: *bar, length: 82, start_diameter: 41}, fires: false}

  - id: SETUP-006
    when: {slenderness: {above: 6}, support: chuck, feature: [external, profiling], final_diameter: {at_least: 4}}
    then:
      warn: >-
        Do not cut this from the chuck alone. At {slenderness:.0f} diameters long the work can climb the tool or whip.
        Support its end with the tailstock, and above 10 diameters add a steady or follower rest.
    because: Bending grows with the cube of the free length, here {stickout:length}.
    source: shop practice
    examples:
      - {job: {<<: *bar, length: 122}, fires: true}
      - {job: {<<: *bar, length: 120}, fires: false}

  - id: SETUP-010
    when: {slenderness: {above: 4}, support: [chuck, tailstock], feature: [facing, boring]}
    then:
      warn: The work stands out {stickout:length} and a centre would be in the tool's way. Run its end in a steady rest.
    because: A face or a bore is cut at the free end, where the work is weakest.
    source: shop practice
    examples:
      - {job: {<<: *bar, feature: boring, start_diameter: 18, stickout: 82}, fires: true}
      - {job: {<<: *bar, feature: boring, start_diameter: 18, stickout: 80}, fires: false}

  - id: SETUP-016
    when: {largest_diameter: {at_most: 25}, feature: [external, profiling], step: [roughing, medium]}
    then:
      limit: {ap: {at_most: {fact: largest_diameter, times: 0.125}}, fn: {at_most: 0.3}}
    because: A heavy cut would bend a bar of {largest_diameter:length} or push it back into the chuck.
    source: shop practice
    examples:
      - {job: {<<: *bar, start_diameter: 25}, fires: true}
      - {job: {<<: *bar, start_diameter: 26}, fires: false}

  - id: SETUP-017
    when: {largest_diameter: {at_most: 12}, feature: [external, profiling, facing]}
    then:
      conclude: {light_cuts: true}
      limit: {fn: {at_most: 0.15}}
    because: Work of only {largest_diameter:length} needs a sharp edge and a fine feed.
    source: Kyocera, cutting conditions for small parts
    examples:
      - {job: {<<: *bar, start_diameter: 12, final_diameter: 10}, fires: true}
      - {job: {<<: *bar, start_diameter: 13, final_diameter: 10}, fires: false}

  - id: SETUP-020
    when:
      slenderness: {above: 3, at_most: 6}
      support: chuck
      feature: [external, profiling]
      final_diameter: {below: 4}
    then:
      warn: A pin of {final_diameter:length} is too thin for a centre. Turn it in short lengths, close to a collet.
    because: Above 3 diameters a pin bends away from the tool, and it has no room for a centre hole.
    source: shop practice
    examples:
      - {job: {<<: *bar, start_diameter: 5, final_diameter: 3.9, length: 15}, fires: true}
      - {job: {<<: *bar, start_diameter: 5, final_diameter: 4, length: 15}, fires: false}

  - id: SETUP-021
    when:
      step: roughing
      feature: external
      support: chuck
      slenderness: {above: 6}
      start_slenderness: {below: 3}
    then:
      warn: >-
        The work is stiff at first, and only the last passes are slender. Without support, turn it to size a short
        length at a time, starting from the free end.
    because: At {start_diameter:length} the work is still stiff, and takes a full cut.
    source: shop practice
    examples:
      - {job: {<<: *bar, start_diameter: 34, final_diameter: 10, length: 100}, fires: true}
      - {job: {<<: *bar, start_diameter: 32, final_diameter: 10, length: 100}, fires: false}

  - id: SETUP-022
    when: {bore_depth_ratio: {above: 5}, support: chuck, stickout: {known: false}}
    then:
      warn: >-
        The work is at least {length:length} long. Unless it is thick or passes into the spindle, run it in a steady
        rest.
    because: A deep bore means long work, and it is cut at the free end.
    source: shop practice
    examples:
      - {job: {<<: *bar, feature: boring, final_diameter: 24, length: 121}, fires: true}
      - {job: {<<: *bar, feature: boring, final_diameter: 24, length: 120}, fires: false}

  - id: SETUP-023
    when: {feature: boring, support: tailstock, support_given: true}
    then:
      warn: The tailstock cannot support work that is being bored. Use the chuck alone, or a steady rest.
    because: The bar enters where the centre would be.
    source: shop practice
    examples:
      - {job: {<<: *bar, feature: boring, final_diameter: 24, support: tailstock}, fires: true}
      - {job: {<<: *bar, feature: boring, final_diameter: 24}, fires: false}

  - id: SETUP-024
    when: {feature: facing, support: tailstock, support_given: true, final_diameter: {below: 6}}
    then:
      warn: The tool will hit the tailstock centre. Stop short of it, or withdraw it and use a steady rest.
    because: The cut runs in to {final_diameter:length}, where the centre is.
    source: shop practice
    examples:
      - {job: {<<: *disc, support: tailstock, final_diameter: 5}, fires: true}
      - {job: {<<: *disc, support: tailstock, final_diameter: 6}, fires: false}

  - id: SETUP-025
    when: {slenderness: {above: 2.5}, support: chuck, feature: [external, profiling], iso_group: [P, M, K, S]}
    then:
      limit: {ap: {at_most: {fact: largest_diameter, times: 0.1}}}
    because: >-
      With {stickout:length} out of the chuck, a pass deeper than a tenth of the diameter can pull the work loose.
    source: shop practice
    examples:
      - {job: {<<: *bar, length: 51}, fires: true}
      - {job: {<<: *bar, length: 50}, fires: false}

  - id: SETUP-026
    when: {feature: facing, largest_diameter: {at_most: 200}, stock: {above: 4}}
    then:
      limit: {ap: {at_most: 4}}
    because: A facing pass deeper than {4:length} pushes work of this size sideways in the chuck.
    source: shop practice
    examples:
      - {job: {<<: *disc, length: 4.1}, fires: true}
      - {job: {<<: *disc, length: 4}, fires: false}

  - id: SETUP-030
    when:
      slenderness: {above: 3}
      start_slenderness: {above: 1.5}
      support: chuck
      feature: [external, profiling]
      iso_group: [N, O]
    then:
      limit: {ap: {at_most: {fact: largest_diameter, times: 0.08}}}
    because: A soft material bends more than steel, so with {stickout:length} out of the chuck a deep pass chatters.
    source: shop practice
    examples:
      - {job: {<<: *bar, material: "6061", length: 61}, fires: true}
      - {job: {<<: *bar, material: "6061", length: 60}, fires: false}

  - id: RPM-008
    when: {largest_diameter: {above: 100, at_most: 150}, iso_group: [P, M, K, S, H]}
    then:
      limit: {rpm: {at_most: 3000}}
    because: Jaws lose their grip as the speed rises, so heavy work of {largest_diameter:length} stays below {3000:rpm}.
    source: shop practice
    examples:
      - {job: {<<: *bar, start_diameter: 101, final_diameter: 98}, fires: true}
      - {job: {<<: *bar, start_diameter: 100, final_diameter: 98}, fires: false}
