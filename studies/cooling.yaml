format: 1
title: Loss of cooling
notes: The smallest useful LOPA. The criterion is made up for teaching.

criteria:
  rupture: {name: Vessel rupture, tolerable: 1e-4, acceptable: 1e-6, source: Made up for teaching}

layers:
  interlock: {name: Temperature interlock, pfd: 0.1, source: Teaching example}
  relief: {name: Relief valve, kind: relief, pfd: 0.01, source: Teaching example}

scenarios:
  overpressure:
    name: Overpressure after loss of cooling
    criterion: rupture
    causes:
      cooling:
        name: Cooling is lost
        kind: equipment
        frequency: 0.1/yr
        layers: [interlock, relief]
        source: Teaching example
