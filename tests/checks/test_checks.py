"""Each check, with a study that trips it and a near miss that does not."""

import pytest
from hypothesis import given, settings
from small_studies import CAUSE, small, warnings
from strategies import studies

from lopa_core import evaluate, load
from lopa_core.checks import check


def tagged(*tags, pfd="0.1", **more):
    return {"pfd": pfd, "uses": list(tags), **more}


def loops(count, **options):
    return small(layers={f"loop{n}": {"kind": "bpcs", "pfd": "0.1"} for n in range(count)}, **options)


def two_causes(first, second):
    return small(cause={"uses": [first]}, scenario={"causes": {"d": {"frequency": "0.1", "uses": [second]}}})


def proof_tested(frequency, interval):
    return small(frequency, {"trip": {"pfd": "0.01", "test_interval": interval}})


def demanded_by_two(frequency):
    other = {"causes": {"d": {"frequency": frequency, "layers": ["trip"]}}}
    return small("0.5", {"trip": "0.01"}, scenario=other)


def at_risk(frequency, key="time-at-risk"):
    return small(frequency, cause={"enabling": {key: "0.2"}})


def counted(events=4, **record):
    return {"events": events, "exposure": "40 yr", **record}


def voted(interval="1 yr", **part):
    return small(layers={"trip": {"pfd": {"parts": {"valves": part}}, "test_interval": interval}})


def sharing(frequency):
    other = {"criterion": "harm", "causes": {"d": {"frequency": frequency}}}
    criteria = {"harm": {"tolerable": "0.3", "shared_by": "all"}}
    return small("0.1", scenarios={"t": other}, criteria=criteria)


TASK = {"opportunities": "10/yr", "probability": "0.01"}
BPCS = {"kind": "bpcs"}

