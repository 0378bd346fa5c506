format: 1
title: Frequency and PFD
summary: Multiply a frequency by PFDs, to find how often an accident gets past every safeguard.
minutes: 8
text: |
  A reactor runs away if its cooling stops and nothing steps in. [Layer of Protection Analysis](lopa), or LOPA,
  estimates how often that happens. It starts from a cause, the [initiating event](cause), which has a
  [frequency](frequency): here, cooling is lost 0.1 times a year.

  Each loss of cooling is a [demand](demand) on the [protection layers](layer). A layer usually works. The chance
  that it fails when it is needed is its probability of failure on demand, or [PFD](pfd). The accident needs every
  layer to fail, so we multiply: 0.1 /yr × 0.1 × 0.01 = 1×10⁻⁴ /yr, or on average once in 10,000 years. That
  number is typed as 1e-4 or 0.0001.

  A PFD is a probability: it has no unit and is never above 1. A frequency counts events in a time, and can be
  above 1. Each product has exactly one frequency in it. Drag a slider and watch the steps move.

study:
  title: Loss of cooling
  layers:
    interlock: {name: High-temperature interlock, pfd: 0.1}
    relief: {name: Relief valve, kind: relief, pfd: 0.01}
  scenarios:
    runaway:
      name: Reactor bursts
      causes:
        cooling: {name: Cooling is lost, frequency: 0.1/yr, layers: [interlock, relief]}
      outcomes:
        burst: {name: Reactor bursts}

inputs:
  - scenarios > runaway > causes > cooling > frequency
  - layers > interlock > pfd
  - layers > relief > pfd
show: [staircase, arithmetic, event-tree]

tasks:
  multiply:
    ask: >-
      At another plant, cooling is lost 0.6 times a year and the interlock has a PFD of 0.05. The relief valve is
      the same. How often does that reactor burst?
    find: frequency
    given:
      scenarios > runaway > causes > cooling > frequency: 0.6/yr
      layers > interlock > pfd: 0.05
    hint: Multiply the frequency of the cause by the PFD of each layer. The relief valve's is still 0.01.
    answer: >-
      The interlock lets through 0.6 /yr × 0.05 = 0.03 /yr. The relief valve then lets through
      0.03 /yr × 0.01 = 3×10⁻⁴ /yr.
  not-a-probability:
    ask: A pump stops at random, 2 times a year on average. What is the chance that it stops at least once next year?
    choices:
      two: "2, the same as its frequency"
      one: "1: it is certain"
      less: Less than 1
    correct: less
    hint: Some years have several stops. Can a year have none?
    answer: >-
      Some years have no stop at all. For random events, the chance of at least one is 1 − exp(−frequency × time),
      here 0.86. Only when frequency × time is small are the two numbers nearly equal.
