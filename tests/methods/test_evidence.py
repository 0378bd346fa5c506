import math

import pytest
from small_studies import CAUSE, result_of, small

from lopa_core import LopaError, load
from lopa_core.formulas.evidence import counted_rate
from lopa_core.methods.evidence import evidence
from lopa_core.methods.presets import TYPICAL, TYPICAL_CAUSES, TYPICAL_LAYERS


def test_the_observed_trips():
    study = load("trips")
    found = evidence(study.scenarios["overpressure"].causes["excursion"])
    assert found.frequency == pytest.approx(1.752)
    assert (round(found.lowest, 3), round(found.highest, 2)) == (0.598, 4.01)
    assert study.layers["trip"].pfd_value.point == pytest.approx(0.00219)
    assert round(result_of(study).frequency, 5) == 0.00384
    assert found.arithmetic == "4 events in 20000 h = 1.752 /yr"
    assert "0.598 to 4.01 /yr" in found.uncertainty
    assert list(dict(found.record)) == ["Boundary", "Operating mode", "Data source", "Exclusions"]


@pytest.mark.parametrize("events", [1, 2, 4, 30])
def test_the_ends_leave_five_percent_in_each_poisson_tail(events):
    def at_most(count, mean):
        return sum(math.exp(-mean) * mean**k / math.factorial(k) for k in range(count + 1))

    low, peak, high = counted_rate(events, 10)
    assert peak == events / 10
    assert at_most(events, high * 10) == pytest.approx(0.05)
    assert 1 - at_most(events - 1, low * 10) == pytest.approx(0.05)


def test_no_events_never_give_a_zero_frequency():
    study = small({"events": 0, "exposure": "10 yr"})
    result = result_of(study)
    assert (result.lowest, result.frequency, result.highest) == pytest.approx((0, 0.1204, 0.2996), abs=1e-4)
    assert "70% bound" in evidence(study.find(CAUSE)).arithmetic


@pytest.mark.parametrize(
    ("frequency", "yearly", "arithmetic"),
    [
        ({"events": 4, "exposure": "20000 h", "operating": "2000 h"}, 0.4, "4 events in 20000 h × 2,000 h"),
        ({"rate": "2e-5/h", "operating": "3000 h"}, 0.06, "2×10⁻⁵ /h × 3,000 h a year = 0.06 /yr"),
        ({"opportunities": "12/yr", "probability": "0.01"}, 0.12, "12 tasks a year × 0.01 = 0.12 /yr"),
    ],
)
def test_operating_hours_and_tasks(frequency, yearly, arithmetic):
    study = small(frequency)
    assert result_of(study).frequency == pytest.approx(yearly)
    assert evidence(study.find(CAUSE)).summary.startswith(arithmetic)


def test_a_fuzzy_task_is_not_squashed_into_a_triangle():
    study = small({"opportunities": "10..20..30", "probability": "0.01..0.02..0.03"})
    assert result_of(study).cuts([0.5])[0, 1:] == pytest.approx([15 * 0.015, 25 * 0.025])
    assert "0.1 to 0.9 /yr" in evidence(study.find(CAUSE)).uncertainty


def test_a_stated_frequency_has_no_evidence():
    assert evidence(small("0.1").find(CAUSE)) is None


@pytest.mark.parametrize(
    ("frequency", "message"),
    [
        ({"events": -1, "exposure": "1 yr"}, "events: .*negative"),
        ({"events": 1.5, "exposure": "1 yr"}, "events: .*whole number"),
        ({"events": 1, "exposure": "0 h"}, "exposure: .*above 0"),
        ({"events": 1, "exposure": "20000"}, "exposure: .*unit"),
        ({"events": 1}, "'exposure' is missing"),
        ({"events": 1, "exposure": "1 yr", "operating": "9000 h"}, "operating: .*8760 h"),
        ({"events": 1, "exposure": "1 yr", "downstream_of": ["gone"]}, "no layer 'gone'"),
        ({"opportunities": "12/yr", "probability": "2"}, "probability: .*1"),
        ({"opportunities": "12/yr", "probability": "0.1", "operating": "10 h"}, "Unknown key 'operating'"),
    ],
)
def test_impossible_evidence_is_refused_at_its_place(frequency, message):
    with pytest.raises(LopaError, match=f"causes > c > frequency.*{message}"):
        small(frequency)


def test_a_pick_goes_into_a_study_with_its_label():
    layers = {layer.label: layer.to_data() for layer in TYPICAL_LAYERS}
    causes = {cause.label: cause.to_data("10/yr") for cause in TYPICAL_CAUSES}
    study = small(layers=layers, scenario={"causes": causes})
    picked = [*study.layers.values(), *(study.scenarios["s"].causes[key] for key in causes)]
    assert {item.source for item in picked} == {TYPICAL} == {"Typical value, replace with site data"}
    yearly = 5 * 0.1 + 2 * 0.01 + 1e-3 + 10 * 0.01
    assert result_of(study).frequency == pytest.approx(yearly + 0.1 * 0.1**3 * 0.01**5)