# The code, a study that trips it, a near miss, and the frequency without the doubted credit.
CASES = {
    "two layers share a tag": (
        "shared-equipment",
        small(layers={"a": tagged("LT-1"), "b": tagged("lt 1", pfd="0.01")}),
        small(layers={"a": tagged("LT-1"), "b": tagged("LT-11", pfd="0.01")}),
        0.1 * 0.1,
    ),
    "a layer shares a tag with its cause": (
        "shared-equipment",
        small(layers={"a": tagged("LT-1")}, cause={"uses": ["LT-1"]}),
        small(layers={"a": tagged("LT-1", status="proposed")}, cause={"uses": ["LT-1"]}),
        0.1,
    ),
    "two causes share a tag": (
        "overlapping-causes",
        two_causes("P-1", "P-1"),
        two_causes("P-1", "P-2"),
        None,
    ),
    "a control loop's PFD": (
        "bpcs-credit",
        small(layers={"a": {**BPCS, "pfd": "0.099"}}),
        small(layers={"a": {**BPCS, "pfd": "0.01..0.1"}}),
        0.1 * 0.1,
    ),
    "three control loops": ("bpcs-count", loops(3), loops(2), 0.1 * 0.1 * 0.1),
    "two control loops and the cause": ("bpcs-count", loops(2, cause=BPCS), loops(1, cause=BPCS), 0.1 * 0.1),
    "a control loop's rate": (
        "bpcs-frequency",
        small("0.087/yr", cause=BPCS),
        small("1e-5/h", cause=BPCS),
        1e-5 * 8760,
    ),
    "a control loop's rate while it runs": (
        "bpcs-frequency",
        small({"rate": "9e-6/h", "operating": "1000 h"}, cause=BPCS),
        small({"rate": "1e-5/h", "operating": "1000 h"}, cause=BPCS),
        1e-5 * 1000,
    ),
    "an operator's PFD": (
        "operator-credit",
        small(layers={"a": {"kind": "alarm", "pfd": "0.05"}}),
        small(layers={"a": {"kind": "alarm", "pfd": "RRF 10"}}),
        0.1 * 0.1,
    ),
    "the high-demand rule": ("high-demand", proof_tested("0.51", "4 yr"), proof_tested("0.5", "4 yr"), None),
    "more than once a year": (
        "high-demand",
        proof_tested("1.01", "1 month"),
        proof_tested("1", "1 month"),
        None,
    ),
    "more than once a year in all": ("high-demand", demanded_by_two("0.51"), demanded_by_two("0.5"), None),
    "time at risk on a task": ("time-at-risk", at_risk(TASK), at_risk(TASK, "tank-full"), 10 * 0.01),
    "time at risk on operating hours": (
        "time-at-risk",
        at_risk({"rate": "1e-4/h", "operating": "2000 h"}),
        at_risk({"rate": "1e-4/h"}),
        1e-4 * 2000,
    ),
    "time at risk as a modifier": (
        "time-at-risk",
        small(TASK, scenario={"modifiers": {"m": {"kind": "time-at-risk", "probability": "0.2"}}}),
        small(
            TASK,
            cause={"modifiers": {"m": "1"}},
            scenario={"modifiers": {"m": {"kind": "time-at-risk", "probability": "0.2"}}},
        ),
        10 * 0.01,
    ),
    "counted behind a credited layer": (
        "post-protection-data",
        small(counted(downstream_of=["a"]), {"a": "0.1", "b": "0.01"}),
        small(counted(downstream_of=["a"]), {"a": "0.1", "b": "0.01"}, cause={"layers": ["b"]}),
        4 / 40 * 0.01,
    ),
    "another mode": (
        "mode-mismatch",
        small(counted(mode="Normal running"), cause={"mode": "Start-up"}),
        small(counted(mode="start up"), cause={"mode": "Start-up"}),
        None,
    ),
    "two events": ("sparse-evidence", small(counted(2)), small(counted(3)), None),
    "no events": ("sparse-evidence", small(counted(0)), small(counted(3)), None),
    "past the voting formulas": (
        "formula-range",
        voted("2 yr", undetected="0.101/yr"),
        voted("2 yr", undetected="0.1/yr"),
        None,
    ),
    "past them by the mission time": (  # 0.05 × (0.5 × 1 + 0.5 × 7) is 0.2
        "formula-range",
        voted("1 yr", undetected="0.05/yr", coverage=0.5, mission="7.1 yr"),
        voted("1 yr", undetected="0.05/yr", coverage=0.5, mission="7 yr"),
        None,
    ),
    "redundancy without beta": (
        "common-cause",
        voted(voting="1oo2", undetected="1e-5/h"),
        voted(voting="2oo2", undetected="1e-5/h"),
        0.1 * (2 * 0.9e-5**2 * 4380 * 2920 + 0.1e-5 * 4380),
    ),
    "a lost minus sign": (
        "lenient-criterion",
        small(criteria={"harm": {"tolerable": "1E+05"}}),
        small(criteria={"harm": {"tolerable": "1"}, "unused": {"tolerable": "10"}}),
        None,
    ),
    "a shared total": ("total-exceeded", sharing("0.201"), sharing("0.2"), None),
}


@pytest.mark.parametrize(("code", "study", "near_miss", "without"), CASES.values(), ids=CASES)
def test_a_check_trips_and_spares_a_near_miss(code, study, near_miss, without):
    [finding] = warnings(study)
    assert finding.code == code
    assert finding.frequency_without == (without and pytest.approx(without))
    assert finding.field in study.find(finding.place).fields()
    assert warnings(near_miss) == []


@pytest.mark.parametrize(
    ("case", "limit"),
    [
        ("a control loop's PFD", {"bpcs_pfd": "0.05"}),
        ("three control loops", {"bpcs_layers": 3}),
        ("a control loop's rate", {"bpcs_frequency": "0.05/yr"}),
        ("an operator's PFD", {"operator_pfd": "0.05"}),
        ("more than once a year", {"demand_rate": "2/yr"}),
        ("two events", {"fewest_events": 2}),
    ],
)
def test_limits_are_settings(case, limit):
    study = CASES[case][1].copy()
    study.settings = limit
    assert warnings(study) == []


