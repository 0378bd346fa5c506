import math

import pytest
from small_studies import small

from lopa_core import LopaError, evaluate, load
from lopa_core.methods.bypass import bypass


def bypassed(length="876 h", **more):
    return {"pfd": "0.01", "bypass": length, **more}


def test_the_observed_trips():
    found = bypass(load("trips"), "trip")
    assert f"{found.chance:.6f}" == "0.000500"
    assert found.shortcut == pytest.approx(4 / 20_000 * 2.5)
    assert found.shortcut_error == pytest.approx(5e-4 / 2, rel=1e-3)
    assert found.longest_hours == pytest.approx(5.0025, abs=1e-4)
    assert found.outcomes[0].frequency == pytest.approx(1.752 * 0.00219 + 5e-4 * (1 - 0.00219))
    assert found.limit.endswith("the longest bypass is 5 h. This one is within it.")


def test_the_shortcut_overstates_a_long_bypass():
    found = bypass(small("10", {"trip": bypassed()}), "trip")
    assert (found.shortcut, found.chance) == pytest.approx((1, 1 - 1 / math.e))
    assert "is 0.632. The shortcut, rate × time, gives 1, which is 58% more." in found.summary


def test_the_longest_bypass_lands_on_the_accepted_chance():
    study = small("3", {"trip": bypassed(bypass_chance="0.2")})
    first = bypass(study, "trip")
    assert first.too_long and first.limit.endswith("too long.")
    study.layers["trip"].bypass = f"{first.longest_hours!r} h"
    second = bypass(study, "trip")
    assert second.chance == pytest.approx(0.2) and not second.too_long
    hours, chance, shortcut = second.curve().T
    assert hours[0] < second.hours < hours[-1]
    assert chance == pytest.approx([1 - math.exp(-3 * h / 8760) for h in hours])
    assert (shortcut > chance).all()


def test_the_rate_is_what_reaches_the_layer_while_the_equipment_runs():
    frequency = {"rate": "1e-4/h", "operating": "2000 h"}
    found = bypass(small(frequency, {"before": "0.1", "trip": bypassed("100 h"), "after": "0.5"}), "trip")
    assert found.shortcut == pytest.approx(1e-4 * 0.1 * 100)
    assert found.outcomes[0].frequency == pytest.approx(1e-4 * 0.1 * (1900 * 0.01 + 100) * 0.5)


def test_a_bypass_can_change_the_band():
    [outcome] = bypass(small("0.01", {"trip": bypassed()}), "trip").outcomes
    assert (outcome.result.band, outcome.band) == ("alarp", "intolerable")
    assert outcome.summary.endswith("goes from 1×10⁻⁴ /yr to 1.09×10⁻³ /yr: Intolerable.")


@pytest.mark.parametrize(
    ("own_test", "passing"), [(None, 0.9 * 10 * 0.01 + 0.1 * 10), ("1 yr", 0.9 * 2 * 0.01 + 0.1 * 10)]
)
def test_a_later_layer_gets_no_high_demand_relief_from_a_short_burst(own_test, passing):
    layers = {"trip": bypassed(test_interval=own_test), "after": {"pfd": "0.01", "test_interval": "1 yr"}}
    assert bypass(small("10", layers), "trip").outcomes[0].frequency == pytest.approx(passing * 0.01)


def test_a_whole_year_is_the_same_as_no_credit():
    study = small("10", {"trip": bypassed("1 yr", test_interval="1 yr"), "after": "0.1"})
    assert bypass(study, "trip").outcomes[0].frequency == pytest.approx(10 * 0.1)


def test_demands_add_over_scenarios_but_not_over_outcomes_or_repeats():
    named = {"name": "Pump trips", "frequency": "0.1", "layers": ["trip"]}
    study = small(
        layers={"trip": bypassed()},
        cause=named,
        scenario={"outcomes": {"fire": {}, "injury": {}}},
        scenarios={"t": {"causes": {"c": named, "d": {"frequency": "0.3", "layers": ["trip"]}}}},
    )
    found = bypass(study, "trip", evaluate(study, "s"))
    assert found.rate == pytest.approx(0.1 + 0.3)
    assert len(found.outcomes) == 3
    assert "leaves out 1 repeat" in found.assumptions[1]


def test_a_layer_without_credit_changes_nothing():
    found = bypass(small("0.1", {"trip": bypassed(status="proposed")}), "trip")
    assert found.outcomes[0].frequency == pytest.approx(0.1)
    assert "no credit" in found.assumptions[-1]


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (small(None, {"trip": bypassed()}), "not known"),
        (small("0.1", {"trip": "0.01"}), "Give the length"),
        (small("0.1", {"trip": bypassed()}, cause={"layers": []}), "No cause lists this layer"),
    ],
)
def test_what_is_lacking_is_said(study, words):
    found = bypass(study, "trip")
    assert words in found.summary
    assert all(outcome.band == "incomplete" for outcome in found.outcomes)


@pytest.mark.parametrize(
    "field", [{"bypass": "0 h"}, {"bypass": "-2 h"}, {"bypass": "2 yr"}, {"bypass_chance": "1"}]
)
def test_an_impossible_bypass_is_refused(field):
    with pytest.raises(LopaError, match=f"layers > trip > {next(iter(field))}: "):
        small(layers={"trip": {"pfd": "0.01", **field}})


def test_an_unknown_layer_is_refused():
    with pytest.raises(LopaError, match="Did you mean 'trip'"):
        bypass(load("trips"), "tirp")
