"""A worksheet's record, and its error factors."""

import pytest
from files.importing.sheets import codes, frequencies, study_of

SHEET = """\
Tank farm
Revision:,B,Date:,12.01.2027
Team: Operations; Instruments
Node,Deviation,P&ID,Scenario,Receptor,Severity,Frequency,Dike PFD,Target,Recommendation,Owner,Due,Status
T-1,More level,P-104,A,People,4,0.1,0.01,1e-4,Fit a trip,Instruments,28/02/2027,In progress
,Less level,,B,Environment,Cat 2,0.1,0.01,1e-2,None,,,
T-2,,,C,People,4,0.1,0.01,1e-4,Fit a trip,Instruments,28/02/2027,In progress
,,,D,People,4,0.1,0.01,1e-4,Check the drain,Process,01/02/2027,Parked
"""


def test_the_record_of_a_worksheet():
    study = study_of(SHEET)
    assert (codes(study), frequencies(study)) == ([], pytest.approx(dict.fromkeys("ABCD", 1e-3)))
    assert (study.revision, study.meetings) == ("B", (("2027-01-12", ("Operations", "Instruments"), ""),))
    assert [scenario.hazop for scenario in study.scenarios.values()] == [
        ("T-1", "More level", "P-104"),
        ("T-1", "Less level", "P-104"),
        ("T-2", "", ""),
        ("T-2", "", ""),
    ]
    assert [(c.receptor, c.severity) for c in study.criteria.values()] == [("People", 4), ("Environment", 2)]
    assert [(a.name, a.owner, a.due, a.status, a.scenarios, a.notes) for a in study.actions.values()] == [
        ("Fit a trip", "Instruments", "2027-02-28", "in-progress", ("A", "C"), ""),
        ("Check the drain", "Process", "", "open", ("D",), "Due: 01/02/2027\nStatus: Parked"),
    ]


def test_a_scale_on_which_1_is_the_worst_gives_no_levels():
    study = study_of("Scenario,Severity,Frequency,Target\nA,1,0.1,1e-5\nB,4,0.1,1e-2")
    assert [criterion.severity for criterion in study.criteria.values()] == [None, None]


def test_an_error_factor_widens_the_value_before_it_or_the_one_that_it_names():
    study = study_of("Scenario,Frequency,EF,Dike PFD,Trip RRF,Dike error factor\nA,0.1,10,0.01,10,2")
    (cause,) = study.scenarios["A"].causes.values()
    assert cause.frequency.corners == pytest.approx((0.01, 0.1, 0.1, 1))
    assert study.layers["dike"].pfd.corners == pytest.approx((0.005, 0.01, 0.01, 0.02))
    assert (study.layers["trip"].pfd.shape, codes(study)) == ("single", [])


def test_an_error_factor_that_cannot_be_used_is_reported():
    assert codes(study_of("Scenario,Frequency,PFD,EF\nA,0.1,0.01..0.1,3")) == ["cell-not-understood"]