def test_a_number_with_no_source_gets_a_note():
    study = small(layers={"a": "0.1"}, cause={"enabling": {"e": "0.5"}}, scenario={"modifiers": {"m": "0.5"}})
    places = [("criteria", "harm"), ("layers", "a"), CAUSE, (*CAUSE, "enabling", "e")]
    places.append(("scenarios", "s", "modifiers", "m"))
    assert {(f.code, f.level, f.place) for f in check(study)} == {
        ("missing-source", "note", p) for p in places
    }
    for place in places:
        study.find(place).source = "Site standard"
    assert check(study) == []


def test_a_doubted_credit_is_followed_to_every_outcome_worst_first():
    other = {"criterion": "harm", "causes": {"d": {"frequency": "1e-2", "layers": ["a"]}}}
    study = small("1e-4", {"a": {"kind": "alarm", "pfd": "0.01"}}, scenarios={"t": other})
    [finding] = warnings(study)
    assert [effect.scenario for effect in finding.effects] == ["t", "s"]
    assert [effect.without for effect in finding.effects] == pytest.approx([1e-3, 1e-5])
    assert "from 1×10⁻⁴ /yr to 1×10⁻³ /yr, which is intolerable" in finding.message


def test_taking_a_credit_away_takes_its_high_demand_cap_too():
    study = small("10", {"a": tagged("X", pfd="0.01", test_interval="1 yr")}, cause={"uses": ["X"]})
    [finding] = [each for each in check(study) if each.code == "shared-equipment"]
    assert finding.effects[0][2:4] == pytest.approx((0.02, 10))


def test_a_finding_is_shown_at_its_cause_and_its_layers():
    [finding] = warnings(small(layers={"a": tagged("X"), "b": tagged("X"), "other": "0.1"}))
    assert finding.title == "Not independent"
    assert all(map(finding.concerns, [CAUSE, CAUSE[:2], ("layers", "a"), ("layers", "b")]))
    assert not any(map(finding.concerns, [("layers", "other"), ("scenarios", "a")]))


def test_part_of_a_study_is_never_taken_for_the_total():
    study = sharing("0.5")
    assert warnings(study, evaluate(study, "t")) == []


def test_one_scenario_has_the_findings_that_the_whole_study_has_there():
    study = load("unit")
    whole = check(study)
    assert any(finding.place[0] == "scenarios" for finding in whole)
    for key in study.scenarios:
        found = [each for each in check(study, evaluate(study, key)) if each.place[0] == "scenarios"]
        assert found == [each for each in whole if each.place[:2] == ("scenarios", key)]


@settings(derandomize=True, deadline=None, max_examples=40)
@given(studies())
def test_checking_changes_nothing_and_less_credit_never_helps(study):
    before = study.to_data()
    findings = check(study)
    assert study.to_data() == before
    for finding in findings:
        assert finding.field in study.find(finding.place).fields()
        assert all(effect.without >= effect.frequency * (1 - 1e-9) for effect in finding.effects)


def test_an_assumed_common_cause_never_lowers_a_pfd():
    part = {"voting": "1oo2", "undetected": "5e-6/h", "detected": "3e-6/h", "beta": "10%"}
    [finding] = warnings(small(layers={"a": {"pfd": {"parts": {"p": part}}, "test_interval": "1 yr"}}))
    assert finding.code == "common-cause"
    assert finding.effects[0].without >= finding.effects[0].frequency


@pytest.mark.parametrize(
    ("name", "most"), [("heater", 0), ("hexane", 0), ("cooling", 0), ("trips", 0), ("unit", 3)]
)
def test_the_examples_open_without_a_wall_of_notes(name, most):
    assert len([finding for finding in check(load(name)) if not finding.reason]) <= most
