# Solarte Pardo (2018), second example: roughing in the least time. docs/papers.md compares the answers.
name: Thesis example 2
material: P1.2.Z.AN
hardness: 250
operation: roughing
start_diameter: 100
final_diameter: 40
length: 100
power: 10
efficiency: 1
max_rpm: 3000
kc: 725
tool_life: 15
snap_threshold: 10
objective: {power: 0.5, time: 10, snap: 1, rpm: 1, grade_fit: 5}
