"""What it would take, what matters, and Monte Carlo."""

import math

import numpy as np
import pytest
from random_alternatives import random_study

from lopa_core import LopaError, Study, decide, evaluate, load
from lopa_core.editing.what_if import WhatIf


def tank(causes, layers, tolerable=1e-4):
    scenarios = {"S": {"criterion": "fire", "causes": causes}}
    return Study.from_data(
        {"criteria": {"fire": {"tolerable": tolerable}}, "layers": layers, "scenarios": scenarios}
    )


@pytest.fixture
def two_causes():
    """0.1 × 0.1 × 0.1 + 0.03 × 0.1 = 4e-3."""
    causes = {
        "loop": {"frequency": 0.1, "layers": ["alarm", "dike"]},
        "hose": {"frequency": 0.03, "layers": ["dike"]},
    }
    return tank(causes, {"alarm": {"pfd": 0.1}, "dike": {"pfd": 0.1}}, 2e-3)


@pytest.mark.parametrize("seed", range(6))
def test_targets_put_back_in_land_on_the_criterion(seed):
    study, tried = random_study(seed, alternatives=0), 0
    for result in evaluate(study):
        for target in decide.what_would_it_take(study, result.scenario, result.outcome).targets:
            if target.value is None:
                continue
            decide.try_target(study, target)
            after = evaluate(study).get(result.scenario, result.outcome)
            assert after.cuts(1 - study.confidence)[0, 2] == pytest.approx(after.tolerable, rel=1e-8)
            assert after.decision == "maintain" and target.value.shape == target.lever.value.shape
            WhatIf.of(study).reset()
            tried += 1
    assert tried


def test_the_heater_needs_the_published_factor_from_demand_or_layer():
    needed = decide.what_would_it_take(load("heater"), "S1")
    assert [1 / target.factor for target in (*needed.demand, *needed.layers)] == pytest.approx(
        [65.81] * 3, 1e-4
    )
    assert needed.layers[1].value.corners == pytest.approx(np.array([1, 1, 10, 10]) * 1e-3 / 65.81, 1e-4)


def test_an_input_that_cannot_get_there_alone(two_causes):
    targets = {t.lever.name: t for t in decide.what_would_it_take(two_causes, "S").targets}
    assert {name: t.value and t.value.point for name, t in targets.items()} == {
        "loop": None,
        "alarm": None,
        "dike": 0.05,
        "hose": 0.01,
    }
    with pytest.raises(LopaError, match="alone cannot get there"):
        decide.try_target(two_causes, targets["alarm"])


def test_under_high_demand_the_demand_must_first_fall_to_the_cap():
    """min(10, 2) × 0.01 is twice the line, but halving the demand would change nothing."""
    layers = {"trip": {"pfd": 0.01, "test_interval": "1 yr"}}
    study = tank({"c": {"frequency": 10, "layers": ["trip"]}}, layers, 0.01)
    assert [target.value.point for target in decide.what_would_it_take(study, "S").targets] == [1, 0.005]
    study.criteria["fire"].tolerable = 0.02
    assert [target.status for target in decide.what_would_it_take(study, "S").targets] == ["any", "margin"]


def test_a_pfd_from_parts_can_be_tried():
    layers = {"trip": {"pfd": {"parts": {"valve": {"undetected": "0.02/yr"}}}, "test_interval": "1 yr"}}
    study = tank({"c": {"frequency": 0.1, "layers": ["trip"]}}, layers)
    decide.try_target(study, decide.what_would_it_take(study, "S").layers[0])
    assert study.layers["trip"].pfd.point == 1e-3
    WhatIf.of(study).reset()
    assert evaluate(study)[0].frequency == pytest.approx(1e-3)


def test_a_proposed_layer_closes_the_gap_once_it_is_credited(two_causes):
    layer = decide.propose_layer(two_causes, "S")
    assert (layer.status, layer.pfd.point) == ("proposed", 0.5)
    assert evaluate(two_causes)[0].frequency == pytest.approx(4e-3)
    layer.status = "credited"
    assert evaluate(two_causes)[0].frequency == pytest.approx(2e-3)
    with pytest.raises(LopaError, match="needs no further layer"):
        decide.propose_layer(two_causes, "S")


def test_questions_that_cannot_be_answered(two_causes):
    with pytest.raises(LopaError, match=r"no outcome 'fir'\. Did you mean 'fire'"):
        decide.tornado(two_causes, "S", "fir")
    target = decide.what_would_it_take(two_causes, "S").demand[1]
    del two_causes.scenarios["S"].causes["hose"]
    with pytest.raises(LopaError, match="no longer in the study"):
        decide.try_target(two_causes, target)
    two_causes.layers["dike"].pfd = None
    with pytest.raises(LopaError, match="Needs a PFD for dike"):
        decide.what_would_it_take(two_causes, "S")


