format: 1
title: Solvent recovery unit (made up)
source: Made up for teaching
notes: The unit, its records, its costs and every number here are made up. Use none of them in a real study.
confidence: 0.5
revision: B
meetings:
  - {date: 2026-10-06, team: [Chair, Operations, Process, Instruments], notes: "Tank farm, loading bay and pumps"}
  - {date: 2026-10-13, team: [Chair, Operations, Process, Maintenance], notes: "Column, still, heater and vents"}

criteria:
  release: {name: Release to the environment, receptor: environment, severity: 2, tolerable: 1e-2, acceptable: 1e-4, harm: 60000, source: &matrix Made-up risk matrix}
  fire: {name: Serious fire, receptor: assets, severity: 4, tolerable: 1e-4, acceptable: 1e-6, harm: 4e6, source: *matrix}
  damage: {name: Major equipment damage, receptor: assets, severity: 3, tolerable: 1e-3, acceptable: 1e-5, harm: 900000, source: *matrix}
  fatality:
    name: One fatality
    receptor: people
    severity: 4
    tolerable: 2e-4
    acceptable: 1e-5
    shared_by: 20
    harm: 2.5e6
    source: *matrix
    notes: The lines are totals for the unit, shared by up to 20 outcomes.
  fatalities: {name: Several fatalities, receptor: people, severity: 5, tolerable: 1e-6, acceptable: 1e-8, harm: 2e7, source: *matrix}

layers:
  LAH-102: {name: Feed tank level alarm, kind: alarm, pfd: 0.1..0.2..0.4, uses: [LT-102], source: &drill Made-up alarm drills}
  LZHH-103: {name: Feed tank overfill trip, kind: sif, pfd: SIL 2, status: proposed, test_interval: 1 yr, uses: [LT-103, XV-103], source: &design Made-up design basis}
  dike: {name: Tank farm dike, kind: passive, pfd: 0.01, source: &site Made-up site standard}
  PVRV-101: {name: Tank pressure and vacuum vent, kind: relief, pfd: ~3e-3..3e-2, source: *site}
  arrester: {name: Flame arrester, kind: passive, pfd: 0.01, source: *site}
  PAL-104: {name: Nitrogen blanket alarm, kind: alarm, pfd: 0.1, uses: [PT-104], source: *drill}
  gas-alarm: {name: Gas alarm and remote isolation, kind: alarm, pfd: 0.1..0.2..0.3, uses: [GD-1], source: *drill}
  breakaway: {name: Breakaway coupling, kind: other, pfd: ~0.03..0.3, source: &vendor Made-up vendor data}
  earthing: {name: Earthing interlock, kind: sif, pfd: 0.02, test_interval: 6 months, source: *vendor}
  bay-sump: {name: Loading bay sump, kind: passive, pfd: 0.01..0.03, source: *site}
  FZL-111: {name: Pump low-flow trip, kind: sif, pfd: SIL 1, test_interval: 1 yr, uses: [FT-111], source: *design}
  PAH-202: {name: Column pressure alarm, kind: alarm, pfd: 0.1..0.2..0.4, uses: [PT-202], source: *drill}
  PZHH-203:
    name: Steam trip on high pressure
    kind: sif
    test_interval: 1 yr
    uses: [PT-203, XV-203]
    source: *vendor
    pfd:
      parts:
        sensors: {name: Pressure transmitters, voting: 1oo2, undetected: 6e-7/h, detected: 1e-6/h, beta: 10%, beta_detected: 5%, repair: 8 h}
        logic: {name: Logic solver, undetected: 3e-8/h, detected: 1e-6/h, repair: 8 h}
        valve: {name: Steam shut-off valve, undetected: 3e-6/h, repair: 24 h}
  PSV-201: {name: Column relief valve, kind: relief, pfd: ~3e-3..3e-2, source: *site}
  PIC-204: {name: Column vent control, kind: bpcs, pfd: 0.1, uses: [PT-204], source: *site}
  LAH-212: {name: Reflux drum level alarm, kind: alarm, pfd: 0.1, uses: [LT-211], source: *drill}
  LZHH-401: {name: Knock-out drum level trip, kind: sif, pfd: SIL 2, test_interval: 1 yr, uses: [LT-401], source: *design}
  check-valve: {name: Non-return valve, kind: other, pfd: 0.1, source: *site}
  TAH-302: {name: Still temperature alarm, kind: alarm, pfd: 0.1..0.2..0.4, uses: [TT-302], source: *drill}
  TZHH-303: {name: Still quench trip, kind: sif, pfd: SIL 1, test_interval: 1 yr, uses: [TT-303], source: *design}
  RD-301: {name: Still bursting disc, kind: relief, pfd: 0.01, source: *site}
  BMS-501: {name: Burner management system, kind: sif, pfd: SIL 2, test_interval: 1 yr, bypass: 4 h, bypass_chance: 1e-3, source: *design}
  FZL-502: {name: Hot oil low-flow trip, kind: sif, pfd: 0.02..0.03..0.06, test_interval: 1 yr, uses: [FT-502], source: *design}
  TAH-503: {name: Tube skin temperature alarm, kind: alarm, pfd: 0.1, uses: [TT-503], source: *drill}
  AZH-402: {name: Vent header flammability trip, kind: sif, pfd: 0.01..0.02..0.05, test_interval: 6 months, uses: [AT-402], source: *design}
  thermal-relief: {name: Thermal relief valve, kind: relief, pfd: 0.01, source: *site}
  AAH-601: {name: Outfall solvent alarm, kind: alarm, pfd: 0.1, uses: [AT-601], source: *drill}
  deluge: {name: Pump bay deluge, kind: other, pfd: 0.05..0.1..0.2, status: proposed, source: *vendor}

