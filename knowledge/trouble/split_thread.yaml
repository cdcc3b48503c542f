# Only a thread has this symptom, so its remedies need no job. They are model-labelled shop practice.
format: 1
features: all
jobs:
  - &bolt {material: "1045", feature: threading, thread: M20, length: 25}
rules:
  - id: THREADING-021
    when: {symptom: split-thread}
    then:
      remedy:
        do: By hand, keep the half nuts closed and reverse, or close them on the same mark of the dial.
        priority: 94
    because: Any other mark may start a new groove, and no mark is right for a pitch in the other unit.
    source: shop practice
    examples:
      - {symptom: split-thread, job: {<<: *bolt, machine: manual-lathe}, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-022
    when: {symptom: split-thread}
    then:
      remedy:
        do: On a CNC, keep one rpm for all passes, with the overrides at 100%, and start farther from the face.
        priority: 94
    because: The axis lags the spindle by more at a higher rpm, and needs room to fall into step.
    source: shop practice
    examples:
      - {symptom: split-thread, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}

  - id: THREADING-023
    when: {symptom: split-thread}
    then:
      remedy:
        do: Check that neither the work nor the tool has slipped.
        priority: 80
    because: Work that turns in the jaws takes its groove with it.
    source: shop practice
    examples:
      - {symptom: split-thread, job: *bolt, fires: true}
      - {symptom: burr, job: *bolt, fires: false}
