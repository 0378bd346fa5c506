format: 1
title: Hexane tank overflow
notes: The criteria are made up for teaching. Scenario 1b's ignition probability is inferred from its published result.

criteria:
  fire: {name: Fire, tolerable: 1e-4, acceptable: 1e-6, source: Made up for teaching}

layers:
  dike: {name: Dike, kind: passive, pfd: 0.01, source: The published example}

scenarios:
  1a:
    name: Fire outside the dike
    criterion: fire
    causes:
      level-control:
        name: Level control fails
        kind: bpcs
        frequency: 0.1/yr
        layers: [dike]
        source: The published example
    modifiers:
      ignition: {name: Ignition, probability: 1, source: The published example}
  1b:
    name: Fire inside the dike
    notes: The dike holds the spill but does not prevent this fire, so it earns no credit.
    criterion: fire
    causes:
      level-control:
        name: Level control fails
        kind: bpcs
        frequency: 0.1/yr
        source: The published example
    modifiers:
      ignition: {name: Ignition, probability: 0.1, source: Inferred from the published result}
