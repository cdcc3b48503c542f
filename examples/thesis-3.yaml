# Solarte Pardo (2018), third example: finishing. docs/papers.md compares the answers.
name: Thesis example 3
material: P1.2.Z.AN
hardness: 180
operation: finishing
final_diameter: 40
length: 50
ra_max: 3
power: 15
efficiency: 1
max_rpm: 6000
kc: 600
tool_life: 15
snap_threshold: 20
objective: {finish: 1, snap: 1, grade_fit: 5}
