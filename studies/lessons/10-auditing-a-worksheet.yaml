format: 1
title: Auditing a worksheet
summary: Find the faults planted in a worksheet that passes, and work out its true gap.
minutes: 20
text: |
  This worksheet claims a frequency far below its limit of 1×10⁻⁵ /yr, and its arithmetic is right. Four faults are
  planted in it. Its plant and its sources are made up.

  An auditor asks the same of every line. Does the number agree with its source, in its unit too? Is the
  [layer](layer) independent of the [cause](cause) and of the other layers? Does a [modifier](modifier) still hold
  while this accident is under way?

  The program's checks compare numbers with usual limits, and equipment with equipment. They cannot read a source or
  visit the plant. So read the worksheet line by line, and do not stop when the warnings do.

study:
  title: Column overpressure
  criteria:
    fatality: {name: Fatality, tolerable: 1e-5, acceptable: 1e-7}
  layers:
    alarm:
      name: High-pressure alarm
      kind: alarm
      pfd: 0.1
      uses: [PT-301]
      source: Site standard, for an operator with time to act.
    relief:
      name: Relief valve
      kind: relief
      pfd: 1e-4
      uses: [PSV-301]
      source: Site standard, which gives a relief valve in clean service an RRF of 100.
  scenarios:
    burst:
      name: The column bursts
      criterion: fatality
      causes:
        loop:
          name: Pressure control fails
          kind: bpcs
          frequency: 2e-5/yr
          uses: [PT-301, PV-301]
          source: Maintenance records, which show 2e-5 failures per hour. The column runs all year.
          layers: [alarm, relief]
      modifiers:
        ignition:
          name: Ignition
          probability: 0.5
          source: Site standard, for a large release of vapour.
        presence:
          name: Occupancy
          probability: 0.2
          source: Share of a shift spent on rounds.
          notes: When the feed backs up as the pressure rises, an operator is sent to the column.

inputs:
  - scenarios > burst > causes > loop > frequency
  - layers > alarm > status
  - layers > relief > pfd
  - scenarios > burst > modifiers > presence
show: [worksheet, outcomes, arithmetic]

tasks:
  independence:
    ask: Which credit fails the test of independence?
    choices:
      relief: The relief valve's
      alarm: The alarm's
      neither: Neither, as both are sound
    correct: alarm
    mistakes: {neither: not-independent, relief: not-independent}
    hint: Read down the column of what each item uses.
    answer: The alarm reads PT-301, and so does the control loop whose failure is the cause.
  mend:
    ask: Take that credit away. Two numbers disagree with their own sources, so correct them too. Leave the modifiers.
    goal: {frequency: 1.68e-4 to 1.84e-4, warnings: 0}
    using:
      - scenarios > burst > causes > loop > frequency
      - layers > alarm > status
      - layers > relief > pfd
    solution:
      scenarios > burst > causes > loop > frequency: 0.175/yr
      layers > alarm > status: rejected
      layers > relief > pfd: 0.01
    hint: Check the unit of the cause's frequency, and turn the relief valve's RRF into a PFD.
    answer: >-
      The records are per hour, and 2×10⁻⁵ × 8,760 = 0.175 /yr. The relief valve's PFD is 1 / 100 = 0.01. Without the
      alarm, 0.175 /yr × 0.01 × 0.5 × 0.2 = 1.75×10⁻⁴ /yr, which is above the limit.
  unseen:
    ask: With those three mended, the checks have no warning. Which fault is left?
    choices:
      ignition: Ignition should be left out, as it is no safeguard
      presence: Occupancy is too low for this accident
      relief: The relief valve should have no credit
    correct: presence
    mistakes: {ignition: forgotten-modifier}
    hint: Where is the operator when the column bursts?
    answer: >-
      The rising pressure itself brings an operator to the column, so the share of a normal shift does not hold. The
      occupancy should be 1.
  gap:
    ask: With all four faults mended, which further RRF does the column need?
    find: required_rrf
    given:
      scenarios > burst > causes > loop > frequency: 0.175/yr
      layers > alarm > status: rejected
      layers > relief > pfd: 0.01
      scenarios > burst > modifiers > presence: 1
    hint: Multiply the corrected numbers, and divide by the tolerable frequency.
    answer: >-
      The frequency is 0.175 /yr × 0.01 × 0.5 × 1 = 8.75×10⁻⁴ /yr. The RRF is 8.75×10⁻⁴ / 1×10⁻⁵ = 87.5. A worksheet
      that passed with room to spare was hiding the need for a new layer.
