# A made-up study with shared modifiers, an outcome's own layers, and imperfect proof tests.
format: 1
title: Reactor bay

criteria:
  people: {tolerable: 1e-5}
  assets: {tolerable: 1e-3}

layers:
  alarm: {kind: alarm, pfd: 0.1}
  deluge: {name: Deluge, pfd: 0.02..0.05..0.2}
  trip:
    kind: sif
    status: proposed
    test_interval: 1 yr
    pfd:
      parts:
        valves: {voting: 1oo2, undetected: 5e-6/h, beta: 10%, repair: 8 h, coverage: 90%, mission: 10 yr}

modifiers:
  reactor-bay: {name: In the bay, kind: presence, probability: 0.25}

scenarios:
  runaway:
    causes:
      cooling: {frequency: 0.1, layers: [alarm, trip]}
      charging: {frequency: 0.02, layers: [alarm], modifiers: {people: 1}}
    modifiers: {ignition: 0.5, people: {use: reactor-bay}}
    outcomes:
      fatality: {criterion: people, layers: [deluge]}
      fire: {criterion: assets, modifiers: [ignition]}
  leak:
    criterion: people
    causes:
      seal: {frequency: 1e-3}
    modifiers: {presence: {use: reactor-bay}}

alternatives:
  remote-control: {modifiers: {reactor-bay: 0.025}}
