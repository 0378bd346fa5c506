format: 1
title: Day tank T-12
source: Made up
notes: |
  Every number is made up.
  Two lines of notes.
confidence: 0.8

settings:
  redesign_rrf: 5000
  credit_pfd: 0.1
  bpcs_pfd: 0.2
  bpcs_layers: 1
  bpcs_frequency: 0.1/yr
  operator_pfd: 0.2
  demand_rate: 2/yr
  fewest_events: 5
  accepted: {total-exceeded: Other sites are not counted}

criteria:
  fire:
    name: Serious fire
    tolerable: 1e-4
    acceptable: 1E-06
    harm: 2000000
    source: Site standard
    notes: For each scenario
    accepted: {missing-source: Being revised}
  fatality: {tolerable: 1 in 1000 years, shared_by: 100}
  spill: {tolerable: 1e-2, shared_by: all}

lookup:
  counts: layers
  classes:
    often:
      name: Often
      up_to: 1/yr
      needs: {fire: 3, fatality: 4}
      source: Site standard
      notes: The top row
      accepted: {missing-source: Being revised}
    seldom:
      up_to: 0.01
      needs: {fire: 1}

layers:
  alarm: {name: High-level alarm, kind: alarm, pfd: 10%, uses: [LT-1]}
  dike:
    kind: passive
    pfd: 1×10⁻²
    source: Site standard
    notes: 'Drained weekly: see the log'
    accepted: {missing-source: Being revised}
  trip:
    kind: sif
    pfd:
      parts:
        sensors:
          name: Level sensors
          voting: 1oo2
          undetected: 5e-6/h
          detected: 1e-6/h
          beta: 10%
          beta_detected: 5%
          repair: 8 h
          source: Maker's data
          notes: Radar
          accepted: {formula-range: Checked}
        valve: {undetected: 1e-6/h}
    status: proposed
    test_interval: 1 yr
    uses: [LT-1]
    bypass: 8 h
    bypass_chance: 1e-3
  1.10: {kind: relief, pfd: SIL 2, status: rejected}

scenarios:
  overflow:
    name: Overflow outside the dike
    causes:
      level-loop:
        name: Level loop fails
        kind: bpcs
        frequency: 0.1/yr
        mode: Filling
        uses: [LT-1]
        layers: [alarm, trip, dike]
        source: Site standard
        notes: Sticks low
        accepted: {shared-equipment alarm and its cause (LT-1): A second sensor is on order}
      wrong-tank:
        kind: human
        frequency:
          opportunities: 12/yr
          probability: 0.01
          boundary: One delivery
          mode: Filling
          source: Delivery log
          exclusions: Transfers
          downstream_of: [alarm]
        uses: [LT-1]
        enabling: {nearly-full: 0.5}
        layers: [alarm, dike]
        modifiers: {presence: 1}
        accepted: {post-protection-data alarm: The log is from before the alarm}
    modifiers:
      ignition:
        name: Ignition
        probability: 0.5
        kind: ignition
        source: Site standard
        notes: Near a road
        accepted: {missing-source: Being revised}
      presence: 0.1
      injury: 0.25..0.5..0.75
    outcomes:
      fire:
        name: Pool fire
        criterion: fire
        modifiers: [ignition]
        harm: 3000000
        source: Hazard study
        notes: Spreads to the pumps
        accepted: {missing-source: Being revised}
      fatality: {criterion: fatality}
    source: Hazard study
    notes: Worst in summer
    accepted: {overlapping-causes level-loop + wrong-tank (LT-1): They fail in different ways}
  leak:
    criterion: spill
    causes:
      seal:
        frequency:
          events: 4
          exposure: 20000 h
          operating: 2000 h
          boundary: One pump
          mode: Pumping
          source: Repair log
          exclusions: Drips
          downstream_of: [1.10]
        layers: [dike]
      hose:
        frequency:
          rate: 2e-5/h
          operating: 500 h
          boundary: One hose
          mode: Filling
          source: Site standard
          exclusions: Drive-aways
          downstream_of: [1.10]
        layers: [1.10, dike]

appraisal:
  currency: £
  life: 25 yr
  discount_rate: 0.035
  disproportion: 6
  swing: 2

alternatives:
  new-trip:
    name: Install the trip
    cost: 40000
    layers:
      trip:
        status: credited
        pfd:
          parts:
            valve: {voting: 1oo2, beta: 5%}
    source: Quotation
    notes: With a second valve
    accepted: {missing-source: Being revised}
  fence:
    criteria:
      fire: {tolerable: 1e-5}
    layers:
      wall: {pfd: 0.1}
    scenarios:
      overflow:
        modifiers: {presence: 0.01}
        causes:
          wrong-tank:
            layers: [alarm, wall]
            modifiers: {presence: 0.5}
            frequency: {downstream_of: dike}
        outcomes:
          fire: {criterion: spill, modifiers: [ignition, presence]}

decisions:
  trip-first:
    name: The trip comes first
    choice: implement
    reason: The risk is intolerable without it
    alternatives: [new-trip, fence]
    by: Site safety committee
    date: 2024-01-02
    source: Minutes
    notes: Review in a year
    accepted: {missing-source: Being revised}

import_warnings:
  column-not-understood:
    - 'Column D (''Wind''): This may be a factor (0,25), but it was not understood and does not count.'
  scenarios:
    overflow:
      stated-result-differs:
        - 'Cell K6: when it was imported, the file stated frequency 1E-05, but its inputs gave 1E-04.'
