format: 1
title: Observed trips and a bypass
notes: >-
  A frequency from counted events, a PFD from a failure rate, and a bypass of 2.5 hours.
  The plant, its log and the criterion are made up for teaching.

criteria:
  release: {name: Loss of containment, tolerable: 1e-2, acceptable: 1e-4, source: Made up for teaching}

layers:
  trip:
    name: High-pressure trip
    kind: sif
    pfd:
      parts:
        loop: {name: Whole trip loop, voting: 1oo1, undetected: 5e-7/h, beta: 10%}
    test_interval: 1 yr
    bypass: 2.5 h
    bypass_chance: 1e-3
    source: Teaching example

scenarios:
  overpressure:
    name: Separator overpressure
    criterion: release
    causes:
      excursion:
        name: Pressure rises to the trip point
        mode: Normal running
        frequency:
          events: 4
          exposure: 20000 h
          boundary: Every real demand on the trip of one separator
          mode: Normal running
          source: Trip log, made up for teaching
          exclusions: Proof tests, nuisance trips and duplicate entries
        layers: [trip]
        accepted:
          high-demand trip: >-
            Demands stay below twice the test frequency, so demand × PFD is kept. Review the rate after each trip.

alternatives:
  test-twice:
    name: Test twice a year
    layers: {trip: {test_interval: 6 months}}
  second-channel:
    name: Add a second channel (1oo2)
    layers: {trip: {pfd: {parts: {loop: {voting: 1oo2}}}}}
