"""Worksheets in many layouts, each with its results worked out by hand."""

# name: (sheet, frequencies in order, codes of the findings)
LAYOUTS = {
    "numbered pairs": (
        """ID,Cause,Frequency,IPL 1,PFD,IPL 2,PFD,Target
        1,Valve fails,0.1,Alarm,0.1,Relief valve,0.01,1e-5
        2,Pump trips,0.5,Alarm,0.1,,,1e-5""",
        [1e-4, 0.05],
        [],
    ),
    "names, then values": (
        """Ref,Initiating event,IE frequency,IPL1,IPL2,PFD1,PFD2,Risk criterion
        a,Valve fails,0.1,Alarm,Dike,0.1,0.01,1e-5""",
        [1e-4],
        [],
    ),
    "snake case": (
        """scenario_id,description,initiating_event,ie_freq_per_year,ipl1_name,ipl1_pfd,ipl2_name,ipl2_pfd,\
p_ignition,occupancy_factor,target_freq,mitigated_freq,required_rrf,required_sil
        S1,Overfill,Loop fails,0.1,Alarm,0.1,Dike,0.1,0.5,0.4,1e-6,2e-4,200,SIL 2""",
        [2e-4],
        [],
    ),
    "camel case": (
        """scenarioId,initiatingEventFrequency,bpcsPfd,sisPfd,tolerableFrequency
        S1,0.1,0.1,0.01,1e-5""",
        [1e-4],
        [],
    ),
    "upper case and line breaks": (
        'SCENARIO,"INITIATING\nEVENT","FREQUENCY\n(PER YEAR)","ALARM\nPFD",'
        '"TOLERABLE\nFREQUENCY"\nA,Leak,0.2,0.1,1E-4',
        [0.02],
        [],
    ),
    "two header rows": (
        """No.,Consequence,Initiating event,,IPL 1,,IPL 2,,Conditional modifiers,,TMEL
        ,,Description,Frequency,Description,PFD,Description,PFD,Ignition,Presence,
        1,Fire,Seal fails,0.1,Gas alarm,0.1,Deluge,0.2,0.5,0.1,1e-5""",
        [1e-4],
        [],
    ),
    "a group over some columns": (
        """,,,Independent protection layers (PFD),,,,
        Scenario,Cause,Frequency,Design,BPCS,Alarm,Other,Target frequency
        1,Seal fails,0.1,0.1,1,0.1,0.5,1e-5""",
        [5e-4],
        [],
    ),
    "a row of units": (
        """Scenario,Cause,Frequency,Trip PFD,Tolerable frequency
        ,,[1/h],[-],[1/yr]
        1,Seal fails,1e-5,0.01,1e-5""",
        [8.76e-4],
        [],
    ),
    "a form's heading above": (
        """Project:,North jetty,Date:,2024-03-01
        Team lead:,Process safety,Revision:,2
        Scenario,Cause,Frequency,PFD,Target
        1,Seal fails,0.1,0.01,1e-5""",
        [1e-3],
        [],
    ),
    "repeated headers, subtotals and sections": (
        """Scenario,Cause,Frequency,Alarm PFD,PSV PFD,Target,Mitigated frequency
        Reactor section,,,,,,
        1,Valve fails,0.1,0.1,0.01,1e-5,1e-4
        ,Total power failure,0.2,,0.01,,2e-3
        ,Subtotal,,,,,2.1e-3

        Scenario,Cause,Frequency,Alarm PFD,PSV PFD,Target,Mitigated frequency
        2,Fire,0.01,,0.01,1e-5,1e-4
        Total,,,,,,2.2e-3""",
        [2.1e-3, 1e-4],
        ["row-left-out"],
    ),
    "the columns of IEC 61511": (
        """#,Impact event description,Severity level,Initiating cause,Initiation likelihood,\
General process design,BPCS,"Alarms, etc.","Additional mitigation, restricted access",\
"IPL additional mitigation dikes, pressure relief",\
Intermediate event likelihood,SIF integrity level,Mitigated event likelihood,Notes
        1,Column fire,S,Cooling lost,0.1,0.1,0.1,0.1,0.1,PRV 0.01,1e-7,1e-2,1e-9,See study
        2,Drum fire,S,Steam loop fails,0.1,0.1,,0.1,0.1,0.01,1e-6,1e-2,1e-8,""",
        [1e-7, 1e-6],  # the SIF after the intermediate likelihood is what the study asks for
        ["column-assumed"],
    ),
    "a row for each layer, blank below": (
        """Scenario,Cause,Frequency,Safeguard,Type,IPL?,PFD,Target
        A,Valve fails,0.1,Alarm,Alarm,Yes,0.1,1e-5
        ,,,Training,Other,No,0.1,
        ,,,Relief valve,Relief,Yes,0.01,
        ,Fire,0.01,Relief valve,Relief,Yes,0.01,""",
        [2e-4],
        [],
    ),
    "a row for each layer, out of order": (
        """Row,Scenario,Cause,Frequency,Layer,PFD
        1,A,Valve fails,0.1,Alarm,0.1
        2,B,Fire,0.01,Relief valve,0.01
        3,A,Valve fails,0.1,Relief valve,0.01""",
        [1e-4, 1e-4],
        [],
    ),
    "PFD and RRF of each layer, and a status": (
        """Scenario,Frequency,IPL,PFD,RRF,Status,Target
        A,0.1,Alarm,0.1,10,Existing,1e-5
        A,0.1,New trip,0.01,100,Proposed,1e-5""",
        [1e-2],
        [],
    ),
    "lists in two cells": (
        'Scenario,Cause,Frequency,IPLs,PFDs,Target\nA,Leak,0.1,"1. Alarm\n2. Dike","0.1\n0.01",1e-5\n'
        "B,Leak,0.1,Alarm; Trip,0.1; 0.02,1e-5",
        [1e-4, 2e-4],
        [],
    ),
    "lists in other spellings": (
        """Scenario,Frequency,Safeguards,Conditional modifiers,Target
        A,0.1,Alarm: 0.1 | Trip (SIL 2) | Dike [RRF 100],Ignition (0.5); Presence = 0.1,1e-5
        B,0.1,None,,1e-5
        C,0.1,Alarm (0.1) + Training,,1e-5""",
        [5e-8, 0.1, 0.01],
        ["value-missing"],
    ),
    "named factors": (
        """Scenario,Cause,Frequency,Enabling condition,Probability,Conditional modifier,Probability,IPL,PFD
        A,Leak,0.1,Tank is filling,0.5,Ignition,0.2,Dike,0.01""",
        [1e-4],
        [],
    ),
    "units in headers and cells": (
        """Scenario,Cause,Frequency (per 1000 years),Occupancy (%),Trip PFD (x10^-3),Target
        A,Leak,200,25,4,1e-5
        B,Leak,2e-6 /h,50%,4,1e-5""",
        [0.2 * 0.25 * 0.004, 2e-6 * 8760 * 0.5 * 0.004],
        [],
    ),
    "a column of units": (
        """Scenario,Cause,Frequency,Unit,PFD
        A,Leak,1e-5,per hour,0.1
        B,Leak,0.2,1/yr,0.1""",
        [8.76e-3, 0.02],
        [],
    ),
    "return periods": (
        """Scenario,Cause,Frequency (1 in X years),Alarm RRF,Trip SIL,Target (1 in X years)
        A,Leak,20,10,2,100000""",
        [5e-5],
        [],
    ),
    "exponents": (
        """Scenario,Cause,Frequency (log),BPCS credit (log),PSV credit (log),Target (log)
        A,Leak,-1,1,2,-5
        B,Fire,-2,0,2,-5""",
        [1e-4, 1e-4],
        [],
    ),
    "a test interval under high demand": (
        """Scenario,Cause,Frequency,IPL,PFD,Test interval (months)
        A,Upset,10,Trip,0.01,12""",
        [0.02],
        [],
    ),
    "a bare RRF after the target is a result": (
        """Scenario,Cause,Frequency,Alarm PFD,PSV PFD,TMEL,RRF,SIL
        A,Leak,0.1,0.1,0.01,1e-6,100,1""",
        [1e-4],
        [],
    ),
    "one layer, then results": (
        """Scenario,Cause,Frequency,IPL,PFD,Target,MEL,RRF,SIL,Acceptable?
        A,Leak,0.1,Alarm,0.1,1e-5,1e-2,1000,SIL 2,No""",
        [1e-2],
        [],
    ),
    "totals beside their parts": (
        """Scenario,Cause,Frequency,Ignition probability,Unmitigated frequency,Alarm PFD,PSV PFD,Total PFD,\
Total RRF,Mitigated frequency,Tolerable frequency,Gap,Required PFD
        A,Leak,0.1,0.5,0.05,0.1,0.01,0.001,1000,5e-5,1e-6,50,0.02""",
        [5e-5],
        [],
    ),
    "only a total": ("Scenario,Frequency,Total PFD,Target\nA,0.1,0.001,1e-5", [1e-4], []),
    "a proposed layer": (
        """Scenario,Cause,Frequency,Alarm PFD,Proposed SIF PFD,Target
        A,Leak,0.1,0.1,0.01,1e-5""",
        [1e-2],
        [],
    ),
    "a layer after the result": (
        """Scenario,Cause,Frequency,Alarm PFD,Mitigated frequency,Target,SIF PFD
        A,Leak,0.1,0.1,0.01,1e-5,0.001""",
        [1e-2],
        ["column-assumed"],
    ),
    "results before and after a new layer": (
        """Scenario,Cause,Frequency,Alarm PFD,Mitigated frequency,Recommendation,PFD,Final frequency
        A,Leak,0.1,0.1,0.01,Add a trip,0.01,1e-4""",
        [1e-2],
        [],
    ),
    "a HAZOP sheet with LOPA columns": (
        """Node,Deviation,Cause,Consequence,S,L,Risk rank,Safeguards,IEF,IPL 1 PFD,IPL 2 PFD,TMEL,Action by
        1,More level,Loop fails,Overflow,4,3,12,Alarm and dike,0.1,0.1,0.01,1e-5,Operations""",
        [1e-4],
        [],
    ),
    "a value before its name": (
        "Target,RRF,IPL,Frequency,Scenario\n1e-5,10,Trip,0.1,A\n1e-5,100,Dike,0.1,A",
        [1e-4],
        [],
    ),
    "an RRF that the decimal mark makes 1": (
        "Scenario;Frequency;IPL;RRF\nA;0,1;Trip;1,000",
        [0.1],
        ["cell-not-understood"],
    ),
    "a total that is not called one": (
        "Scenario,Frequency,Alarm PFD,PSV PFD,IPL PFD\nA,0.1,0.1,0.01,0.001",
        [1e-4],
        [],
    ),
    "a result that sounds like a modifier": (
        "Scenario,IEF,Operator action,Ignition source,Fatality frequency\nA,0.1,0.1,0.5,5e-3",
        [5e-3],
        [],
    ),
    "a result among the layers": (
        "Scenario,Frequency,IPL,PFD\nA,0.1,Trip,0.01\n,,Mitigated frequency,1e-3",
        [1e-3],
        [],
    ),
    "numbered columns and abbreviations": (
        "LOPA #,Hazard,Init. Event,Freq,CM1,IPL#1,IPL#2,MEF,RTC\n1,Fire,Leak,0.1,0.5,0.1,0.01,5e-5,1e-5",
        [5e-5],
        [],
    ),
    "values with commas between them": (
        'id,initiating_frequency,ipl_names,ipl_pfds\n1,0.1,"Alarm, Dike","0.1, 0.01"\n2,0.1,,"[0.1,0.1]"',
        [1e-4, 1e-3],
        [],
    ),
    "ditto marks": (
        """Scenario,Cause,Frequency,Alarm PFD,PSV PFD
        A,Leak,0.1,0.1,0.01
        ditto,Fire,0.2,as above,〃""",
        [3e-4],
        [],
    ),
    "scenarios in columns": (
        """Scenario,A,B
        Cause,Leak,Fire
        Frequency,0.1,0.01
        Alarm PFD,0.1,
        PSV PFD,0.01,0.01
        Target frequency,1e-5,1e-5""",
        [1e-4, 1e-4],
        [],
    ),
    "a form for one scenario": (
        """Scenario number,7,,
        Scenario title,Day tank overflows,,
        ,Description,Probability,Frequency (per year)
        Consequence description,Pool fire,,
        Risk tolerance criteria,One fatality,,1e-5
        Initiating event,Level loop fails,,0.1
        Enabling event or condition,Tank is being filled,0.5,
        Conditional modifiers,Probability of ignition,0.2,
        ,Probability of personnel in the area,0.5,
        ,Others,N/A,
        Frequency of unmitigated consequence,,,5e-3
        Independent protection layers,,,
        ,Dike,0.01,
        ,High-level trip,0.1,
        Safeguards (non-IPLs),Operator rounds,,
        Total PFD for all IPLs,,1e-3,
        Frequency of mitigated consequence,,,5e-6
        Risk tolerance criteria met?,Yes,,
        Notes,Check the dike's drain,,""",
        [5e-6],
        [],
    ),
    "French": (
        """Scénario;Événement initiateur;Fréquence (/an);Barrière;PFD;Probabilité d'inflammation;\
Fréquence cible
        1;Fuite;0,1;Soupape;0,01;0,5;1E-5""",
        [5e-4],
        [],
    ),
    "Spanish": (
        """Escenario;Evento iniciador;Frecuencia (1/año);Capa de protección;PFD;Frecuencia tolerable;\
Frecuencia mitigada
        1;Fuga;0,1;Dique;0,01;1E-5;1E-3""",
        [1e-3],
        [],
    ),
    "Chinese": (
        "场景编号,初始事件,初始事件频率,独立保护层,PFD,可接受频率\n1,泄漏,0.1,安全阀,0.01,1e-5",
        [1e-3],
        [],
    ),
    "no column for the scenario": ("Cause,Frequency,PFD\nLeak,0.1,0.1\nFire,0.01,0.1", [1e-2, 1e-3], []),
    "causes under one consequence": (
        "Consequence,Cause,Frequency,Alarm PFD\nBund fire,Leak,0.1,0.1\nBund fire,Spill,0.2,0.1\n"
        "Burst,Surge,0.1,",
        [0.03, 0.1],
        [],
    ),
    "a modifier that is stated once for a scenario": (
        "Scenario,Cause,Frequency,PFD,Ignition\nA,Leak,0.1,0.1,0.5\n,Spill,0.2,0.1,",
        [0.005 + 0.02],
        ["cell-continued"],
    ),
    "a modifier that differs by cause": (
        "Scenario,Cause,Frequency,PFD,Presence\nA,Leak,0.1,0.1,0.1\n,Error,0.2,0.1,-\n"
        ",Spill,0.3,0.1,0.5\n,Drop,0.4,0.1,",
        [0.001 + 0.02 + 0.015 + 0.04],
        ["cell-continued"],
    ),
    "one number with two targets": (
        "Scenario,Consequence,Cause,Frequency,PFD,Target\nA,Death,Leak,0.1,0.1,1e-5\nA,Spill,Leak,0.1,0.5,1e-3",
        [0.01, 0.05],
        ["scenario-split"],
    ),
    "a cause that is listed twice": (
        "Scenario,Cause,Frequency,Alarm PFD,PSV PFD\nA,Leak,0.1,0.1,\nA,Leak,0.1,,0.01",
        [0.011],
        ["cause-repeated"],
    ),
    "a layer that is listed twice": (
        "Scenario,Cause,Frequency,IPL,PFD\nA,Leak,0.1,Dike,0.01\nA,Leak,0.1,Dike,0.01",
        [1e-3],
        ["layer-repeated"],
    ),
    "a factor that is not understood": (
        "Scenario,Cause,Frequency,Wind towards village,PSV PFD\nA,Leak,0.1,0.25,0.01",
        [1e-3],
        ["column-not-understood"],
    ),
    "a relief pressure is no PFD": (
        "Scenario,Cause,Frequency,Relief pressure (barg),PSV PFD\nA,Leak,0.1,0.5,0.01",
        [1e-3],
        ["column-not-understood"],
    ),
    "a count of people is no modifier": (
        "Scenario,Cause,Frequency,Number of people exposed,No. of IPLs,PSV PFD\nA,Leak,0.1,3,1,0.01",
        [1e-3],
        ["column-not-understood"],
    ),
    "a layer that is only ticked": (
        "Scenario,Cause,Frequency,Alarm,PSV PFD\nA,Leak,0.1,Yes,0.01",
        [1e-3],
        ["column-not-understood"],
    ),
    "a value with no header": (
        "Scenario,Cause,Frequency,PSV PFD,\nA,Leak,0.1,0.01,0.1",
        [1e-3],
        ["column-not-understood"],
    ),
}
