format: 1
title: Evidence, several causes and bypasses
summary: Derive a frequency from a log, add causes, and work out what a bypass risks.
minutes: 12
text: |
  A frequency can be counted: events divided by [exposure](exposure), the time in which they could have happened.
  This plant's log shows 3 pressure surges in 10 years, or 0.3 /yr. So few events leave the true rate uncertain,
  which the shaded boxes show. A count of none never means a frequency of zero.

  For a human error, multiply how often the task is done by the chance of getting it wrong:
  12 /yr × 0.01 = 0.12 /yr. Either cause can lead to the release, so their frequencies add. The trip is demanded
  0.3 /yr + 0.12 /yr = 0.42 /yr.

  During a [bypass](bypass) the trip protects nothing. The chance of a demand in that time is
  1 − exp(−rate × time), which for a short bypass is very nearly rate × time.

study:
  title: Evidence and a bypass
  criteria:
    release: {name: Release, tolerable: 1e-3, acceptable: 1e-5}
  layers:
    trip: {name: High-pressure trip, kind: sif, pfd: 0.01, bypass: 8 h, bypass_chance: 1e-3}
  scenarios:
    release:
      name: Gas release
      criterion: release
      causes:
        surge: {name: Pressure surge, frequency: {events: 3, exposure: 10 yr}, layers: [trip]}
        valve:
          name: Wrong valve closed
          kind: human
          frequency: {opportunities: 12/yr, probability: 0.01}
          layers: [trip]

inputs:
  - scenarios > release > causes > surge > frequency > events
  - scenarios > release > causes > surge > frequency > exposure
  - scenarios > release > causes > valve > frequency > opportunities
  - layers > trip > bypass
show: [staircase, evidence, arithmetic, bypass]

tasks:
  count:
    ask: >-
      An older logbook turns up. In all, there were 8 surges in 16 years. With both causes and the trip, how often is
      gas released?
    find: frequency
    given:
      scenarios > release > causes > surge > frequency > events: 8
      scenarios > release > causes > surge > frequency > exposure: 16 yr
    hint: Divide the events by the years, add the other cause, and multiply by the trip's PFD of 0.01.
    answer: >-
      Surges come 8 / 16 = 0.5 times a year. With the wrong valve, 0.5 /yr + 0.12 /yr = 0.62 /yr. The trip leaves
      0.62 /yr × 0.01 = 6.2×10⁻³ /yr.
  bypass:
    ask: >-
      Go back to 0.42 demands a year. The trip is bypassed for 72 hours. What is the chance of a demand in that time?
    find: demand_chance
    layer: trip
    given:
      layers > trip > bypass: 72 h
    hint: A year has 8,760 hours. The trip's PFD plays no part while it is bypassed.
    answer: >-
      The chance is very nearly 0.42 × 72 / 8,760 = 3.45×10⁻³. The working trip lets through 4.2×10⁻³ /yr, so these
      three days add nearly as much risk as a whole normal year. This takes both causes to be as likely during the
      bypass as at any other time.
