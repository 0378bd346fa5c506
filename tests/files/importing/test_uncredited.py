"""What a sheet says does not count gets no credit in silence. Every cause here comes 0.1 times a year."""

import pytest
from files.importing.sheets import codes, frequencies, study_of

from lopa_core.files.loading import preview


def statuses(study):
    return [layer.status for layer in study.layers.values()]


@pytest.mark.parametrize(
    ("entry", "status"),
    [
        ("Proposed second trip (PFD 0.01)", "proposed"),
        ("Trip (to be installed, PFD 0.01)", "proposed"),
        ("Trip (planned for 2031): 0.01", "proposed"),
        ("Future SIF (PFD 0.01)", "proposed"),
        ("Recommendation 12: level switch (PFD 0.01)", "proposed"),
        ("Proposed:\nLevel switch (PFD 0.01)", "proposed"),
        ("Bund not credited (PFD 0.01)", "rejected"),
        ("Bund (PFD 0.01), not credited", "rejected"),
        ("Rounds (PFD 0.01) - non-IPL", "rejected"),
        ("Trip (removed in rev C) (PFD 0.01)", "rejected"),
        ("PSV-7 out of service (PFD 0.01)", "rejected"),
    ],
)
def test_a_name_that_denies_credit_to_its_layer(entry, status):
    study = study_of(f'Scenario,Frequency,IPLs\nA,0.1,"Alarm (PFD 0.1); {entry}"')
    assert (statuses(study), codes(study)) == (["credited", status], ["credit-in-doubt"])
    assert frequencies(study) == pytest.approx({"A": 0.01})
    assert study.import_findings[0].is_open_warning
    assert study.import_findings[0].message.startswith("Cell C2")


@pytest.mark.parametrize(
    "name",
    [
        "Non-return valve",
        "New trip",
        "Planned inspection",
        "Planned shutdown check",
        "Ignition sources removed",
        "Heater trips when the pump is out of service",
        "Pump start inhibited",
        "Relief valve (recommended practice 520)",
        "Trip (installed after recommendation 4)",
        "No-flow trip",
        "Bypass valve locked",
    ],
)
def test_an_honest_name_keeps_its_credit(name):
    study = study_of(f"Scenario,Frequency,IPL,PFD\nA,0.1,{name},0.01")
    assert (statuses(study), codes(study)) == (["credited"], [])


@pytest.mark.parametrize(
    ("headers", "cells", "expected", "warned"),
    [
        ("Safeguards (non-IPL),Safeguard PFD,IPL,IPL PFD", "Rounds,0.1,Bund,0.01", 1e-3, True),
        ("IPL,PFD,Non-IPL safeguards,RRF", "Bund,0.01,Rounds,10", 1e-3, True),
        ("Bund PFD,Trip PFD (to be installed)", "0.01,0.1", 1e-3, True),
        ("IPL,Type,PFD", "Rounds,Non-IPL,0.1", 0.1, True),
        ("IPL,PFD,Comment", "Bund,0.01,Not yet built", 0.1, True),
        ("Alarm PFD,Bund PFD,Comment", "0.1,0.01,The alarm is not independent", 1e-3, True),
        ("Alarm PFD,Bund PFD,Comment", ",0.01,The alarm is not independent", 1e-3, False),
        ("IPL,PFD,Status", "Trip,0.01,To be installed", 0.1, False),
        ("Safeguards (non-IPL),Bund PFD", "Rounds,0.01", 1e-3, False),
        ("IPL,Safeguards (non-IPL),PFD", "Bund,Rounds,0.01", 1e-3, False),
        ("Alarm PFD (1 = no credit),Bund PFD (1 if not credited)", "0.1,0.01", 1e-4, False),
        ("Alarm PFD,MEL,Trip PFD", "0.1,0.01,0.01", 0.01, False),
    ],
)
def test_other_columns_that_disown_a_layer_and_the_same_with_the_saved_mapping(
    headers, cells, expected, warned
):
    text = f"Scenario,Frequency,{headers}\nA,0.1,{cells}"
    for mapping in (None, preview(text.encode(), "sheet.csv").full_mapping()):
        study = study_of(text, mapping)
        assert frequencies(study) == pytest.approx({"A": expected})
        assert codes(study).count("credit-in-doubt") == warned


def test_values_apart_from_their_non_ipls_are_asked_about():
    found = preview(b"Scenario,Frequency,Safeguard PFD,Safeguards (non-IPL)\nA,0.1,0.1,Rounds", "sheet.csv")
    assert found.study is None and found.sheets[0].columns[2].options == ("pfd", "notes")
