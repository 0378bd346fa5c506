format: 1
title: What makes a layer independent
summary: Tell which safeguards earn credit, and which can fail together with the cause.
minutes: 8
text: |
  Multiplying PFDs assumes that one failure tells us nothing about the next. So a safeguard earns
  [credit](credit) as an [independent protection layer](layer) only if it stops the accident by itself, shares
  nothing with the cause or with another credited layer, and can be tested to prove that it works.

  This tank overflows when its level control loop fails. The study claims
  0.1 /yr × 0.1 × 0.01 = 1×10⁻⁴ /yr, which just meets the company's limit. But the alarm reads the same
  transmitter as the loop, LT-1. If LT-1 sticks, it starts the overflow and silences the alarm at once. That is a
  [common-cause failure](common-cause).

  The arithmetic cannot see this mistake. The check under the verdict can, as it compares what each part uses.

study:
  title: Tank overflow
  criteria:
    spill: {name: Spill outside the dike, tolerable: 1e-4, acceptable: 1e-6}
  layers:
    alarm: {name: High-level alarm, kind: alarm, pfd: 0.1, uses: [LT-1]}
    trip-a: {name: Trip A, kind: sif, pfd: 0.05, uses: [LSH-2, LV-1], status: proposed}
    trip-b: {name: Trip B, kind: sif, pfd: 0.08, uses: [LSH-3, XV-3], status: proposed}
    dike: {name: Dike, kind: passive, pfd: 0.01}
  scenarios:
    overflow:
      name: Spill outside the dike
      criterion: spill
      causes:
        loop:
          name: Level control fails (LT-1, LV-1)
          kind: bpcs
          frequency: 0.1/yr
          uses: [LT-1, LV-1]
          layers: [alarm, trip-a, trip-b, dike]

inputs:
  - layers > alarm > status
  - layers > trip-a > status
  - layers > trip-b > status
  - layers > dike > status
show: [verdict, findings, staircase]

tasks:
  honest-credit:
    ask: >-
      Two automatic trips are on offer. Each closes an inlet valve when its own sensor sees a high level. Turn layers
      on and off until the limit is met with independent layers only.
    goal: {frequency: at most 1e-4, warnings: 0}
    solution:
      layers > alarm > status: rejected
      layers > trip-b > status: credited
    hint: The control loop uses the transmitter LT-1 and the valve LV-1. Which layers need neither?
    answer: >-
      The alarm needs LT-1 and trip A needs LV-1, so the cause can disable either. Trip B has its own sensor and its
      own valve. With it and the dike, 0.1 /yr × 0.08 × 0.01 = 8×10⁻⁵ /yr. The alarm is still worth having. It
      just earns no credit against this cause.
  which-is-a-layer:
    ask: Which of these can be an independent protection layer against the overflow?
    choices:
      training: A yearly training course for the operators
      pipe: An overflow pipe to a safe place, sized for the full inflow and inspected
      display: A second display of LT-1, in another room
    correct: pipe
    mistakes: {display: not-independent}
    hint: Which one stops the spill by itself, whatever has failed in the control loop?
    answer: >-
      The overflow pipe works alone, shares nothing with the loop, and can be inspected. Training makes other layers
      better but stops nothing by itself. The second display fails with LT-1.
