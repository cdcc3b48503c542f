# The figures behind the search's physics and costs. A shop's own knowledge/cutting.yaml need hold only what it changes.
format: 1

# Source: the makers' speed factors for tool life agree on an exponent of 0.25 for carbide, from 15 minutes.
# The other exponents are the low end of textbook values (Groover), and the rest is shop practice.
life:
  base_min: 15
  exponents: {carbide: 0.25, cermet: 0.25, ceramic: 0.4, cbn: 0.35, pcd: 0.35, hss: 0.125}
  choices_min: [10, 15, 20, 30, 45, 60]   # the lives that the search tries
  shortest_min: 5                         # a spindle too fast even for this life cannot do the job
  longest_min: 120                        # Taylor's law is not trusted beyond this
  # Life falls with depth to this power, from the depth that the catalog's speeds are taken to be for. Source: between
  # 0.51 and 0.69 in the carbide cuts of Chinchanikar and Choudhury (2013), and 0.06 in one series with CBN.
  depth_exponent: 0.4
  base_ap_mm: {P: 2.5, M: 2.5, K: 2.5, N: 2.5, S: 1.5, H: 0.25, O: 2.5}
  most_gain_when_light: 1.6
  times_in_plastic: 8                     # heat limits a plastic's speed long before wear does. Source: shop practice

# m/min that carbide and cermet never exceed. Source: near the top of Sandvik Coromant's speed tables for each group.
fastest_carbide: {P: 650, M: 380, K: 550, N: 2500, S: 200, H: 90, O: 600}
# The same for HSS. Source: near the top of the handbook tables for each group.
fastest_hss: {P: 70, M: 35, K: 45, N: 250, S: 25, H: 8, O: 250}

# By material family: [floor speed in m/min, Ra of a clean cut in um, Ra added by tearing at a crawl in um].
# Below the floor speed metal builds up on the edge, so a lathe short of power takes lighter cuts and not slower ones.
# Source: model-labelled from shop practice. The steels follow cuts measured by Kulkarni (2012), which show a floor of
# 0.5 to 0.7 um in AISI 4140; hard turning reaches 0.2 to 0.4 um.
families:
  low-carbon-steel:       [80, 0.5, 3.5]
  free-cutting-steel:     [55, 0.4, 1.5]
  carbon-steel:           [70, 0.45, 3.0]
  alloy-steel:            [65, 0.45, 2.6]
  tool-steel:             [50, 0.35, 2.0]
  manganese-steel:        [20, 0.45, 1.5]
  ferritic-stainless:     [60, 0.4, 2.0]
  ph-stainless:           [45, 0.35, 1.5]
  austenitic-stainless:   [55, 0.35, 1.8]
  duplex-stainless:       [45, 0.35, 1.8]
  grey-iron:              [45, 0.6, 0.5]
  ductile-iron:           [55, 0.5, 1.4]
  malleable-iron:         [55, 0.5, 1.4]
  aluminium:              [80, 0.2, 1.4]
  high-silicon-aluminium: [80, 0.35, 1.0]
  magnesium:              [60, 0.2, 0.5]
  zinc:                   [50, 0.25, 0.8]
  brass:                  [40, 0.2, 0.4]
  bronze:                 [45, 0.3, 0.8]
  copper:                 [70, 0.35, 1.8]
  titanium:               [20, 0.3, 0.8]
  iron-superalloy:        [15, 0.35, 1.0]
  nickel-superalloy:      [12, 0.35, 1.0]
  cobalt-superalloy:      [10, 0.35, 1.0]
  refractory-metal:       [25, 0.5, 1.2]
  hardened-steel:         [50, 0.2, 0.3]
  chilled-iron:           [30, 0.35, 0.4]
  # Plastics build no edge, so their floor is low. The soft ones leave a rougher surface.
  acetal:                 [15, 0.3, 0.2]
  nylon:                  [15, 0.5, 0.2]
  acrylic:                [15, 0.25, 0.2]
  polycarbonate:          [15, 0.35, 0.2]
  polyethylene:           [15, 0.7, 0.2]
  ptfe:                   [15, 0.6, 0.2]
  peek:                   [15, 0.3, 0.2]
  pvc:                    [15, 0.4, 0.2]
  abs:                    [15, 0.45, 0.2]
  pet:                    [15, 0.3, 0.2]

# The floor speed is this share of the above for HSS, which is ground keen and runs slowly by nature, and for a sharp
# edge with fluid in ISO N. Source: model-labelled from shop practice.
floor_speed_share: {hss: 0.25, sharp_and_wet: 0.2}

# The makers' kc1 overstates the force in hard steel, whose chip is softened by its own heat. From each hardness in HV
# to the next, kc1 counts by these shares. Source: set from forces measured at 35 and 45 HRC (Chinchanikar and
# Choudhury), 50 HRC (Aouici) and 60 HRC (Bartarya and Choudhury).
hard_steel: {hv: [345, 445, 513, 700], kc1_share: [1, 0.82, 0.77, 0.58]}

finish:
  margin: 1.25        # feed marks plus floor, times this, must meet ra_max. Source: Groover adds 25% for steel
  wiper_credit: 3     # a wiper divides the feed marks by this. Source: Kyocera claims 4 (twice the feed)
  unstated_ra_um: 6.3 # what the finish term is measured against where no Ra is asked for

