"""Demand modes and the event tree."""

import pytest
from hypothesis import given, settings
from small_studies import result_of, small
from strategies import studies

from lopa_core import evaluate
from lopa_core.methods.demand import demand_modes, high_demand
from lopa_core.methods.event_tree import event_tree

YEARLY = {"pfd": "0.01", "test_interval": "1 yr"}


def modes(study):
    return demand_modes(study, result_of(study).causes[0])


@pytest.mark.parametrize(
    ("frequency", "mode"), [("1", "low"), ("1.01", "frequent"), ("2", "frequent"), ("2.01", "high")]
)
def test_the_mode_on_each_side_of_its_edges(frequency, mode):
    study = small(frequency, {"trip": YEARLY})
    assert modes(study)[0].mode == mode
    assert (high_demand(result_of(study)) is not None) == (mode == "high")


def test_high_demand_shows_both_results_and_why():
    study = small("10", {"trip": YEARLY, "relief": YEARLY})
    trip, relief = modes(study)
    assert (trip.rate, trip.passing, trip.plain) == pytest.approx((10, 0.02, 0.1))
    assert (relief.mode, relief.rate) == ("low", pytest.approx(0.02))
    assert "0.02 /yr passes, where demand × PFD gives 0.1 /yr" in trip.explanation
    summary = high_demand(result_of(study)).summary
    assert "gives 2×10⁻⁴ /yr, and the plain product 1×10⁻³ /yr. At 'trip'," in summary


@pytest.mark.parametrize(
    ("frequency", "layer", "ending"),
    [
        ("0.1..0.5..3", YEARLY, "applies at the top of the range."),
        ("1..1.5..3", YEARLY, "applies at the top of the range."),
        ("5", "0.01", "Give its test interval."),
        ("5", YEARLY | {"status": "proposed"}, "may not describe it."),
        (None, YEARLY, "before this layer is given."),
    ],
)
def test_the_explanation_fits_the_case(frequency, layer, ending):
    assert modes(small(frequency, {"trip": layer}))[0].explanation.endswith(ending)


def test_an_event_tree_by_hand():
    layers = {"alarm": "0.1", "idea": {"pfd": "0.1", "status": "proposed"}, "relief": "0.01"}
    study = small("0.4", layers, cause={"enabling": {"e": "0.5"}}, scenario={"modifiers": {"m": "0.3"}})
    tree = event_tree(result_of(study).causes[0])
    stopped = {branch.step.id: branch.stopped for branch in tree.branches}
    assert stopped == pytest.approx({"alarm": 0.2 * 0.9, "relief": 0.02 * 0.99, "m": 2e-4 * 0.7})
    assert (tree.demand, tree.frequency) == pytest.approx((0.2, 6e-5))


def test_under_high_demand_the_safe_branch_takes_the_rest():
    [branch] = event_tree(result_of(small("10", {"trip": YEARLY})).causes[0]).branches
    assert (branch.stopped, branch.passing_share) == pytest.approx((9.98, 0.002))


@settings(derandomize=True, deadline=None, max_examples=40)
@given(studies(complete=True))
def test_the_branches_add_up_to_the_demand(study):
    for result in evaluate(study):
        trees = [event_tree(cause) for cause in result.causes]
        assert sum(tree.frequency for tree in trees) == pytest.approx(result.frequency, rel=1e-9, abs=0)
        for tree in trees:
            ends = [tree.frequency, *(branch.stopped for branch in tree.branches)]
            assert min(ends) >= 0
            assert sum(ends) == pytest.approx(tree.demand, rel=1e-9, abs=0)
