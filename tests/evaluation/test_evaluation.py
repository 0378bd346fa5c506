"""Edges, sums, modifiers and missing numbers. Each expected value is worked out by hand."""

import math

import pytest
from one_cause import result_of, study_of
from pytest import approx

from lopa_core import LopaError, Study, evaluate, load


@pytest.mark.parametrize(
    ("pfd", "band"),
    [("0.01000001", "intolerable"), ("0.01", "alarp"), ("1.000001e-4", "alarp"), ("1e-4", "acceptable")],
)
def test_a_frequency_on_a_line_lies_in_the_better_band(pfd, band):
    assert result_of(0.1, 0.1, pfd, tolerable="1e-4", acceptable="1e-6").band == band


@pytest.mark.parametrize(
    ("tolerable", "on_edge", "just_past"),
    [
        ("1e-3", "none", "below SIL 1"),
        ("1e-4", "below SIL 1", "SIL 1"),
        ("1e-5", "SIL 1", "SIL 2"),
        ("1e-6", "SIL 2", "SIL 3"),
        ("1e-7", "SIL 3", "SIL 4"),
        ("1e-8", "SIL 4", "beyond SIL 4"),
    ],
)
def test_each_sil_includes_its_upper_edge(tolerable, on_edge, just_past):
    assert result_of(0.1, 0.1, 0.1, tolerable=tolerable).required_sil == on_edge
    assert result_of(0.1000001, 0.1, 0.1, tolerable=tolerable).required_sil == just_past


def test_without_a_second_line_nothing_is_broadly_acceptable():
    assert result_of(1e-12).band == "alarp"


@pytest.mark.parametrize(
    ("frequency", "decision"),
    [(1e-5, "maintain"), (1.1e-5, "mitigate"), (0.1, "mitigate"), (0.11, "redesign")],
)
def test_decision(frequency, decision):
    assert result_of(frequency).decision == decision


def test_the_redesign_limit_is_a_setting():
    study = study_of(1e-2)
    study.settings.redesign_rrf = 100
    assert evaluate(study)[0].decision == "redesign"


def test_a_necessity_of_exactly_lambda_is_enough():
    result = result_of("1e-4..1e-4..2e-4", tolerable="1.3e-4", confidence=0.3)
    assert (result.necessity, result.mrrf_exact, result.decision) == (0.3, 1, "maintain")


def test_possibility_and_necessity_are_solved_on_the_true_curves():
    # Both ends are squares: (0.1 + 0.1 α)² and (0.4 − 0.2 α)².
    triangle = "0.1..0.2..0.4"
    assert result_of(triangle, triangle, tolerable=0.02).possibility == approx(math.sqrt(2) - 1, abs=1e-6)
    assert result_of(triangle, triangle, tolerable=0.08).necessity == approx(math.sqrt(2) - 1, abs=1e-6)


def test_the_high_demand_rule_applies_to_what_reaches_each_layer():
    yearly, monthly = ({"pfd": 0.1, "test_interval": interval} for interval in ("1 yr", "1 month"))
    assert result_of(100, monthly, yearly).frequency == approx(0.2)  # 100 → 24 → 2.4 → 2 → 0.2
    assert result_of(100, yearly, monthly).frequency == approx(0.02)
    assert not result_of(2, yearly).causes[0].layers[0].high_demand


@pytest.mark.parametrize("status", ["proposed", "rejected"])
def test_a_layer_without_credit_neither_reduces_nor_caps(status):
    assert result_of(10, {"pfd": 0.01, "test_interval": "1 yr", "status": status}).frequency == 10
    assert result_of(10, {"status": status}).frequency == 10


def test_the_published_minimum_rrf_can_fall_short_under_high_demand():
    result = result_of("1..1..9", {"pfd": 0.01, "test_interval": "1 yr"}, tolerable=1e-3)
    assert (result.mrrf, result.mrrf_exact) == approx((15, 20))
    assert result.mrrf_falls_short


@pytest.fixture
def tank():
    return Study(
        criteria={"fire": {"tolerable": 1e-4}, "death": {"tolerable": 1e-3, "shared_by": 100}},
        layers={"dike": {"pfd": 0.01}},
        scenarios={
            "overflow": {
                "causes": {
                    "loop": {"frequency": 0.1, "layers": ["dike"]},
                    "slip": {
                        "frequency": {"opportunities": 12, "probability": 0.01},
                        "enabling": {"full": 0.5},
                        "layers": ["dike"],
                        "modifiers": {"presence": 1},
                    },
                },
                "modifiers": {"ignition": 0.5, "presence": 0.1},
                "outcomes": {
                    "release": {"modifiers": []},
                    "fire": {"criterion": "fire", "modifiers": ["ignition"]},
                    "death": {"criterion": "death"},
                },
            }
        },
    )


