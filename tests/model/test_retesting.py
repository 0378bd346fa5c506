"""A poor layer in high demand, and a stated PFD that follows its test interval."""

import pytest
from pytest import approx

from lopa_core import LopaError, Study, editing, evaluate
from lopa_core.editing.descriptions import changes_in_words
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf


def tripped(pfd=0.01, frequency=10):
    return Study(
        criteria={"c": {"tolerable": 1e-3}},
        layers={"trip": {"pfd": pfd, "test_interval": "1 yr"}},
        scenarios={"s": {"criterion": "c", "causes": {"a": {"frequency": frequency, "layers": ["trip"]}}}},
    )


@pytest.mark.parametrize(("pfd", "expected"), [(0.01, 0.02), (0.1, 0.2), (0.5, 1.8), (0.9, 9), (1, 10)])
def test_a_poor_layer_holds_less_back(pfd, expected):
    result = evaluate(tripped(pfd))[0]
    assert (result.frequency, result.causes[0].frequency) == approx((expected, expected))
    assert result.causes[0].layers[0].high_demand == (pfd < 0.9)


def test_each_cut_takes_its_cap_from_its_own_pfd():
    cuts = evaluate(tripped("0.01..0.2..1"))[0].cuts([0, 0.625, 1])
    assert cuts[:, 2] == approx([10, 1.8, 0.45])
    assert cuts[0, 1] == approx(0.02)


@pytest.mark.parametrize("frequency", [0.5, 10])
def test_testing_less_often_never_lowers_the_result(frequency):
    study, found = tripped("~0.001..0.1", frequency), []
    for years in (0.1, 0.5, 1, 3, 20, 70, 100, 500):
        study.layers["trip"].test_interval = f"{years} yr"
        assert study.layers["trip"].pfd.point == approx(min(1, 0.01 * years))
        found.append(float(f"{evaluate(study)[0].frequency:.9g}"))
    assert found == sorted(found)


MISSED = {"parts": {"valve": {"undetected": "0.01/yr", "coverage": 0.5, "mission": "9 yr"}}}
REPAIRED = {"parts": {"p": {"voting": "1oo2", "undetected": "0.01/yr", "detected": "9/yr", "repair": "90 h"}}}
POOLED = {"experts": {"a": "0.001..0.002..0.4", "b": "0.002..0.1..0.2"}, "pool": "consensus"}


@pytest.mark.parametrize("frequency", [0.5, 10])
@pytest.mark.parametrize("pfd", ["1e-4..1e-3..0.5", MISSED, REPAIRED, POOLED])
def test_testing_less_often_lowers_no_end_of_any_cut(pfd, frequency):
    study, alphas = tripped(pfd, frequency), [0, 0.1, 0.5, 0.9, 1]
    trip, what_if, before = study.layers["trip"], WhatIf.of(study), evaluate(study)[0].cuts(alphas)
    for years in (1.5, 2, 4, 10, 40):
        trip.test_interval = f"{years} yr"
        cuts = evaluate(study)[0].cuts(alphas)
        assert (cuts >= before * (1 - 1e-9)).all()
        before, overlay = cuts, what_if.overlay()
    assert evaluate(study.copy())[0].cuts(alphas) == approx(before)
    trip.test_interval = "1 yr"
    assert not what_if
    study.alternatives["rarely"] = overlay
    assert evaluate(study.with_alternatives("rarely"))[0].cuts(alphas) == approx(before)


def test_a_first_interval_in_an_alternative_earns_nothing_unless_it_comes_with_its_pfd():
    study = tripped()
    editing.change(study.layers["trip"], "test_interval", None)
    study.alternatives["alone"] = {"layers": {"trip": {"test_interval": "20 yr"}}}
    study.alternatives["both"] = {"layers": {"trip": {"test_interval": "20 yr", "pfd": 0.1}}}
    assert evaluate(study.with_alternatives("alone"))[0].frequency == approx(10 * 0.01)
    assert evaluate(study.with_alternatives("both"))[0].frequency == approx(2 / 20 * 0.1)


def test_keeping_a_longer_interval_makes_no_pass():
    """Yearly, 2 × 0.025. Stated for 9 years it would be 2 / 9 × 0.045, which is below the line."""
    study = tripped(MISSED)
    editing.change(study.criteria["c"], "tolerable", 0.02)
    what_if = WhatIf.of(study)
    study.layers["trip"].test_interval = "9 yr"
    with pytest.raises(LopaError, match="tested less often"):
        what_if.keep()
    assert evaluate(study)[0].frequency == approx(0.05)


def test_nothing_is_lost_on_the_way_there_and_back():
    study = tripped("SIL 2")
    trip, what_if = study.layers["trip"], WhatIf.of(study)
    for interval in ("7 months", "5000 yr", None, "20 yr"):
        trip.test_interval = interval
    assert trip.pfd.corners == (0.02, 0.02, 0.2, 0.2)
    assert "trip: PFD SIL 2 → 0.02..0.2, as it follows the test interval" in changes_in_words(study)
    trip.test_interval = "12 months"
    assert (str(trip.pfd), bool(what_if)) == ("SIL 2", False)


def test_undo_reset_and_keep():
    study = tripped()
    trip, what_if, history = study.layers["trip"], WhatIf.of(study), History.of(study)
    history.dragging = True
    for interval in ("2 yr", "3 yr"):
        trip.test_interval = interval
    history.undo()
    assert study.to_data() == tripped().to_data()
    history.redo()
    trip.pfd = 0.01
    what_if.reset()
    assert study.to_data() == tripped().to_data()
    trip.test_interval = "4 yr"
    what_if.keep()
    assert study.to_data()["layers"]["trip"] == {"pfd": "0.04", "test_interval": "4 yr"}
    assert trip.pfd.stated is None


@pytest.mark.parametrize(("typed", "expected"), [(None, {}), (0.01, {"pfd": "0.01"}), (0.3, {"pfd": "0.3"})])
def test_an_alternative_saved_from_a_what_if_gives_its_result(typed, expected):
    study = tripped()
    what_if = WhatIf.of(study)
    study.layers["trip"].test_interval = "20 yr"
    if typed:
        study.layers["trip"].pfd = typed
    tried, overlay = evaluate(study)[0].frequency, what_if.overlay()
    assert overlay == {"layers": {"trip": {"test_interval": "20 yr", **expected}}}
    what_if.reset()
    study.alternatives["rarely"] = overlay
    assert evaluate(study.with_alternatives("rarely"))[0].frequency == tried


def test_a_pfd_that_is_given_with_its_interval_or_edited_stays():
    study = tripped()
    trip = study.layers["trip"]
    trip.param.update(pfd=0.01, test_interval="2 yr")
    editing.change(trip, "test_interval", "5 yr")
    assert str(trip.pfd) == "0.01"


@pytest.mark.parametrize("order", [("better", "rarely"), ("rarely", "better")])
def test_one_alternatives_pfd_follows_anothers_interval(order):
    study = tripped()
    study.alternatives["better"] = {"layers": {"trip": {"pfd": 0.001}}}
    study.alternatives["rarely"] = {"layers": {"trip": {"test_interval": "4 yr"}}}
    assert study.with_alternatives(*order).layers["trip"].pfd.point == 0.004
