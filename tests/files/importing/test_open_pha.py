import pytest
from files.importing.sheets import codes
from files.importing.studies_of_open_pha import content, links, open_pha

from lopa_core import LopaError, evaluate
from lopa_core.files.loading import preview, read

SURGE, FIRE, IGNITION = 0.1 * 0.1 * 0.1 * 0.01, 0.01 * 0.01, 0.1


def opened(data):
    return read(content(data), "drum.opha")


def surge(data):
    return data["Nodes"][0]["Deviations"][0]["Causes"][0]


def first_frequency(study):
    return next(iter(evaluate(study))).frequency


@pytest.mark.parametrize("implicit", [False, True])
def test_causes_above_consequences(implicit):
    study = opened(open_pha(implicit=implicit))
    results = list(evaluate(study))
    assert [result.scenario for result in results] == ["1.1.1.1", "1.1.2.1"]
    assert [result.frequency for result in results] == pytest.approx([SURGE * IGNITION, FIRE * IGNITION])
    assert [result.tolerable for result in results] == [1e-5, 1e-5]
    assert (study.title, study.scenarios["1.1.1.1"].name) == ("Drum D-4", "Drum bursts at P > 9 bar")
    assert study.scenarios_using("relief-valve") == ["1.1.1.1", "1.1.2.1"]
    assert "Operator rounds" in study.scenarios["1.1.1.1"].notes
    assert "2 of 4" in study.import_findings[0].message


@pytest.mark.parametrize("implicit", [False, True])
def test_consequences_above_causes_have_an_outcome_for_each_receptor(implicit):
    results = list(evaluate(opened(open_pha(turned=True, implicit=implicit))))
    assert [(result.outcome, result.tolerable) for result in results] == [
        ("safety", 1e-5),
        ("environment", 1e-3),
    ]
    assert [result.frequency for result in results] == pytest.approx(
        [(SURGE + FIRE) * IGNITION, SURGE + FIRE]
    )


@pytest.mark.parametrize(
    ("column", "lost"),
    [
        ("Conditional_Modifiers", 0.1),
        ("CM_Probability", 0.1),
        ("Enabling_Events", 0.1),
        ("Pfd", 1e-3),
        ("CM_Credit", 1),
    ],
)
def test_a_factor_in_a_hidden_column_is_left_out_with_a_finding(column, lost):
    data = open_pha()
    data["Settings"]["Column_Visibility"]["Nodes_Children"] = {"Deviations_Children": {column: False}}
    study = opened(data)
    assert first_frequency(study) == pytest.approx(SURGE * IGNITION / lost)
    assert ("hidden-factor" in codes(study)) == (lost < 1)


@pytest.mark.parametrize(
    ("change", "code"), [({"Disabled": "true"}, "row-left-out"), ({"Pfd": "null"}, "value-missing")]
)
def test_a_layer_that_is_disabled_or_has_no_pfd_gets_no_credit(change, code):
    data = open_pha()
    data["Safeguards"][0] |= change
    study = opened(data)
    assert first_frequency(study) == pytest.approx(SURGE * IGNITION * 10)
    assert codes(study)[1:] == [code]


@pytest.mark.parametrize(("stated", "differs"), [("1.00E-6", False), ("0", False), ("1E-7", True)])
def test_the_stated_result_is_audited_and_a_consequences_own_target_goes_first(stated, differs):
    data = open_pha()
    surge(data)["Consequences"][0] |= {"Mel": stated, "Tmel": "2E-6"}
    study = opened(data)
    assert ("stated-result-differs" in codes(study)) == differs
    assert next(iter(evaluate(study))).tolerable == 2e-6


def test_a_recommendation_is_a_proposed_layer():
    data = open_pha()
    data["Lopa_Recommendations"] = [
        {"ID": "r", "Lopa_Recommendation": "New trip", "Lopa_Recommendation_Pfd": "0.01"}
    ]
    surge(data)["Consequences"][0] |= {"Lopa_Recommendation_IDs": links("r"), "Mel": "1E-8"}
    study = opened(data)
    assert study.layers["new-trip"].status == "proposed"
    assert first_frequency(study) == pytest.approx(SURGE * IGNITION)
    assert codes(study)[1:] == ["recommendation-proposed"]


