# Machine profiles. Each stands for a class of lathe, not for one maker's model: give your own lathe's figures in the
# job, or keep them in a shop's knowledge/machines.yaml, where an entry need hold only what it changes.
#
# power         at the motor            max_torque    at the spindle, in the lowest gear
# efficiency    the share of the power that reaches the cut
# manual        worked by hand          constant_rpm  cannot hold a constant surface speed
# largest_bar   the thickest boring bar that the toolpost or turret holds
# shank         the largest square tool shank that it holds
# like          another profile, which supplies every key that is left out
format: 1
machines:
  mini-lathe:
    description: Hobby lathe of about 180 mm (7 in) swing, with a variable-speed motor
    power: 350 W
    max_torque: 6 N m
    min_rpm: 100
    max_rpm: 2500
    efficiency: 0.7
    rigidity: low
    manual: yes
    constant_rpm: yes
    largest_bar: 12 mm
    shank: 10 mm
    swing: 180 mm
    source: shop practice, typical of the class
  bench-lathe:
    description: Bench lathe of about 250 mm (10 in) swing, with a variable-speed motor
    power: 750 W
    max_torque: 25 N m
    min_rpm: 50
    max_rpm: 2000
    efficiency: 0.7
    rigidity: low
    manual: yes
    constant_rpm: yes
    largest_bar: 16 mm
    shank: 12 mm
    swing: 250 mm
    source: shop practice, typical of the class
  toolroom-lathe:
    description: Precision manual lathe of about 300 mm (12 in) swing, with a stepless drive
    power: 2.2 kW
    max_torque: 100 N m
    min_rpm: 40
    max_rpm: 3000
    efficiency: 0.75
    rigidity: medium
    manual: yes
    constant_rpm: yes
    largest_bar: 25 mm
    shank: 16 mm
    swing: 300 mm
    source: shop practice, typical of the class
  manual-lathe:
    description: Geared-head centre lathe of about 360 mm (14 in) swing
    power: 4 kW
    max_torque: 400 N m
    spindle_speeds: [40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000]
    efficiency: 0.75
    rigidity: medium
    manual: yes
    constant_rpm: yes
    largest_bar: 32 mm
    shank: 20 mm
    swing: 360 mm
    source: shop practice, typical of the class; the steps are the R10 preferred numbers
  heavy-manual-lathe:
    description: Geared-head centre lathe of about 560 mm (22 in) swing
    power: 11 kW
    max_torque: 1800 N m
    spindle_speeds: [20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250]
    efficiency: 0.75
    rigidity: high
    manual: yes
    constant_rpm: yes
    largest_bar: 50 mm
    shank: 32 mm
    swing: 560 mm
    source: shop practice, typical of the class; the steps are the R10 preferred numbers
  small-cnc-lathe:
    description: Light CNC lathe with a 150 mm (6 in) chuck or collets
    power: 5.5 kW
    max_torque: 70 N m
    min_rpm: 30
    max_rpm: 6000
    efficiency: 0.8
    rigidity: medium
    manual: no
    constant_rpm: no
    largest_bar: 25 mm
    shank: 20 mm
    swing: 300 mm
    source: shop practice, typical of the class
  cnc-lathe:
    description: Slant-bed turning centre with a 200 to 250 mm (8 to 10 in) chuck
    power: 15 kW
    max_torque: 300 N m
    min_rpm: 20
    max_rpm: 4000
    efficiency: 0.8
    rigidity: high
    manual: no
    constant_rpm: no
    largest_bar: 50 mm
    shank: 25 mm
    swing: 550 mm
    source: shop practice, typical of the class
  heavy-cnc-lathe:
    description: Geared turning centre with a chuck of 380 mm (15 in) or more
    power: 37 kW
    max_torque: 2500 N m
    min_rpm: 10
    max_rpm: 2000
    efficiency: 0.8
    rigidity: high
    manual: no
    constant_rpm: no
    largest_bar: 100 mm
    shank: 32 mm
    swing: 900 mm
    source: shop practice, typical of the class
