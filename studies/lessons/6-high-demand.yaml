format: 1
title: High demand
summary: Find the result when a layer is needed more often than it is tested.
minutes: 10
text: |
  A trip can fail unseen and stay failed until its next [proof test](proof-test). Its PFD is the share of the time
  that it spends so. Multiplying demands by the PFD assumes that a test usually finds the failure before a demand
  does.

  This trip is tested once a year and demanded 10 times a year. The plain product is 10 /yr × 0.01 = 0.1 /yr. But the
  first demand after a failure reveals it, so there cannot be more accidents than failures. The trip fails at a rate
  of about 2 × test frequency × PFD, here 2 × 1 /yr × 0.01 = 0.02 /yr.

  So above twice the test frequency, that rate takes the place of the product. This is the
  [high-demand](high-demand) rule. Drag the demand up and down, and see where the result stops following.

study:
  title: A trip in high demand
  criteria:
    damage: {name: Compressor damage, tolerable: 5e-3, acceptable: 1e-4}
  layers:
    trip: {name: "High-level trip, tested yearly", kind: sif, pfd: 0.01, test_interval: 1 yr}
  scenarios:
    carry-over:
      name: Liquid reaches the compressor
      criterion: damage
      causes:
        slug: {name: Liquid fills the drum, frequency: 10/yr, layers: [trip]}

inputs:
  - scenarios > carry-over > causes > slug > frequency
  - layers > trip > pfd
show: [verdict, demand, staircase, arithmetic]

tasks:
  capped:
    ask: Another drum fills 40 times a year. Its trip has a PFD of 0.004 and is tested yearly. How often does liquid get past?
    find: frequency
    given:
      scenarios > carry-over > causes > slug > frequency: 40/yr
      layers > trip > pfd: 0.004
    hint: First compare the demand with twice the test frequency.
    answer: >-
      The demand is far above twice the test frequency, so the result is 2 × 1 /yr × 0.004 = 8×10⁻³ /yr. The plain
      product, 40 /yr × 0.004 = 0.16 /yr, counts the same failure many times.
  fewer-demands:
    ask: Keep the trip as it is. Lower the demand until the result meets the tolerable frequency of 5×10⁻³ /yr.
    goal: {frequency: at most 5e-3}
    using: [scenarios > carry-over > causes > slug > frequency]
    solution:
      scenarios > carry-over > causes > slug > frequency: 0.5/yr
    hint: Nothing moves at first. Keep going, to below twice the test frequency.
    answer: >-
      By this rule, nothing is gained from 10 /yr down to 2 /yr. Below that the product holds again, and
      0.5 /yr × 0.01 = 5×10⁻³ /yr. A trip that is needed more than once a year is doing the work of a control: mend
      the process first.