def test_a_cause_with_no_frequency_is_incomplete():
    data = open_pha()
    surge(data)["Frequency"] = ""
    assert next(iter(evaluate(opened(data)))).band == "incomplete"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data["Settings"].update(Encrypt=True), "encrypted"),
        (lambda data: data["Settings"].update(Lopa_Mode="Fuzzy"), "'Fuzzy' is not known"),
        (lambda data: data["Settings"].update(Analysis_Mode="ConsequenceCause"), "does not fit"),
        (
            lambda data: data["Safeguards"][0].update(Pfd="10"),
            "safeguard 'Pressure alarm', Pfd: A PFD cannot be above 1",
        ),
        (
            lambda data: surge(data).update(Frequency="1,000"),
            "cause 1.1.1, Frequency: '1,000' can be read in two",
        ),
        (lambda data: data.update(Nodes="none"), "'Nodes' is not a list"),
        (lambda data: data.pop("Settings"), "not an Open-PHA study"),
    ],
)
def test_what_cannot_be_read_is_named(change, message):
    data = open_pha()
    change(data)
    with pytest.raises(LopaError, match=message):
        opened(data)


@pytest.mark.parametrize(
    ("name", "encoding"), [("d.opha", "utf-16"), ("d.json", "utf-8-sig"), ("d", "utf-8")]
)
def test_other_names_and_encodings(name, encoding):
    study = read(content(open_pha()).decode().encode(encoding), name)
    assert first_frequency(study) == pytest.approx(SURGE * IGNITION)


@pytest.mark.parametrize("check", ["Independent", "Effective", "Auditable"])
def test_an_ipl_that_fails_one_of_its_checks_gets_no_credit_until_it_is_confirmed(check):
    data = open_pha()
    data["Safeguards"][0][f"Safeguard_{check}"] = "false"
    found = preview(content(data), "drum.opha")
    assert first_frequency(found.study) == pytest.approx(SURGE * IGNITION * 10)
    (question,) = found.questions
    confirmed = read(content(data), "drum.opha", question.answers[1].mapping)
    assert (first_frequency(confirmed), confirmed.import_warnings) == (pytest.approx(SURGE * IGNITION), ())


@pytest.mark.parametrize(
    ("mel", "frequency", "warned"), [("1E-6", 1e-6, 0), ("1E-5", 1e-5, 1), ("", 1e-5, 1)]
)
def test_the_files_own_mel_decides_whether_a_hidden_factor_counts(mel, frequency, warned):
    data = open_pha()
    data["Settings"]["Column_Visibility"]["Nodes_Children"] = {"Enabling_Events": False}
    surge(data)["Consequences"][0] |= {"Mel": mel}
    study = opened(data)
    assert first_frequency(study) == pytest.approx(frequency)
    assert [finding.code for finding in study.import_warnings] == ["hidden-factor"] * warned


def test_the_record():
    data = open_pha()
    data["Nodes"][0] |= {"Drawing_IDs": links("p")}
    data["Nodes"][0]["Deviations"][0] |= {"Deviation": "More pressure"}
    data["Risk_Criteria"]["Severities"][0] |= {"Code": "4"}
    surge(data)["Consequences"][0] |= {"Pha_Recommendation_IDs": links("r")}
    advice = {"": "Check the sizing", "_Responsible_Party": "Process", "_Due_Date": "02/28/2027"}
    data |= {
        "Drawings": [{"ID": "p", "Drawing": "P-104"}],
        "Pha_Recommendations": [{"ID": "r"} | {f"Pha_Recommendation{k}": v for k, v in advice.items()}],
        "Sessions": [{"ID": "s", "Date": "2027-01-12"}],
        "Team_Members": [{"ID": "a", "Name": "Operations"}, {"ID": "b", "Name": "Instruments"}],
        "Team_Members_Sessions": [
            {"ID": member, "Team_Member_ID": member, "Session_ID": "s", "Value": value}
            for member, value in (("a", "Present"), ("b", "Absent"))
        ],
    }
    study = opened(data)
    assert study.scenarios["1.1.1.1"].hazop == ("Feed", "More pressure", "P-104")
    assert study.meetings == (("2027-01-12", ("Operations",), ""),)
    assert [(c.receptor, c.severity) for c in study.criteria.values()] == [("Safety", 4)]
    (action,) = study.actions.values()
    assert (action.name, action.owner, action.due) == ("Check the sizing", "Process", "2027-02-28")
    assert action.scenarios == ("1.1.1.1",)
