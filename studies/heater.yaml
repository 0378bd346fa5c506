format: 1
title: Heater H-101
source: '"Layers of Protection Analysis Using Possibility Theory", I.J. Intelligent Systems and Applications, 2013, 01, 16-29'
confidence: 0.5

criteria:
  fatalities: {name: Fatalities, tolerable: 1e-5, source: The paper}

layers:
  alarm: {name: Alarm with operator response, kind: alarm, pfd: ~0.1..1, success: Safe, source: The paper}
  FZAL-137: {name: Trip FZAL-137, kind: sif, pfd: SIL 2, success: 'Shutdown, product off-spec', source: The paper}
  vent: {name: Explosion vent, kind: relief, pfd: ~1e-3..1e-2, success: 'Incomplete combustion, product off-spec', source: The paper}
  FZAL-125: {name: Trip FZAL-125, kind: sif, pfd: SIL 2, success: 'Shutdown, product off-spec', source: The paper}

scenarios:
  S1:
    name: Coil damage and fire
    criterion: fatalities
    causes:
      flow-valve:
        name: Flow valve FICA-136V fails closed
        kind: bpcs
        frequency: 0.1/yr
        layers: [alarm, FZAL-137]
        source: The paper
  S2:
    name: Explosion
    criterion: fatalities
    causes:
      air-valves:
        name: Air valves HXC-907V/908V left shut
        kind: human
        frequency: ~0.01..0.1
        layers: [alarm, vent]
        source: The paper
  S3:
    name: Fuel-gas fire
    criterion: fatalities
    causes:
      safety-valve:
        name: Safety valve UZ-125C opens
        kind: equipment
        frequency: ~1e-3..1e-2
        layers: [alarm, FZAL-125]
        source: The paper
    modifiers:
      ignition: {name: Ignition, probability: 0.3, source: The paper}

alternatives:
  experts:
    name: The experts' changes
    notes: Both trips go to SIL 3 with a second sensor (1oo2), and operators are trained. The paper gives no cost.
    layers:
      FZAL-137: {pfd: SIL 3}
      FZAL-125: {pfd: SIL 3}
    scenarios:
      S2:
        causes:
          air-valves: {frequency: ~1e-3..1e-2}
