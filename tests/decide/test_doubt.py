"""At λ = 0.5 a single value v with the factor k counts as v(1 + k)/2, which gives each expected value."""

import math

import numpy as np
import pytest

from lopa_core import LopaError, Study, evaluate, load
from lopa_core.checks import Verdicts
from lopa_core.decide import ErrorFactors, Margins, widen
from lopa_core.decide.doubt import widened
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf


def plant(tolerable, frequency=0.1, pfd=0.01, kind="passive", **scenario):
    causes = {"seal": {"name": "Seal", "frequency": frequency, "layers": ["dike"]}}
    return Study(
        words={"good": 0.01},
        criteria={"fire": {"tolerable": tolerable}},
        layers={"dike": {"name": "Dike", "pfd": pfd, "kind": kind}},
        scenarios={"leak": {"criterion": "fire", "causes": causes, **scenario}},
    )


@pytest.mark.parametrize(
    ("tolerable", "holds", "largest"),
    [(1e-3, False, 1), (2.25e-3, False, 2), (4e-3, True, 3), (0.016, True, 7)],
)
def test_two_single_values_stand_the_root_of_their_margin(tolerable, holds, largest):
    (margin,) = Margins(plant(tolerable))
    assert (margin.holds, margin.largest) == (holds, pytest.approx(largest))


def test_a_pass_that_stands_1000_is_not_searched_further():
    assert Margins(plant(0.1, frequency=1e-4))[0].largest == math.inf


def test_a_failing_outcome_is_no_pass_and_nor_is_a_doubted_one():
    assert len(Margins(plant(9e-4))) == 0
    assert len(Margins(plant(2e-4, pfd=1e-3, kind="alarm"))) == 0


def test_a_limited_credit_counts_at_its_limit():
    # The alarm counts as 0.1. Its claim times 3 stays below that, so only the cause is in doubt.
    (margin,) = Margins(plant(0.02, pfd=1e-3, kind="alarm"))
    assert (margin.largest, [each.name for each in margin.pin]) == (pytest.approx(3), ["Seal"])


def test_a_probability_stops_at_1_and_a_stated_range_counts_as_it_is():
    study = plant(0.03, pfd="0.01..0.02..0.06", modifiers={"ignition": 0.5})
    (margin,) = Margins(study)
    assert margin.largest == pytest.approx(2 * 0.03 / (0.1 * 0.04 * 0.75) - 1)


def test_the_input_to_pin_down_is_the_one_whose_doubt_costs_most():
    (margin,) = Margins(plant(3e-3), ErrorFactors(layer=10))
    assert ([each.name for each in margin.pin], margin.holds, margin.pinned_holds) == (["Dike"], False, True)
    (tied,) = Margins(plant(1e-3))
    assert ([each.name for each in tied.pin], tied.pinned_holds) == (["Seal", "Dike"], False)


def test_widening_is_one_what_if_that_keeps_spellings_and_leaves_the_criteria():
    study = plant(3e-3, frequency="1 in 10 years", pfd="good", modifiers={"ignition": 1})
    before, history = study.to_data(), History.of(study)
    assert widen(study) == 2
    seal = study.scenarios["leak"].causes["seal"]
    assert seal.frequency.corners == pytest.approx((0.1 / 3, 0.1, 0.1, 0.3))
    assert (str(seal.frequency), str(study.layers["dike"].pfd)) == ("1 in 10 years EF 3", "0.01 EF 3")
    assert study.to_data()["criteria"] == before["criteria"]
    assert Verdicts(study)[0].standing == "unsure"

    assert widen(study, ErrorFactors(initiating=2, layer=1)) == 1
    assert (str(seal.frequency), str(study.layers["dike"].pfd)) == ("1 in 10 years EF 2", "good")
    history.undo()
    history.undo()
    assert study.to_data() == before
    assert not WhatIf.of(study)


@pytest.mark.parametrize("name", ["unit", "trips", "hexane"])
def test_the_forecast_is_what_widening_then_gives(name):
    study, factors = load(name), ErrorFactors(initiating=5, modifier=2)
    forecast, preview = list(Margins(study, factors)), widened(evaluate(study), factors)
    assert len(forecast) == sum(verdict.passes for verdict in Verdicts(study))
    widen(study, factors)
    verdicts = Verdicts(study)
    assert [each.holds for each in forecast] == [verdicts.of(each.result).passes for each in forecast]
    assert np.allclose(preview.solution.highest, verdicts.results.solution.highest, atol=0)
    assert [each.largest for each in Margins(study, factors)] == pytest.approx([e.largest for e in forecast])


def test_each_pass_of_the_unit_holds_at_its_largest_factor_and_no_further():
    study = load("unit")
    margins = [margin for margin in Margins(study) if 1 < margin.largest < 900]
    assert len(margins) > 5
    for margin in margins[::3]:
        for share, passes in ((0.999, True), (1.001, False)):
            widen(study, ErrorFactors(*[margin.largest * share] * 4))
            assert Verdicts(study).of(margin.result).passes is passes


@pytest.mark.parametrize("factor", [0.5, 1001, math.nan])
def test_a_factor_out_of_range_is_refused(factor):
    with pytest.raises(LopaError, match="layer: A factor lies between"):
        ErrorFactors(layer=factor)
