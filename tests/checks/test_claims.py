"""The limits on what a number may claim, and the results with only what those limits allow."""

import pytest
from pytest import approx

from lopa_core import Study, evaluate, load
from lopa_core.checks import Verdicts, accept, allowed, check


def study_of(layers=None, cause=None, scenario=None, criterion=None, **more):
    """One cause of 0.1 a year behind all the layers, against 1e-4."""
    layers = layers or {}
    causes = {"a": {"frequency": "0.1", "layers": list(layers), **(cause or {})}}
    judged = {} if "outcomes" in (scenario or {}) else {"criterion": "c"}
    data = {
        "criteria": {"c": {"tolerable": "1e-4", **(criterion or {})}},
        "layers": layers,
        "scenarios": {"s": {"causes": causes, **judged, **(scenario or {})}},
    }
    return Study.from_data(data | more)


def open_codes(study):
    return [finding.code for finding in check(study) if finding.is_open_warning]


def modifiers(**chances):
    return {"scenario": {"modifiers": chances}}


ALARM = {"kind": "alarm", "pfd": "0.1"}
TASK = {"opportunities": "1e-8/yr", "probability": "1e-3"}
FLAWLESS = {"opportunities": "1000/yr", "probability": "1e-8"}
CASES = [
    # the study, its one warning, the frequency that is allowed, and the setting that lifts the warning
    ({"layers": {"l": {"kind": "relief", "pfd": "1e-6"}}}, "relief-credit", 1e-4, {"relief_pfd": "1e-6"}),
    ({"layers": {"l": {"kind": "sif", "pfd": "1e-9"}}}, "sif-credit", 1e-5, {"sif_pfd": "1e-9"}),
    ({"layers": {"dike": {"pfd": "1e-7"}}}, "passive-credit", 1e-4, {"passive_pfd": "1e-7"}),
    ({"layers": {"l": {"pfd": "1e-7"}}}, "layer-credit", 1e-5, {"other_pfd": "1e-7"}),
    (
        {"layers": {"l": {"name": "Operator alarm", "pfd": "0.01"}}},
        "operator-credit",
        0.01,
        {"operator_pfd": "0.01"},
    ),
    ({"layers": {"x": ALARM, "y": ALARM}}, "alarm-count", 0.01, {"alarm_layers": 2}),
    ({"cause": {"frequency": "1e-12"}}, "cause-frequency", 1e-6, {"cause_frequency": "1e-12"}),
    ({"cause": {"frequency": TASK}}, "cause-frequency", 1e-6, {"cause_frequency": "1e-12"}),
    ({"cause": {"frequency": FLAWLESS}}, "task-probability", 0.01, {"task_probability": "1e-8"}),
    (
        {"layers": {"x": ALARM}, "cause": {"enabling": {"cold": "1e-3", "full": "1e-3"}}},
        "modifier-share",
        0.1 * 0.1 * 0.01,
        {"modifiers_probability": "1e-6"},
    ),
    (
        {"layers": {"x": ALARM}, "cause": {"enabling": {"full": "0.01"}}, **modifiers(ignition="0.01")},
        "modifier-share",
        0.1 * 0.1 * 0.01,
        {"modifiers_share": 0.8},
    ),
    (modifiers(presence="1e-4"), "presence-credit", 1e-3, {"presence_probability": "1e-4"}),
    (modifiers(wind="1e-5"), "factor-credit", 1e-4, {"factor_probability": "1e-5"}),
    (modifiers(ignition="0"), "zero-factor", 0.1, {"factor_probability": "0"}),
    ({"cause": {"enabling": {"full": "0"}}}, "zero-factor", 0.1, {"factor_probability": "0"}),
    (
        {"layers": {"x": ALARM}, **modifiers(ignition="0.1", presence="0.1", injury="0.1")},
        "modifier-share",
        0.1 * 0.1 * 0.01,
        {"modifiers_probability": "1e-3"},
    ),
    (
        {"criterion": {"name": "Fatality", "tolerable": "0.5"}},
        "lenient-criterion",
        0.1,
        {"fatality_tolerable": "0.5"},
    ),
]


@pytest.mark.parametrize(("parts", "code", "frequency", "settings"), CASES)
def test_an_implausible_claim_is_questioned_and_limited(parts, code, frequency, settings):
    study = study_of(**parts)
    assert open_codes(study) == [code]
    assert allowed(study)[0].frequency == approx(frequency)
    assert open_codes(study_of(**parts, settings=settings)) == []
    accept(study, check(study)[0], "Reviewed")
    assert allowed(study)[0] == evaluate(study)[0]


def test_more_tasks_do_not_keep_a_lower_error_probability_accepted():
    study = study_of(cause={"frequency": FLAWLESS})
    accept(study, check(study)[0], "Keyed couplings")
    study.scenarios["s"].causes["a"].frequency = {"opportunities": "1e4/yr", "probability": "1e-9"}
    assert open_codes(study) == ["task-probability"]


def named(*names):
    return {f"l{n}": {"name": name, "pfd": "0.01"} for n, name in enumerate(names)}


@pytest.mark.parametrize(
    "names",
    [
        ("Relief valve", "relief  valve"),
        ("Trip", "Trip (copy 2)"),
        ("PSV-101", "PSV-101"),
        ("PSV101", "Relief valve PSV 101"),
    ],
)
def test_one_safeguard_under_two_ids_counts_once(names):
    study = study_of(named(*names))
    assert open_codes(study) == ["shared-equipment"]
    assert allowed(study)[0].frequency == approx(0.1 * 0.01)
    study.layers["l0"].uses = ["A"]
    assert open_codes(study) == ["shared-equipment"]
    study.layers["l1"].uses = ["B"]
    assert open_codes(study) == []


