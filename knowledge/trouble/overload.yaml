# Too much force for the motor or for the jaws. The remedies are model-labelled shop practice.
format: 1
features: all
jobs:
  - &shaft {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}
rules:
  - id: OVERLOAD-001
    when: {symptom: overload}
    then:
      remedy:
        do: If the work moved, stop. Grip more of it in clean jaws, seat it on a step or a stop, and give grip.
        priority: 95
    because: Work that has slipped once can leave the chuck, and a stated grip limits the force of the plan.
    source: shop practice
    examples:
      - {symptom: overload, job: *shaft, fires: true}
      - {symptom: burr, job: *shaft, fires: false}

  - id: OVERLOAD-002
    when: {symptom: overload}
    then:
      remedy:
        do: Lower the feed, or take a shallower or narrower cut.
        priority: 85
        change: {fn: 0.65}
    because: Force and power fall with the area of the chip.
    source: the formulas for force and power
    examples:
      - {symptom: overload, job: *shaft, fires: true}
      - {symptom: burr, job: *shaft, fires: false}

  - id: OVERLOAD-003
    when: {symptom: overload}
    then:
      remedy:
        do: If the spindle slows, use a lower gear or belt step, and give the lathe's real power and max_torque.
        priority: 75
    because: A motor that is slowed by its control keeps its torque, and so gives only a part of its power.
    source: shop practice
    examples:
      - {symptom: overload, job: *shaft, fires: true}
      - {symptom: burr, job: *shaft, fires: false}
