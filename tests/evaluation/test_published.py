"""The figures of "Layers of Protection Analysis Using Possibility Theory", and textbook cases."""

import pytest
from one_cause import result_of
from pytest import approx

from lopa_core import evaluate, load

HEATER_CUTS = {
    0: [(1e-5, 1e-3), (1e-6, 1e-3), (3e-8, 3e-5)],
    0.2: [(1.43e-5, 8.63e-4), (2.94e-6, 6.43e-4), (6.16e-8, 2.24e-5)],
    0.5: [(2.08e-5, 6.58e-4), (9.01e-6, 2.85e-4), (1.30e-7, 1.30e-5)],
    0.8: [(2.73e-5, 4.53e-4), (2.03e-5, 9.29e-5), (2.24e-7, 6.16e-6)],
    1: [(3.16e-5, 3.16e-4), (3.16e-5, 3.16e-5), (3e-7, 3e-6)],
}


@pytest.fixture(scope="module")
def heater():
    return evaluate(load("heater"))


def degrees(results):
    return [(round(result.possibility, 2), round(result.necessity, 2)) for result in results]


@pytest.mark.parametrize("alpha", HEATER_CUTS)
def test_heater_cuts(heater, alpha):
    for result, record, ends in zip(heater, heater.to_records(), HEATER_CUTS[alpha], strict=True):
        assert result.cuts(alpha)[0].tolist() == approx([alpha, *ends], rel=0.005)
        assert record["cuts"][round(alpha * 10)] == approx([alpha, *ends], rel=0.005)


def test_heater_possibility_and_necessity(heater):
    assert degrees(heater) == [(0, 0), (0.53, 0), (1, 0.38)]


def test_heater_minimum_rrfs(heater):
    assert [round(result.mrrf, 2) for result in heater] == [65.81, 51.58, 1.65]
    assert [round(result.mrrf_exact, 2) for result in heater] == [65.81, 28.50, 1.30]
    assert [result.decision for result in heater] == ["mitigate"] * 3
    assert not any(result.mrrf_falls_short for result in heater)


def test_heater_necessity_after_the_published_minimum_rrf(heater):
    assert [round(result.necessity_after(result.mrrf), 2) for result in heater] == [0.5, 0.71, 0.62]


def test_heater_after_the_experts_changes():
    assert degrees(evaluate(load("heater").with_alternatives("experts"))) == [(1, 0), (1, 0.22), (1, 1)]


def test_heater_point_values(heater):
    assert [result.frequency for result in heater] == approx([10**-3.5, 10**-4.5, 3e-6])
    assert [result.band for result in heater] == ["intolerable", "intolerable", "alarp"]
    assert [result.required_sil for result in heater] == ["SIL 1", "below SIL 1", "none"]


def test_hexane_tank_overflow():
    assert {r.scenario: r.frequency for r in evaluate(load("hexane"))} == approx({"1a": 1e-3, "1b": 1e-2})


def test_loss_of_cooling_lies_on_its_line_and_is_tolerable():
    (result,) = evaluate(load("cooling"))
    assert result.frequency == approx(1e-4)
    assert (result.band, result.required_rrf, result.necessity) == ("alarp", 1, 1)


def test_high_demand():
    result = result_of(10, {"pfd": 0.01, "test_interval": "1 yr"})
    (cause,) = result.causes
    assert (result.frequency, cause.low_demand_frequency) == approx((0.02, 0.1))
    assert cause.layers[0].high_demand


def test_the_made_up_unit_says_so_and_fills_all_three_bands():
    study = load("unit")
    counts = evaluate(study).counts()
    assert "made up" in study.title
    assert 20 <= len(study.scenarios) <= 30
    assert counts.pop("incomplete") == 0
    assert all(counts.values())
    assert any(len(scenario.causes) > 1 for scenario in study.scenarios.values())
    assert any(len(study.scenarios_using(layer)) > 1 for layer in study.layers)