@pytest.mark.parametrize(
    "names",
    [
        ("PSV-101A", "PSV-101B"),
        ("PSV-10-1", "PSV-10-2"),
        ("Dike of TK-101", "Trip of TK-101"),
        ("Trip 1", "Trip 2"),
    ],
)
def test_like_names_of_two_safeguards_raise_nothing(names):
    assert open_codes(study_of(named(*names))) == []


def test_a_layer_that_names_the_instrument_of_its_cause_is_not_independent():
    study = study_of(named("Trip on LT-7"), cause={"name": "LT-7 reads low"})
    assert allowed(study)[0].frequency == approx(0.1)


def test_presence_is_known_by_other_words():
    assert open_codes(study_of(**modifiers(personnel_in_area="1e-3"))) == ["presence-credit"]


def test_ignition_counts_once():
    study = study_of(cause={"enabling": {"ignition-source": "0.2"}}, **modifiers(ignition="0.5"))
    assert open_codes(study) == ["counted-twice"]
    assert allowed(study)[0].frequency == approx(0.1 * 0.5)


def test_two_ignitions_of_different_outcomes_are_not_counted_twice():
    outcomes = {"early": {"modifiers": ["ignition"]}, "late": {"modifiers": ["late-ignition"]}}
    chances = {"ignition": "0.1", "late-ignition": "0.5"}
    assert open_codes(study_of(scenario={"modifiers": chances, "outcomes": outcomes})) == []


def test_modifiers_may_be_low_where_the_layers_give_more():
    layers = {"trip": {"pfd": "0.01"}, "psv": {"pfd": "0.01"}}
    assert open_codes(study_of(layers, **modifiers(ignition="0.1", presence="0.1", injury="0.1"))) == []


def test_a_stated_kind_overrules_the_name():
    assert open_codes(study_of({"l": {"name": "Trip after alarm", "kind": "sif", "pfd": "0.01"}})) == []


def test_a_pass_on_a_lenient_fatality_criterion_is_in_doubt():
    verdict = Verdicts(study_of(criterion={"name": "Fatality", "tolerable": "0.5"}))[0]
    assert verdict.standing == "doubted" and "no more than once in 1,000 years" in verdict.words.plain
    assert open_codes(study_of(criterion={"name": "Non-fatal injury", "tolerable": "0.5"})) == []


def test_doubts_act_together_and_at_every_corner():
    layers = {
        "alarm": {"pfd": "1e-3..0.01..0.5"},
        "trip": {"pfd": "0.01", "uses": ["LT-1"]},
        "psv": {"pfd": "1e-6"},
    }
    result = allowed(study_of(layers, cause={"uses": ["LT-1"]}))[0]
    assert (result.lowest, result.frequency, result.highest) == approx((1e-5, 1e-5, 5e-5))


def test_a_doubt_on_one_cause_leaves_the_layer_to_the_others():
    study = study_of({"trip": {"pfd": "0.01", "uses": ["LT-1"]}}, cause={"uses": ["LT-1"]})
    study.scenarios["s"].causes["b"] = {"frequency": "0.2", "layers": ["trip"]}
    assert allowed(study)[0].frequency == approx(0.1 + 0.2 * 0.01)


def test_an_outcomes_layer_is_doubted_only_where_it_meets_its_twin():
    pumped = {"pfd": "0.1", "uses": ["P-1"]}
    outcomes = {"fire": {"layers": ["deluge", "curtain"]}, "cloud": {"layers": ["curtain"]}}
    study = study_of({"deluge": pumped, "curtain": pumped}, {"layers": []}, {"outcomes": outcomes})
    assert open_codes(study) == ["shared-equipment"]
    assert [result.frequency for result in allowed(study)] == approx([0.01, 0.01])


def test_a_shared_modifier_is_questioned_once_and_limited_everywhere():
    bay = {"bay": {"kind": "presence", "probability": "1e-4"}}
    study = study_of(**modifiers(there={"use": "bay"}), modifiers=bay)
    study.scenarios["t"] = study.scenarios["s"].copy()
    [finding] = [each for each in check(study) if each.is_open_warning]
    assert (finding.code, finding.place) == ("presence-credit", ("modifiers", "bay"))
    assert [result.frequency for result in allowed(study)] == approx([1e-3, 1e-3])


def test_the_checks_that_could_not_run_are_counted():
    layers = {"l": {"pfd": "0.1"}, "trip": {"pfd": "0.1", "uses": ["X"], "test_interval": "1 yr"}}
    assert [each.sentence for each in Verdicts(study_of(layers)).unchecked] == [
        "The check of independence could not run on 1 layer and 1 cause with no equipment tags.",
        "The check of credit by kind could not run on 1 layer and 1 cause with no kind, stated or suggested "
        "by the name.",
        "The check of demands between tests could not run on 1 layer with no test interval.",
    ]
    assert Verdicts(study_of({"trip": layers["trip"]}, {"kind": "other", "uses": ["Y"]})).unchecked == []


def test_the_examples_have_only_the_warnings_that_they_teach():
    found = {name: open_codes(load(name)) for name in ("cooling", "heater", "hexane", "unit")}
    assert found == {
        "cooling": [],
        "heater": [],
        "hexane": [],
        "unit": ["shared-equipment", "sparse-evidence"],
    }
