format: 1
title: Ignition, occupancy and injury
summary: Go from a spill to a fire to a death with conditional modifiers, on the hexane tank.
minutes: 8
text: |
  The level control of a hexane tank fails 0.1 times a year, and the dike fails to hold 1 overflow in 100. So hexane
  spreads outside the dike 0.1 /yr × 0.01 = 1×10⁻³ /yr.

  A spill is not yet a death. It must ignite, someone must be there, and that person must be killed. These three
  chances are [conditional modifiers](modifier). They multiply as PFDs do, but they are circumstances, not
  safeguards. Each [outcome](outcome) takes only the modifiers that lead to it, and has its own limit.

  A spill this wide is taken to ignite for certain. The other two chances and the limits are made up for this
  lesson. Take care with occupancy: if an alarm or the failure itself brings someone to the tank, use 1.

study:
  title: Hexane tank overflow
  criteria:
    fire: {name: Fire, tolerable: 1e-4, acceptable: 1e-6}
    fatality: {name: Fatality, tolerable: 1e-5, acceptable: 1e-7}
  layers:
    dike: {name: Dike, kind: passive, pfd: 0.01}
  scenarios:
    overflow:
      name: Hexane outside the dike
      causes:
        loop: {name: Level control fails, kind: bpcs, frequency: 0.1/yr, layers: [dike]}
      modifiers:
        ignition: {name: Ignition, probability: 1}
        presence: {name: Occupancy, probability: 0.5}
        injury: {name: Fatal injury, probability: 0.4}
      outcomes:
        fire: {name: Fire, criterion: fire, modifiers: [ignition]}
        fatality: {name: Fatality, criterion: fatality}

outcome: fatality
inputs:
  - scenarios > overflow > modifiers > ignition
  - scenarios > overflow > modifiers > presence
  - scenarios > overflow > modifiers > injury
show: [outcomes, staircase, arithmetic]

tasks:
  occupancy:
    ask: The work is changed so that someone is near the tank for only 3 hours in every 24. How often is there a fatality?
    find: frequency
    given:
      scenarios > overflow > modifiers > presence: 0.125
    hint: Occupancy is the share of the time that someone is there. Ignition and injury stay as they were.
    answer: Occupancy is 3 / 24 = 0.125. So 1×10⁻³ /yr × 1 × 0.125 × 0.4 = 5×10⁻⁵ /yr.
  fewer-fires:
    ask: Find the one modifier that matters to the fire, and bring the fire down to its limit of 1×10⁻⁴ /yr.
    outcome: fire
    goal: {frequency: at most 1e-4}
    solution:
      scenarios > overflow > modifiers > ignition: 0.1
    hint: Does the hexane burn any less when nobody is there?
    answer: >-
      Only ignition leads to the fire: 1×10⁻³ /yr × 0.1 = 1×10⁻⁴ /yr. Keeping people away saves lives but not the
      tank. In a real study, a lower chance needs a reason, such as a remote site with no sources of ignition.
