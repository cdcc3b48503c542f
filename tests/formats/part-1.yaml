format: 1
name: Pivot pin
material: 4140
quantity: 200
stock: {diameter: 40}          # bar, parted off
outside:                       # from the free end towards the chuck
  - {length: 20, thread: M16x2, chamfer: 1.5}
  - {length: 4, diameter: 13}
  - {length: 30, diameter: 25 h7, ra_max: 0.8}
  - {length: 10, diameter: 25, to_diameter: 35}
  - {length: 15, diameter: 35}
inside:                        # from the same end; the rest is solid
  - {length: 12, diameter: 8 H8}
