# A made-up study that uses the optional fields of format 1 that format-1.yaml lacks.
format: 1
title: Reactor R-101
revision: B
meetings:
  - {date: 2027-01-12, team: [Operations, Instruments], notes: 'Nodes 1 and 2, in part'}
  - date: 2027-01-19
    team: [Operations]

criteria:
  one-fatality: {receptor: people, severity: 4, tolerable: 1e-4}

layers:
  alarm: {kind: alarm, pfd: 0.1, success: The operator stops the feed}

scenarios:
  runaway:
    hazop: {node: R-101, deviation: More temperature, drawing: P-1042}
    top_event: The reactor bursts
    criterion: one-fatality
    causes:
      cooling: {frequency: 0.1, layers: [alarm]}

alternatives:
  training: {layers: {alarm: {pfd: 0.05}}}

actions:
  size-psv:
    name: Check the relief sizing
    owner: Process
    due: 2027-02-28
    status: in-progress
    scenarios: [runaway]
    layers: [alarm]
    finding: operator-credit
    alternative: training
    source: Minutes
    notes: For two-phase flow
    accepted: {missing-source: Being revised}
