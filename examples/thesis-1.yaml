# Solarte Pardo (2018), first example: roughing for the least power. docs/papers.md compares the answers.
name: Thesis example 1
material: P1.2.Z.AN
hardness: 180
operation: roughing
start_diameter: 50
final_diameter: 40
length: 100
power: 10
efficiency: 1
max_rpm: 3000
kc: 600
tool_life: 15
snap_threshold: 10
objective: {power: 100, time: 0.5, snap: 1, rpm: 1, grade_fit: 5}