modifiers:
  tank-farm: {name: Tank farm occupancy, kind: presence, probability: 0.1..0.2..0.3, source: &log Made-up operating log}

scenarios:
  T1:
    name: Feed tank overflows the dike
    hazop: {node: Tank farm, deviation: More level, drawing: P-1001}
    top_event: The tank overflows
    causes:
      level-loop: {name: Level loop LIC-101 fails, kind: bpcs, frequency: ~0.1..0.4, uses: [LT-101], layers: [LAH-102, LZHH-103, dike], source: *site}
      wrong-tank:
        name: Delivery is sent to the wrong tank
        kind: human
        frequency: {opportunities: 50/yr, probability: ~3e-3..3e-2, source: *log}
        enabling: {nearly-full: {name: Tank is nearly full, probability: 0.5, source: *log}}
        layers: [LAH-102, LZHH-103, dike]
        modifiers: {presence: &present {probability: 1, source: The person who erred is there}}
        source: *log
    modifiers: &general
      ignition: {name: Ignition, probability: 0.5, source: *site}
      presence: {name: Someone is present, use: tank-farm}
      injury: &injury {name: Fatal injury, probability: 0.5, source: *site}
    outcomes: &ladder
      release: {name: Release, criterion: release, modifiers: []}
      fire: {name: Fire, criterion: fire, modifiers: [ignition]}
      fatality: {name: Fatality, criterion: fatality}
  T2:
    name: Feed tank collapses under vacuum
    hazop: {node: Tank farm, deviation: Less pressure, drawing: P-1001}
    top_event: The tank is under vacuum
    criterion: damage
    causes:
      nitrogen: {name: Nitrogen regulator fails shut, kind: equipment, frequency: 0.1/yr, layers: [PAL-104, PVRV-101], source: *site}
  T3:
    name: Feed tank roof tears on overpressure
    hazop: {node: Tank farm, deviation: More pressure, drawing: P-1001}
    top_event: The tank is over its design pressure
    criterion: damage
    causes:
      regulator: {name: Nitrogen regulator fails open, kind: equipment, frequency: 0.03/yr, layers: [PVRV-101], source: *site}
      blow-through: {name: Line is blown through too hard, kind: human, frequency: {opportunities: 4/yr, probability: 3e-3, source: *log}, layers: [PVRV-101], source: *log}
  T4:
    name: Lightning ignites the feed tank
    hazop: {node: Tank farm, deviation: Ignition source, drawing: P-1001}
    top_event: Flame enters the tank
    criterion: fire
    causes:
      lightning:
        name: Lightning strikes the vent
        kind: external
        frequency: ~3e-4..3e-3
        enabling: {blanket-lost: {name: Blanket is lost, probability: 0.02, source: *log}}
        layers: [arrester]
        source: *site
  T5:
    name: Product tank leaks past the dike
    hazop: {node: Tank farm, deviation: Loss of containment, drawing: P-1001}
    top_event: The tank leaks
    causes:
      corrosion: {name: Shell corrodes through, kind: equipment, frequency: ~1e-3..1e-2, source: *site}
    outcomes:
      release: {name: Release to the environment, criterion: release, layers: [dike]}
  L1:
    name: Tanker hose fails
    hazop: {node: Loading bay, deviation: Loss of containment, drawing: P-1002}
    top_event: Solvent spills in the bay
    causes:
      burst: {name: Hose bursts, kind: equipment, frequency: {events: 2, exposure: 40 yr, boundary: Full-bore failures at all bays, source: *log}, layers: [gas-alarm, bay-sump], source: *log}
      drive-away: {name: Tanker leaves while connected, kind: human, frequency: {opportunities: 200/yr, probability: 1e-4, source: *log}, layers: [breakaway, gas-alarm, bay-sump], source: *log}
    modifiers:
      ignition: &remote {name: Ignition, probability: 0.1, source: *site}
      presence: {name: Driver is present, probability: 1, source: *log}
      injury: {name: Fatal injury, probability: 0.1, source: *site}
    outcomes: *ladder
  L2:
    name: Static ignites a tanker
    hazop: {node: Loading bay, deviation: Static charge, drawing: P-1002}
    top_event: The tanker is filled unearthed
    criterion: fatality
    causes:
      no-earth: {name: Earthing clamp is left off, kind: human, frequency: {opportunities: 200/yr, probability: 1e-3, source: *log}, layers: [earthing], source: *log}
    modifiers:
      ignition: {name: Spark ignites the vapour, probability: ~3e-3..3e-2, source: *site}
      injury: *injury
  L3:
    name: Tanker is overfilled
    hazop: {node: Loading bay, deviation: More level, drawing: P-1002}
    top_event: The tanker overflows
    criterion: release
    causes:
      preset: {name: Wrong quantity is entered, kind: human, frequency: {opportunities: 200/yr, probability: 1e-3, source: *log}, layers: [bay-sump], source: *log}
  P1:
    name: Feed pump seal fails
    hazop: {node: Feed pumps and rack, deviation: Loss of containment, drawing: P-1003}
    top_event: Solvent sprays from the seal
    causes:
      seal:
        name: Seal blows out
        kind: equipment
        frequency: {events: 6, exposure: 120 yr, operating: 4000 h, boundary: Major leaks on like pumps, exclusions: Weeps and test runs, source: *log}
        layers: [gas-alarm]
        source: *log
        accepted:
          modifier-share fatality: The pump stands in the open, and presence comes from the log of rounds. [for 3.16e-4]
    modifiers:
      ignition: {name: Ignition, probability: ~0.01..0.1, source: *site}
      presence: {name: Someone is present, probability: 0.1, source: *log}
      injury: {name: Fatal injury, probability: 0.1, source: *site}
    outcomes:
      release: {name: Release, criterion: release, modifiers: []}
      fire: {name: Fire, criterion: fire, modifiers: [ignition], layers: [deluge]}
      fatality: {name: Fatality, criterion: fatality}
  P2:
    name: Feed pump bursts when dead-headed
    hazop: {node: Feed pumps and rack, deviation: No flow, drawing: P-1003}
    top_event: The pump overheats
    criterion: damage
    causes:
      shut-valve: {name: Discharge valve is left shut, kind: human, frequency: {opportunities: 12/yr, probability: 0.01, source: *log}, layers: [FZL-111], source: *log}
    modifiers:
      burst: {name: Casing bursts before the seal fails, probability: 0.02, source: *vendor}
  P3:
    name: Blocked-in transfer line bursts
    hazop: {node: Feed pumps and rack, deviation: More pressure, drawing: P-1003}
    top_event: The line bursts
    criterion: release
    causes:
      blocked-in: {name: Line is shut in while full, kind: human, frequency: 0.5/yr, enabling: {sun: {name: Hot weather, probability: 0.2, source: *log}}, layers: [thermal-relief], source: *log}
  P4:
    name: Crane strikes the pipe rack
    hazop: {node: Feed pumps and rack, deviation: Impact, drawing: P-1003}
    top_event: A solvent line breaks
    causes:
      crane: {name: Load is dropped, kind: external, frequency: {opportunities: 5/yr, probability: 1e-5, source: *log}, layers: [gas-alarm], modifiers: {ignition: {probability: 1, source: The strike ignites it}}, source: *log}
      vehicle: {name: Vehicle hits a support, kind: external, frequency: ~1e-5..1e-4, layers: [gas-alarm], source: *site}
    modifiers: *general
    outcomes: *ladder
  C1:
    name: Column ruptures on overpressure
    hazop: {node: Column, deviation: More pressure, drawing: P-2001}
    top_event: The column ruptures
    criterion: fatalities
    causes:
      cooling: {name: Cooling water is lost, kind: equipment, frequency: {events: 4, exposure: 20 yr, source: *log}, layers: [PAH-202, PZHH-203, PSV-201], source: *log}
      steam: {name: Steam valve fails open, kind: bpcs, frequency: 0.1/yr, uses: [FV-205], layers: [PAH-202, PZHH-203, PSV-201], source: *site}
      reflux: {name: Reflux pump stops, kind: equipment, frequency: ~0.1..0.5, layers: [PIC-204, PAH-202, PZHH-203, PSV-201], source: *site}
    modifiers:
      ignition: {name: Ignition, probability: 0.5, source: *site}
      presence: {name: A crew is present, probability: 0.3..0.5, source: *log}
  C2:
    name: Column floods to the vent header
    hazop: {node: Column, deviation: More level, drawing: P-2001}
    top_event: Liquid enters the vent header
    criterion: damage
    causes:
      bottoms: {name: Bottoms level loop fails, kind: bpcs, frequency: 0.1/yr, uses: [LT-206], layers: [PAH-202, LZHH-401], source: *site}
  C3:
    name: Reflux drum overflows to the oxidiser
    hazop: {node: Column, deviation: More level, drawing: P-2001}
    top_event: Liquid reaches the oxidiser
    criterion: fire
    causes:
      level-loop: {name: Level loop LIC-211 fails, kind: bpcs, frequency: 0.1/yr, uses: [LT-211], layers: [LAH-212, LZHH-401], source: *site}
    modifiers:
      ignition: {name: Ignition, probability: 0.5, source: *site}
  C4:
    name: Reboiler tube fails into the condensate
    hazop: {node: Column, deviation: Loss of containment, drawing: P-2001}
    top_event: Solvent enters the condensate
    criterion: release
    causes:
      tube: {name: Tube ruptures, kind: equipment, frequency: ~1e-3..1e-2, layers: [check-valve, AAH-601], source: *site}
  C5:
    name: Air enters the hot column at start-up
    hazop: {node: Column, deviation: Air ingress, drawing: P-2001}
    top_event: The column holds a flammable mixture
    criterion: fire
    causes:
      purge: {name: Purge is cut short, kind: human, mode: start-up, frequency: {opportunities: 2/yr, probability: ~1e-3..1e-2, source: *log}, layers: [AZH-402], source: *log}
    modifiers: {ignition: *remote}
  R1:
    name: Residue still runs away
    hazop: {node: Residue still, deviation: More temperature, drawing: P-3001}
    top_event: The residue decomposes
    causes:
      overheat: {name: Temperature loop TIC-301 fails, kind: bpcs, frequency: {rate: 4e-5/h, operating: 3000 h, source: *site}, uses: [TT-301], layers: [TAH-302, TZHH-303, RD-301], source: *site}
      boiled-dry:
        name: Batch is boiled too far
        kind: human
        frequency: {opportunities: 100/yr, probability: 3e-3, source: *log}
        enabling: {peroxides: {name: Peroxides are present, probability: 0.1..0.2..0.5, source: *log}}
        layers: [TAH-302, TZHH-303, RD-301]
        modifiers: {presence: *present}
        source: *log
    modifiers:
      presence: {name: A crew is present, probability: 0.3, source: *log}
      injury: *injury
    outcomes:
      rupture: {name: Rupture, criterion: damage, modifiers: [], harm: 1.5e6}
      fatalities: {name: Several fatalities, criterion: fatalities}
  R2:
    name: Hot residue is drained on to a person
    hazop: {node: Residue still, deviation: Step done too early, drawing: P-3001}
    top_event: Hot residue is released
    criterion: fatality
    causes:
      early-drain: {name: Still is drained before it cools, kind: human, frequency: {opportunities: 100/yr, probability: 1e-4, source: *log}, layers: [TAH-302], source: *log}
    modifiers:
      injury: {name: Fatal injury, probability: 1e-3..2e-3, source: *site}
  R3:
    name: Residue flows back into the nitrogen main
    hazop: {node: Residue still, deviation: Reverse flow, drawing: P-3001}
    top_event: Residue enters the nitrogen main
    criterion: damage
    causes:
      low-pressure: {name: Nitrogen pressure is lost, kind: equipment, frequency: 0.02/yr, enabling: {transfer: {name: A transfer is under way, probability: 0.03, source: *log}}, layers: [PAL-104, check-valve], source: *site}
  H1:
    name: Hot oil heater firebox explodes
    hazop: {node: Hot oil heater, deviation: No flame, drawing: P-5001}
    top_event: Unburnt fuel fills the firebox
    criterion: fatality
    causes:
      flame-out: {name: Flame is lost, kind: equipment, frequency: {events: 5, exposure: 15 yr, exclusions: Test demands, source: *log}, layers: [BMS-501], source: *log}
    modifiers:
      ignition: {name: Delayed ignition, probability: 0.1, source: *site}
      presence: {name: Someone is present, probability: 0.02, source: *log}
      injury: *injury
  H2:
    name: Hot oil coil bursts and burns
    hazop: {node: Hot oil heater, deviation: Less flow, drawing: P-5001}
    top_event: The coil bursts
    criterion: fire
    causes:
      pump: {name: Circulation pump stops, kind: equipment, frequency: ~0.03..0.3, layers: [TAH-503, FZL-502], source: *site}
      flow-loop: {name: Flow loop FIC-501 fails, kind: bpcs, frequency: 0.1/yr, uses: [FT-501], layers: [TAH-503, FZL-502], source: *site}
  V1:
    name: Flame runs back from the oxidiser
    hazop: {node: Vent system, deviation: Less flow, drawing: P-4001}
    top_event: The header holds a flammable mixture
    criterion: fire
    causes:
      dilution: {name: Dilution fan stops, kind: equipment, frequency: ~0.03..0.3, layers: [AZH-402, arrester], source: *site}
  V2:
    name: Vapour is vented untreated
    hazop: {node: Vent system, deviation: No treatment, drawing: P-4001}
    top_event: Vapour leaves the stack
    criterion: release
    causes:
      oxidiser: {name: Oxidiser trips unnoticed, kind: equipment, frequency: ~0.01..0.05, layers: [gas-alarm], source: *site}
  W1:
    name: Solvent reaches the outfall
    hazop: {node: Effluent, deviation: Less interface level, drawing: P-6001}
    top_event: Solvent leaves the decanter
    criterion: release
    causes:
      interface: {name: Decanter interface loop fails, kind: bpcs, frequency: 0.1/yr, uses: [LT-602], enabling: {rain: {name: Basin is full of rain, probability: 0.1..0.3, source: *log}}, layers: [AAH-601], source: *site}

