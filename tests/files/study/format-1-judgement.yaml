format: 1
criteria:
  spill: {name: Spill to the yard}
layers:
  kerb: {name: Kerb, kind: passive, pfd: 0.1}
scenarios:
  east:
    name: Hose bursts at the east bay
    criterion: spill
    causes: {hose: {name: Hose bursts, frequency: 0.1, layers: [kerb]}}
    judgement:
      choice: tolerable
      reason: As well guarded as the west bay, and used less.
      similar: [west]
      frequency: 0.01
      by: Operations
      date: 2027-01-12
  west:
    name: Hose bursts at the west bay
    causes: {hose: {name: Hose bursts, frequency: 0.5, layers: [kerb]}}
    outcomes:
      yard:
        name: Spill to the yard
        criterion: spill
        judgement: {choice: reduce, reason: The drain is close., frequency: 0.05}
