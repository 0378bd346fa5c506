"""The ladder of outcomes, shared criteria and their totals."""

import pytest
from small_studies import result_of, small

from lopa_core import Study, evaluate, load
from lopa_core.checks import Verdicts
from lopa_core.evaluation.totals import totals
from lopa_core.methods.criteria import describe_share, describe_total
from lopa_core.methods.ladder import ladder
from lopa_core.methods.presets import CRITERION_PRESETS

MODIFIERS = {"injury": "0.5", "presence": "0.1..0.2..0.4", "ignition": "0.1"}


def with_rungs(fire="1e-3", **scenario):
    outcomes = {"fire": {"criterion": "fire", "modifiers": ["ignition"]}, "death": {"criterion": "harm"}}
    criteria = {"fire": {"tolerable": fire}, "harm": {"tolerable": "1e-4"}}
    whole = {"modifiers": MODIFIERS, "outcomes": outcomes, **scenario}
    return small("0.1", {"dike": "0.01"}, scenario=whole, criteria=criteria)


def laddered(**parts):
    return ladder(with_rungs(**parts), "s")


def shared(frequencies, **criterion):
    scenarios = {
        f"s{n}": {"criterion": "harm", "causes": {"c": {"frequency": frequency}}}
        for n, frequency in enumerate(frequencies)
    }
    study = Study.from_data({"criteria": {"harm": criterion}, "scenarios": scenarios})
    return study, evaluate(study)


def test_the_ladder_runs_from_release_to_fatality_whatever_the_order_in_the_file():
    rungs = laddered().rungs
    assert [rung.stage for rung in rungs] == ["Release", "Fire", "Exposure", "Fatality"]
    assert [rung.label for rung in rungs] == ["Release", "fire", "Exposure", "death"]
    assert [rung.frequency for rung in rungs] == pytest.approx([1e-3, 1e-4, 2e-5, 1e-5])
    assert (rungs[-1].lowest, rungs[-1].highest) == pytest.approx((5e-6, 2e-5))


def test_a_cause_overrides_a_modifier_on_its_own_share_of_a_rung():
    rungs = laddered(causes={"d": {"frequency": "1e-3", "modifiers": {"presence": "1"}}}).rungs
    assert [rung.frequency for rung in rungs] == pytest.approx([2e-3, 2e-4, 1.2e-4, 6e-5])


@pytest.mark.parametrize(("fire", "governing"), [("2e-3", "death"), ("5e-4", "fire")])
def test_the_outcome_nearest_its_line_governs(fire, governing):
    assert Verdicts(with_rungs(fire)).governing("s").result.name == governing


def test_every_outcome_of_the_unit_stands_on_a_rung_of_its_own_frequency():
    study = load("unit")
    results = evaluate(study)
    rungs = [rung for key in study.scenarios for rung in ladder(study, key, results).rungs]
    pairs = [(rung.frequency, outcome.frequency) for rung in rungs for outcome in rung.outcomes]
    assert len(pairs) == len(results)
    assert [rung for rung, _ in pairs] == pytest.approx([own for _, own in pairs], rel=1e-9, abs=0)


def test_an_empty_scenario_has_a_ladder_that_says_what_it_lacks():
    study = Study.from_data({"scenarios": {"s": {}}})
    assert [rung.frequency for rung in ladder(study, "s").rungs] == [None]
    assert Verdicts(study).governing("s").words.plain.startswith("Needs a cause and a criterion")


@pytest.mark.parametrize(("preset", "total"), [(CRITERION_PRESETS[0], 1e-3), (CRITERION_PRESETS[1], 1e-4)])
def test_the_hse_totals_are_shared_among_the_outcomes(preset, total):
    study, results = shared(["1e-5"] * 4, **preset.to_data())
    assert (results[0].tolerable, results[0].acceptable) == pytest.approx((total / 4, 1e-6 / 4))
    assert "shared by 4 outcomes" in describe_share(study, results[0])


def test_a_criterion_that_is_not_shared_is_no_total():
    study, results = shared(["8e-5", "8e-5"], tolerable="1e-4")
    [total] = totals(study, results)
    assert not total.is_budget
    assert describe_total(total).endswith("holds for each outcome, not for their sum.")
    assert describe_share(study, results[0]) == ""


def test_the_fuzzy_sum_is_judged_against_the_undivided_total():
    study, results = shared(["1e-4..2e-4..6e-4", "2e-4..4e-4..1e-3"], tolerable="1e-3", shared_by=10)
    [total] = totals(study, results)
    assert [result.band for result in results] == ["intolerable"] * 2
    assert total.result.cuts([0, 1])[:, 1:].ravel() == pytest.approx([3e-4, 1.6e-3, 6e-4, 6e-4])
    assert (total.result.band, total.result.necessity) == ("alarp", pytest.approx(0.4, abs=1e-6))
    assert "within the total of 1×10⁻³ /yr. Necessity 0.4" in describe_total(total)


def test_outcomes_within_their_shares_can_exceed_the_total():
    study, results = shared(["4e-4"] * 3, tolerable="1e-3", shared_by=2)
    assert {result.band for result in results} == {"alarp"}
    assert describe_total(*totals(study, results)).endswith("1.2×10⁻³ /yr, above the total of 1×10⁻³ /yr.")


def test_a_total_is_of_the_whole_study_or_not_known():
    study, _ = shared(["1e-4", "2e-4"], tolerable="1e-3", shared_by="all")
    assert totals(study, evaluate(study, "s0"))[0].result.frequency == pytest.approx(3e-4)
    [total] = totals(*shared(["1e-4", None], tolerable="1e-3", shared_by="all"))
    assert total.result.band == "incomplete"
    assert "not known" in describe_total(total)


def test_outcomes_without_a_criterion_have_no_total():
    study = small(scenario={"criterion": None})
    assert totals(study, evaluate(study)) == []
    assert describe_share(study, result_of(study)) == ""
