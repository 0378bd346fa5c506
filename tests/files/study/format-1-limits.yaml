format: 1
settings:
  sil_target: summed
  alarm_layers: 2
  sif_pfd: 1e-3
  relief_pfd: 0.01
  passive_pfd: 0.01
  other_pfd: 0.01
  assumed_beta: 0.05
  cause_frequency: 1e-5/yr
  presence_probability: 0.1
  factor_probability: 0.01
  task_probability: 1e-4
  modifiers_probability: 0.1
  modifiers_share: 0.5
  highest_tolerable: 0.1/yr
  fatality_tolerable: 1e-4/yr
layers:
  alarm: {kind: alarm, pfd: 0.05, accepted: {operator-credit: "Two operators [for 0.05]"}}
