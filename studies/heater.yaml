format: 1
title: Heater H-101
source: '"Layers of Protection Analysis Using Possibility Theory", I.J. Intelligent Systems and Applications, 2013, 01, 16-29'
confidence: 0.5

criteria:
  fatalities: {name: Fatalities, tolerable: 1e-5, source: The paper, notes: More than one fatality on site.}

layers:
  alarm:
    name: Alarm with operator response
    kind: alarm
    pfd: ~0.1..1
    success: Safe
    source: The paper
    notes: Each scenario has its own alarm, with the same PFD. They are FICAL-136, PIAH-904 and PAL-126.
  FZAL-137: {name: Trip FZAL-137, kind: sif, pfd: SIL 2, success: 'Shutdown, product off-spec', source: The paper}
  vent: {name: Explosion vent, kind: relief, pfd: ~1e-3..1e-2, success: 'Incomplete combustion, product off-spec', source: The paper}
  FZAL-125: {name: Trip FZAL-125, kind: sif, pfd: SIL 2, success: 'Shutdown, product off-spec', source: The paper}
  pressure-indicator: {name: Pressure indicator, kind: other, pfd: 1, status: rejected, source: The paper lists it and gives it no credit}
  FRAL-142: {name: Alarm FRAL-142, kind: alarm, pfd: 1, status: rejected, source: The paper lists it and gives it no credit}
  TRCA-109V: {name: Valve TRCA-109V, kind: bpcs, pfd: 1, status: rejected, source: The paper lists it and gives it no credit}

scenarios:
  S1:
    name: Coil damage and fire
    hazop: {deviation: No or less condensate flow (alarm FICAL-136)}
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
    hazop: {deviation: Less air flow (alarm PIAH-904)}
    criterion: fatalities
    causes:
      air-valves:
        name: Air valves HXC-907V/908V left shut
        kind: human
        frequency: ~0.01..0.1
        layers: [alarm, vent, pressure-indicator]
        source: The paper
  S3:
    name: Fuel-gas fire
    hazop: {deviation: No or less fuel gas flow (alarm PAL-126)}
    criterion: fatalities
    causes:
      safety-valve:
        name: Safety valve UZ-125C opens
        kind: equipment
        frequency: ~1e-3..1e-2
        layers: [alarm, FZAL-125, FRAL-142, TRCA-109V]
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

actions:
  A1:
    name: Make the experts' changes
    scenarios: [S1, S2, S3]
    notes: They are set out as an alternative.
    source: The paper
  A2:
    name: Fit a redundant flow valve
    scenarios: [S1]
    source: The paper
    notes: The experts' changes leave this scenario short. The paper gives no number for the valve.
  A3:
    name: Accept the fuel-gas fire as it stands
    scenarios: [S3]
    source: The paper
    notes: This is the paper's recommendation, and changes no verdict.
