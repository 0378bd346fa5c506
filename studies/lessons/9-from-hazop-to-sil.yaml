format: 1
title: From a HAZOP row to a SIL target
summary: Turn one row of a HAZOP into a finished LOPA, and specify the trip that closes its gap.
minutes: 20
text: |
  A HAZOP team lists what can go wrong and every safeguard that comes to mind. It gives no numbers. A LOPA takes one
  such row, with one [cause](cause) and one consequence, and asks whether the safeguards are enough.

  First keep only the safeguards that are [independent protection layers](layer). Then multiply the cause's frequency
  by their [PFDs](pfd) and by the [modifiers](modifier). Divide by the [tolerable frequency](tolerable) for the
  [RRF](rrf) that is missing. That RRF is the target of the new [trip](sif), and it decides the [SIL](sil).

  For this row the team agrees on these numbers, which are made up for the lesson. The level control fails
  0.2 times a year. The chance of ignition is 0.5, and someone is near for 0.3 of the time and would not survive. The
  limit is 1×10⁻⁶ /yr. No safeguard has credit yet.

study:
  title: Gas blow-by
  criteria:
    fatality: {name: Fatality, tolerable: 1e-6, acceptable: 1e-8}
  layers:
    alarm:
      name: Low-level alarm
      kind: alarm
      pfd: 0.1
      uses: [LT-201]
      status: rejected
      notes: From LT-201; PFD 0.1
    relief:
      name: Relief valve
      kind: relief
      pfd: 0.01
      uses: [PSV-202]
      status: rejected
      notes: Sized for the gas, and tested; PFD 0.01
    trip:
      name: New low-level trip
      kind: sif
      pfd: 0.1
      uses: [LT-203, XV-203]
      status: proposed
      notes: Its SIL is to be set by LOPA
  scenarios:
    blow-by:
      name: Gas bursts the flash drum
      notes: Fire, and a death
      hazop: {node: Separator V-201, deviation: Less level}
      criterion: fatality
      causes:
        loop:
          name: Level control fails
          notes: LT-201 reads high, or LV-201 sticks open
          kind: bpcs
          frequency: 0.2/yr
          uses: [LT-201, LV-201]
          layers: [alarm, trip, relief]
      modifiers:
        ignition: {name: Ignition, probability: 0.5}
        presence: {name: Occupancy, probability: 0.3}

inputs:
  - layers > alarm > status
  - layers > relief > status
  - layers > trip > status
  - layers > trip > pfd
show: [hazop, verdict, findings, staircase]

tasks:
  safeguards:
    ask: Which of the row's existing safeguards earn credit?
    choices:
      both: The alarm and the relief valve
      alarm: Only the alarm
      relief: Only the relief valve
    correct: relief
    mistakes: {both: not-independent, alarm: not-independent}
    hint: Compare what each safeguard uses with what has failed in the cause.
    answer: If LT-201 reads high, it drains the separator and silences the alarm. The relief valve shares nothing.
  frequency:
    ask: With the safeguards that earn credit, and without the new trip, how often is someone killed?
    find: frequency
    given: {layers > relief > status: credited}
    hint: One frequency, one PFD and two modifiers.
    answer: 0.2 /yr × 0.01 × 0.5 × 0.3 = 3×10⁻⁴ /yr.
  target:
    ask: What is the highest PFD that the new trip may have?
    find: required_pfd
    given: {layers > relief > status: credited}
    hint: Divide the frequency by the limit for the RRF. The PFD is its reciprocal.
    answer: The RRF is 3×10⁻⁴ / 1×10⁻⁶ = 300, so the PFD is at most 1 / 300 = 3.33×10⁻³.
  sil:
    ask: Which SIL is that?
    find: required_sil
    given: {layers > relief > status: credited}
    hint: SIL 1 gives an RRF above 10 and up to 100. Each level above it gives 10 times as much.
    answer: An RRF of 300 is above 100 and not above 1,000, so it lies in SIL 2.
  finish:
    ask: >-
      Finish the LOPA. Switch on each layer that counts, the new trip too, and give the trip a PFD that just meets
      the limit.
    goal: {frequency: 8e-7 to 1e-6, warnings: 0}
    solution:
      layers > relief > status: credited
      layers > trip > status: credited
      layers > trip > pfd: 0.003
    hint: Round the target PFD down, never up.
    answer: >-
      With a PFD of 0.003, 3×10⁻⁴ /yr × 0.003 = 9×10⁻⁷ /yr. The target to hand on is SIL 2 with an RRF of at least
      300, on a sensor and a valve of its own. "SIL 2" alone would allow a trip that is too weak.