def test_causes_add_and_an_override_serves_its_own_cause(tank):
    release, fire, death = evaluate(tank)
    assert (release.frequency, fire.frequency, death.frequency) == approx((1.6e-3, 8e-4, 3.5e-4))
    assert [cause.frequency for cause in death.causes] == approx([5e-5, 3e-4])
    assert [cause.demand for cause in death.causes] == approx([0.1, 0.06])


def test_a_shared_total_is_divided(tank):
    assert evaluate(tank)[2].tolerable == approx(1e-5)
    tank.criteria["death"].shared_by = "all"
    tank.scenarios["other"] = {"criterion": "death"}
    assert evaluate(tank, "overflow")[2].tolerable == approx(5e-4)


def test_the_governing_outcome_stands_worst_against_its_line(tank):
    assert evaluate(tank).governing("overflow").outcome == "death"  # 35 times its line, and the fire 8


def test_a_given_tolerable_frequency_serves_only_outcomes_without_one(tank):
    assert [result.tolerable for result in evaluate(tank, tolerable="1 in 100 years")] == approx(
        [1e-2, 1e-4, 1e-5]
    )
    assert evaluate(tank)[0].tolerable is None


@pytest.mark.parametrize(
    ("place", "key", "lacks"),
    [
        (("layers", "L1"), "pfd", "a PFD for L1"),
        (("scenarios", "S", "causes", "C"), "frequency", "a frequency for C"),
        (("scenarios", "S"), "causes", "a cause"),
        (("scenarios", "S"), "criterion", "a criterion"),
        (("criteria", "harm"), "tolerable", "a tolerable frequency for harm"),
    ],
)
def test_a_missing_number_is_never_a_pass(place, key, lacks):
    study = study_of(1e-9, 0.1)
    setattr(study.find(place), key, None)
    (result,) = evaluate(study)
    assert (result.band, result.missing) == ("incomplete", [lacks])
    judged = ("required_rrf", "required_sil", "possibility", "necessity", "mrrf", "mrrf_exact", "decision")
    assert [getattr(result, name) for name in judged] == [None] * len(judged)


def test_one_missing_number_leaves_the_other_outcomes_alone(tank):
    tank.scenarios["overflow"].modifiers["presence"].probability = None
    assert [result.frequency for result in evaluate(tank)] == [approx(1.6e-3), approx(8e-4), None]


def test_results_are_a_snapshot():
    study = study_of(0.1, 0.1)
    before = evaluate(study)
    study.layers["L1"].pfd = 0.01
    assert evaluate(study)[0].frequency == approx(1e-3)
    assert before[0].causes[0].layers[0].value.point == 0.1
    assert before[0].cuts(0)[0, 2] == approx(1e-2)


def test_chosen_scenarios():
    heater = load("heater")
    assert [result.scenario for result in evaluate(heater, ["S3", "S1", "S3"])] == ["S3", "S1"]
    with pytest.raises(LopaError, match=r"There is no scenario 's1'\. Did you mean 'S1'"):
        evaluate(heater, "s1")


def test_the_frame_has_a_row_for_each_outcome(tank):
    frame = tank.results()
    assert list(frame.outcome) == ["release", "fire", "death"]
    assert list(frame.required_rrf) == approx([math.nan, 8, 35], nan_ok=True)
    assert list(Study().results().columns) == list(frame.columns)


@pytest.mark.parametrize("alpha", [-0.1, 1.1, math.nan])
def test_a_cut_outside_0_and_1_is_refused(alpha):
    with pytest.raises(LopaError, match="between 0 and 1"):
        result_of(0.1).cuts(alpha)


def test_a_share_follows_the_outcomes_as_they_come_move_and_go():
    study = Study(
        criteria={"total": {"tolerable": 6e-4, "shared_by": "all"}, "other": {"tolerable": 1}},
        scenarios={"a": {"criterion": "total"}},
    )

    def line():
        return evaluate(study, "a")[0].tolerable

    assert line() == approx(6e-4)
    study.layers["trip"] = {"pfd": 0.1}
    counted = study.journal.rearrangements
    study.layers["trip"].pfd = 0.2
    assert study.journal.rearrangements == counted  # a slider is no reason to count again
    study.scenarios["b"] = {"outcomes": {"fire": {"criterion": "total"}}}
    assert line() == approx(3e-4)
    with study.journal.trial():
        study.scenarios["b"].outcomes["blast"] = {"criterion": "total"}
        assert line() == approx(2e-4)
    assert line() == approx(3e-4)
    study.scenarios["b"].outcomes["fire"].criterion = "other"
    assert line() == approx(6e-4)
