# A made-up study with words, experts' opinions, a generic rate and a start-up window.
format: 1
title: Three opinions

criteria:
  fatality: {tolerable: 1e-4}

layers:
  alarm:
    pfd: {experts: {operations: 0.01..0.03..0.1, instruments: good}, pool: envelope}
  trip:
    pfd: good
    test_interval: 1 yr
    bypass: 10 h
    bypass_during: start-up
    bypass_rate: 0.01/h

scenarios:
  runaway:
    criterion: fatality
    causes:
      cooling: {frequency: {events: 1, exposure: 4.89 yr, prior: 0.144/yr}, layers: [alarm]}
  leak:
    criterion: fatality
    causes:
      seal: {frequency: rare, layers: [trip]}
    modifiers:
      ignition: {experts: {process: 0.1, fire: 0.4}, pool: consensus}

words:
  rare: ~1e-3..1e-1
  good:
    name: A good layer
    value: 0.01 EF 3
    source: Site standard
    notes: Tested, and independent
    accepted: {missing-source: Being revised}

alternatives:
  doubt: {words: {good: 0.1}}
  agree: {layers: {alarm: {pfd: {pool: consensus}}}}
  new-seal:
    scenarios: {leak: {causes: {seal: {frequency: good}}, modifiers: {ignition: good}}}