appraisal: {currency: £, life: 20 yr, disproportion: 6}

alternatives:
  overfill-trip:
    name: Install the feed tank overfill trip
    cost: 45000
    layers: {LZHH-103: {status: credited}}
  quench-sil2:
    name: Upgrade the still quench to SIL 2
    cost: 70000
    layers: {TZHH-303: {pfd: 1e-3..2e-3}}
  quench-sil3:
    name: Rebuild the still quench to SIL 3
    cost: 210000
    layers: {TZHH-303: {pfd: SIL 3}}
  second-valve:
    name: Add a second steam shut-off valve
    cost: 38000
    layers: {PZHH-203: {pfd: {parts: {valve: {voting: 1oo2, beta: 5%}}}}}
  double-seal:
    name: Fit double seals to the feed pumps
    cost: 24000
    scenarios: {P1: {causes: {seal: {frequency: ~3e-4..3e-3}}}}
  hot-oil-trip:
    name: Vote the hot oil flow trip 1oo2
    cost: 18000
    layers: {FZL-502: {pfd: 1e-3..2e-3..4e-3}}
  earthing-monitor:
    name: Fit a self-checking earthing monitor
    cost: 9000
    layers: {earthing: {pfd: 2e-3}}
  own-transmitter:
    name: Give the reflux drum alarm its own transmitter
    cost: 6000
    layers: {LAH-212: {uses: [LT-212]}}
  alarm-review:
    name: Rationalise alarms and drill the response
    cost: 30000
    layers: {LAH-102: {pfd: 0.1}, PAH-202: {pfd: 0.1}, TAH-302: {pfd: 0.1}, gas-alarm: {pfd: 0.1}}
  unmanned-bay:
    name: Fill tankers by weight, with the driver alone
    notes: A wrong quantity becomes less likely, but nobody checks the earthing clamp.
    cost: 12000
    scenarios:
      L2: {causes: {no-earth: {frequency: {probability: 3e-3}}}}
      L3: {causes: {preset: {frequency: {probability: 1e-4}}}}

actions:
  A1: {name: Install the feed tank overfill trip, owner: Instruments, due: 2027-06-30, status: in-progress, scenarios: [T1], layers: [LZHH-103], alternative: overfill-trip}
  A2: {name: Give the reflux drum alarm its own transmitter, owner: Instruments, due: 2027-03-31, scenarios: [C3], layers: [LAH-212], finding: shared-equipment, alternative: own-transmitter}
  A3: {name: Choose a SIL for the still quench, owner: Process, due: 2027-02-28, scenarios: [R1], layers: [TZHH-303]}
  A4: {name: Check the column relief valve's sizing, owner: Process, due: 2026-11-30, status: done, scenarios: [C1], layers: [PSV-201]}
