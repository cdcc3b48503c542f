# The symptoms that `expert troubleshoot` knows. Their remedies are the rules in trouble/.
# Source: the guides to tool wear of Sumitomo, Tungaloy and Mitsubishi Materials; the other words are shop usage.
format: 1
symptoms:
  flank-wear:
    looks_like: An even, bright band worn along the face below the edge, sooner than it should be. Sizes drift.
    words: [flank, wear, rapid wear, fast wear, short life, short tool life, dull edge, abrasion, wears out, worn,
      goes dull, blunt, not lasting, burns up, burnt, dull after, dulls quickly, sparks, blue chips,
      smoke, smoking, burning, glowing, too hot, overheats, work hardening, not cutting, rubs]
  crater:
    looks_like: A hollow worn in the top of the insert, just behind the edge.
    words: [crater wear, cratering, craters]
  notch:
    looks_like: A groove in the edge just where the work's outer surface meets it.
    words: [notching, notch wear, depth of cut notch, depth line notch]
  chipping:
    looks_like: Small flakes broken out of the edge.
    words: [chipped, chipped edge, edge chipping, frittering, flaking, edge chips, insert chips, tip chips]
  breakage:
    looks_like: The corner or the whole insert breaks.
    words: [broken, broken insert, breaking, insert breakage, fracture, broke, snapped, snaps, shattered,
      insert breaks, tool breaks, cracked insert, cracked in half]
  thermal-cracks:
    looks_like: Fine cracks at right angles to the edge, like the teeth of a comb.
    words: [thermal cracking, thermal crack, cracks, comb cracks, heat cracks]
  sagging-nose:
    looks_like: The nose is pressed down or bulges, without a break.
    words: [plastic deformation, deformation, sagging, nose sag, sag, melted tip, melting]
  built-up-edge:
    looks_like: Work metal welded onto the edge, and a torn, dull surface.
    words: [bue, build-up, buildup on the edge, welding, galling, sticking, sticks to insert,
      sticks to tool, stuck, gummy, pick-up]
  chatter:
    looks_like: Ringing or squealing, and a regular pattern of waves on the work.
    words: [chattering, vibration, squeal, squealing, screech, screeching, ringing, rings, vibrates,
      screams, sings, howls, judder, shakes, noise, chatter marks, harmonics, squeak, herringbone, singing,
      whine, hums]
  long-chips:
    looks_like: Ribbons or tangles that wrap round the work and the tool.
    words: [stringy chips, birds nest, bird's nest, bird nesting, chip control, ribbons, long swarf, chips not breaking,
      stringy, stringers, strings, tangles, wraps, nest, rats nest, swarf not breaking, long chip, chips wrap,
      wrapping, chips packing, chips clog, flutes clog, swarf packing]
  poor-finish:
    looks_like: A surface that is rougher than asked for, with feed marks, tears or scratches.
    words: [finish, bad finish, rough finish, surface finish, poor surface finish, rough surface, roughness, tearing,
      torn, tears, rough, scratches, feed marks, dull surface, smearing, furry, fuzzy, cloudy, ugly,
      record groove, gramophone, spiral, looks like a thread, lines, grooves in surface, ragged, gouged surface]
  taper:
    looks_like: The diameter changes steadily along the cut, or is largest in the middle.
    words: [tapered, cone, conical, bell mouth, bellmouth, barrel, barrelled, not parallel, bigger one end, larger one end,
      smaller one end, bigger tailstock end, smaller tailstock end, bigger free end, bigger chuck end, thicker middle,
      fatter middle, bigger middle, dished, concave face, convex face, face not flat]
  wrong-size:
    looks_like: The diameter comes out over or under size, or changes from part to part.
    words: [size, undersize, oversize, undersized, oversized, under size, over size, too big, too small, too large,
      out of tolerance, size drift, drifting, not holding size, not holding tolerance, wrong diameter, off size,
      wanders, walks, off centre hole, nut not go, nut not fit, too tight, too loose, gauge not go]
  out-of-round:
    looks_like: The work measures differently as it is turned, often with a lobe for each jaw.
    words: [oval, ovality, lobed, lobing, not round, egg shaped, triangular, roundness, distortion, springs out of round]
  burr:
    looks_like: A sharp fin of metal where the tool leaves the work.
    words: [burrs, burring, bur, sharp edges, rollover, rag, fin, breakout, ragged edge, pip, nub]
  waviness:
    looks_like: Slow, even bands or ripples along the work, much wider than the feed marks, with no ringing.
    words: [wavy, waves, ripples, rippled, banding, bands, stripes, barber pole, moire, wood grain, wavy finish,
      wavy surface]
  grabbing:
    looks_like: The tool pulls itself into the work, and stalls the spindle or leaves a gouge.
    words: [grab, grabs, digs in, digging in, dig-in, snatches, pulls in, self-feeding, hogs in, gouges, catches, jams,
      jamming, binds, climbs, stalls]
  overload:
    looks_like: The spindle slows under the cut, or the work moves in the chuck.
    words: [bogs down, spindle slows, motor stalls, belt slips, fuse blows, trips, slips, slipping, spins in chuck,
      pushed back, moves in chuck, flew out, out of chuck, came loose]
  split-thread:
    looks_like: A pass along a thread misses the groove of the one before, and cuts its crest away.
    words: [split thread, double thread, wrong pitch, pitch error, drunken thread, lost pitch, tracking, out of sync]