def test_the_tornado_moves_a_shared_layer_for_all_its_causes(two_causes):
    two_causes.layers["alarm"].pfd = "0.05..0.1..0.5"
    chart = decide.tornado(two_causes, "S", swing=20)
    assert [bar.lever.name for bar in chart.bars] == ["dike", "hose", "loop", "alarm"]
    ends = [(2e-4, 0.04), (1.15e-3, 0.061), (3.05e-3, 0.023), (3.5e-3, 8e-3)]
    assert np.array([(bar.low, bar.high) for bar in chart.bars]) == pytest.approx(np.array(ends))
    assert "factor of 20" in chart.note and not chart.bars[-1].assumed


def test_the_dominant_cause(two_causes):
    causes = decide.dominant_cause(two_causes, "S")
    assert [share.share for share in causes.shares] == pytest.approx([0.75, 0.25])
    assert causes.summary == "hose dominates, with 75% of the frequency."


def test_pinning_down_an_interval_takes_its_decades_away():
    study = tank({"c": {"frequency": "0.01..0.1", "layers": ["trip"]}}, {"trip": {"pfd": "1e-4..0.1"}})
    trip, cause = decide.worth_pinning_down(study, "S").inputs
    assert (trip.lever.name, trip.narrowing, cause.narrowing) == (
        "trip",
        pytest.approx(0.75),
        pytest.approx(0.25),
    )
    assert (trip.lowest, trip.highest) == pytest.approx((1e-3, 1e-2))
    assert decide.worth_pinning_down(load("cooling"), next(iter(load("cooling").scenarios))).inputs == ()


def test_layer_importance_equals_taking_each_credit_away():
    study = load("unit")
    before, importance = evaluate(study), decide.layer_importance(study)
    for layer in importance.layers:
        study.layers[layer.layer].status = "rejected"
        pairs = list(zip(before, evaluate(study), strict=True))
        study.layers[layer.layer].status = "credited"
        assert layer.risk == pytest.approx(sum((b.frequency - a.frequency) / a.tolerable for a, b in pairs))
        assert list(layer.turn_intolerable) == [a for a, b in pairs if a.band != b.band == "intolerable"]
    risks = [layer.risk for layer in importance.layers]
    assert risks == sorted(risks, reverse=True) and any(layer.turn_intolerable for layer in importance.layers)


@pytest.mark.parametrize("seed", range(6))
def test_every_sample_lies_inside_the_widest_cut(seed):
    results = evaluate(random_study(seed, alternatives=0))
    for result in results:
        samples = decide.monte_carlo(results, result.scenario, result.outcome, trials=3000, seed=seed).samples
        assert result.lowest * (1 - 1e-12) <= samples.min() <= samples.max() <= result.highest * (1 + 1e-12)


def test_a_shared_layer_is_drawn_once_a_trial():
    """Twice one uniform draw is uniform. The sum of two draws would put only 1/8 in the lowest quarter."""
    causes = {key: {"frequency": 1, "layers": ["trip"]} for key in "ab"}
    run = decide.monte_carlo(tank(causes, {"trip": {"pfd": "0.1..0.5"}}, 0.4), "S")
    assert run.probability == pytest.approx(0.25, abs=0.01)
    assert run.samples.std() == pytest.approx(0.8 / math.sqrt(12), rel=0.02)
    assert "trip: uniform from 0.1 to 0.5" in run.distributions


def test_a_triangle_is_drawn_as_a_triangle_and_the_seed_decides():
    study = tank({"c": {"frequency": "1..2..6"}}, {}, 2)
    first, again, other = (decide.monte_carlo(study, "S", seed=seed) for seed in (1, 1, 2))
    assert (first.mean, first.probability) == pytest.approx((3, 0.2), abs=0.02)
    assert (first.samples == again.samples).all() and (first.samples != other.samples).any()
    edges, heights = first.histogram()
    assert heights.max() == 1 and 1 <= edges[0] < edges[-1] <= 6
    with pytest.raises(LopaError, match="trials"):
        decide.monte_carlo(study, "S", trials=0)


def test_single_values_are_not_passed_off_as_certainty():
    cooling, heater = load("cooling"), load("heater")
    summary = decide.monte_carlo(cooling, "overpressure", trials=10).summary
    assert "nothing to sample" in summary
    assert "100%" not in summary
    assert "no sign of certainty" in decide.price_of_confidence(cooling, [1]).summary
    assert "no sign of certainty" not in decide.price_of_confidence(heater, [1]).summary