# Source: shop practice; three quarters of the edge is Seco's figure.
limits:
  edge_share: 0.75
  least_fn_mm_rev: 0.03     # even below an insert's window, since a thinner chip only rubs
  least_ap_mm: 0.05
  most_feed_over_predicted: 1.25
  least_speed_share: 0.6    # of the usual speed: a lathe short of power takes more passes before it runs slower
  below_window_score: 0.6   # what is left of the score of a step below its window

# Stock that roughing may leave, mm. Each mm costs the finishing step this share of its score, as light cuts hold size.
# Source: shop practice.
allowances_mm: [0.15, 0.3, 0.4, 0.6, 0.8]
score_lost_per_mm_of_allowance: 0.12

# Cuts are lightened, as far as the insert allows, until the work or the boring bar bends no more than this.
# Source: shop practice, and beam theory for the supports.
bending:
  radial_share: 0.4                        # of the cutting force
  radial_times_when_hard: 1.8              # in ISO H; a cut shallower than the nose radius raises it too
  most_radial_share: 1.5
  wall_share: 0.25                         # a thin wall rings easily, so it may bend only this share of most_mm
  most_mm: {roughing: 0.12, medium: 0.08, finishing: 0.03}
  lightest_chip_mm2: 0.06                  # times kc1: a force below this would rub, so bending asks for no less
  stress_share: 0.4                        # of the tensile strength
  mpa_per_hv: 3.2                          # where the tensile strength is not known
  stiffening: {chuck: 1, tailstock: 16, steady: 128}  # a beam on two supports; a steady halves its span
  lever_share: {chuck: 1, tailstock: 0.25, steady: 0.125}
  bar_modulus_gpa: {steel: 210, carbide: 580, damped: 400}

# A finishing pass that follows roughing: its most force in N by the lathe's rigidity, and its most share of the force
# that the spindle can drive. Source: model-labelled from shop practice.
finishing_force: {low: 130, medium: 450, high: 800, share_of_spindle: 0.4}

# What three jaws hold, for a job that states its grip. Source: model-labelled; hand chucks and power chucks vary widely.
jaws:
  n_per_mm: 600            # force of one jaw for each mm of grip
  most_n: 30000
  full_force_mpa: 300      # a weaker material is gripped more lightly, in proportion
  solid_wall_share: 0.15   # a wall under this share of the diameter is too, in proportion
  least_wall_share: 0.3    # but soft jaws keep at least this share of the force
  friction: 0.3
  safety: 2

# What moves the final diameter, for a job with a tolerance. Lengths are mm on the diameter.
# Source: model-labelled from shop practice. None of it was checked against measured parts.
size:
  lathe_mm:                # setting, backlash and measuring, once a trial cut has been measured
    cnc: {high: 0.006, medium: 0.008, low: 0.014}
    manual: {high: 0.012, medium: 0.01, low: 0.015}
  lathe_mm_per_kn: {high: 0.015, medium: 0.04, low: 0.15}   # how far slide, tool and spindle give way
  unsteady_times: 2        # that, with poor stability
  left_after_measuring: 0.25
  wear_mm_per_edge: 0.04   # 0.2 mm of flank wear at 6 degrees of clearance, on both sides
  warming_k: 4
  growth_per_k: {P: 0.000012, M: 0.000016, K: 0.000011, N: 0.000021, S: 0.000012, H: 0.000012, O: 0.0001}
  rubbing_below_mm: 0.05   # a shallower pass may rub instead of cutting
  rubbing_mm: 0.015
  lightest_share: 0.6      # of the lightest chip under `bending`
  least_cut_share: 0.3     # of the tolerance, left to the cut however much the lathe uses
  score_if_missed: 0.7
  finest_it_grade: 6
  measure_below_mm: 0.1    # a narrower tolerance needs a trial cut
  most_parts_unmeasured: 20
  grinding_stock_mm: 0.25
  largest_reamer_mm: 25

# A first pass this deep gets well under a cast or forged skin, and one under least_mm does not.
# Source: Mitsubishi Materials gives the advice; the depths are shop practice.
skin: {ap_mm: 1.5, least_mm: 1}

# Minutes out of the cut. Source: shop practice.
handling_min:
  cnc: {pass: 0.04, tool: 0.05, edge: 1.5}
  manual: {pass: 0.25, tool: 0.4, edge: 1.5}

# Price of an edge against carbide. The job's edge_cost is for CBN in ISO H and for carbide elsewhere.
# Source: model-labelled from list prices.
edge_prices: {carbide: 1, cermet: 1.1, ceramic: 2, cbn: 7, pcd: 12, hss: 0.5}

# The plain cut that time and cost are scored against. It sets the scale of a score, never a cutting value.
reference:
  ap_mm: {roughing: 3, medium: 2, finishing: 0.5}
  fn_mm_rev: {roughing: 0.3, medium: 0.25, finishing: 0.14}
  vc_m_min: {P: 250, M: 160, K: 220, N: 800, S: 45, H: 130, O: 200}
  slowest_times: 3         # past this many times its time, a gain in finish, power or rpm no longer pays
  grade_range: 20          # width of an ISO 513 range that scores 1 for grade fit
  unknown_grade_range: 30

# A runner-up is chosen as if it scored this much less for each better plan with its grade, or with its geometry.
variety: {same_grade: 0.75, same_geometry: 0.92}

# Tie-breaks: a smaller insert costs less, and a published row is better known than a derived one.
score_lost: {per_mm_of_ic: 0.001, if_derived: 0.01}
