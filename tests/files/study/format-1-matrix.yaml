# A made-up study that uses the optional fields of the fuzzy risk matrix.
format: 1
title: Tank farm

criteria:
  injury: {receptor: people, severity: 3, tolerable: 1e-3}

matrix:
  lowest: 1e-4
  ranks:
    3: [0, 1, 2, 3, 4]
    4: [0, 2, 3, 4, 5]
    5: [0, 3, 4, 5, 5]
  reduction: {0: [0, 0, 0], 0.5: [0, 0.5, 1], 1: [0, 1, 2]}

scenarios:
  overflow:
    causes:
      level: {frequency: 2e-3}
    outcomes:
      burns: {criterion: injury, severity: 3..4..5, effectiveness: 0.5..1, speed: 1}
