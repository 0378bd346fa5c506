format: 1
title: Bands, ALARP, RRF and SIL
summary: Judge a frequency against its limits, and turn the gap into an RRF and a SIL.
minutes: 10
text: |
  A company draws two lines for each kind of harm. Above the [tolerable frequency](tolerable) the risk is
  [intolerable](intolerable), and must be reduced whatever that costs. At or below the lower line it is
  [broadly acceptable](acceptable). Between them it is tolerable only if it is as low as reasonably practicable, or
  [ALARP](alarp): every further measure would cost grossly more than it is worth.

  The gap is the frequency divided by the tolerable one: the required risk reduction factor, or [RRF](rrf). Here it
  is 5×10⁻³ / 1×10⁻⁵ = 500. A new layer closes it if its PFD is at most 1 / RRF.

  An [automatic trip](sif) is specified by its safety integrity level, or [SIL](sil). SIL 1 gives an RRF above 10
  and up to 100, SIL 2 up to 1,000, and SIL 3 up to 10,000.

study:
  title: Separator overpressure
  criteria:
    fatality: {name: Fatality, tolerable: 1e-5, acceptable: 1e-7}
  layers:
    alarm: {name: Alarm with operator response, kind: alarm, pfd: 0.1}
    trip: {name: New high-pressure trip, kind: sif, pfd: 0.01, status: proposed}
  scenarios:
    burst:
      name: Separator bursts
      criterion: fatality
      causes:
        blocked: {name: Outlet is blocked, frequency: 0.5/yr, layers: [alarm, trip]}
      modifiers:
        presence: {name: Occupancy, probability: 0.1}

inputs:
  - scenarios > burst > causes > blocked > frequency
  - layers > trip > status
  - layers > trip > pfd
show: [verdict, staircase, arithmetic]

tasks:
  which-sil:
    ask: Suppose that the outlet were blocked only 0.08 times a year. Which SIL would the new trip need?
    find: required_sil
    given:
      scenarios > burst > causes > blocked > frequency: 0.08/yr
    hint: Work out the frequency without the new trip, and divide it by the tolerable frequency.
    answer: >-
      Without the trip, 0.08 /yr × 0.1 × 0.1 = 8×10⁻⁴ /yr. The required RRF is 8×10⁻⁴ / 1×10⁻⁵ = 80, which lies
      in SIL 1. A rarer cause makes for a simpler trip.
  just-enough:
    ask: >-
      Leave the cause at 0.5 /yr. Switch the new trip on, and give it the highest PFD that still meets the tolerable
      frequency.
    goal: {frequency: 9e-6 to 1e-5}
    using: [layers > trip > status, layers > trip > pfd]
    solution:
      layers > trip > status: credited
      layers > trip > pfd: 0.002
    hint: The PFD is 1 divided by the required RRF.
    answer: >-
      The PFD must be at most 1 / 500 = 0.002. That lies in SIL 2, but a trip at the weak end of SIL 2, near 0.01,
      would leave a gap of 5. So always state the PFD beside the SIL. The result now lies in the middle band, where
      you must still show that it is ALARP.
