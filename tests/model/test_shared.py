"""Shared modifiers, and layers that belong to one outcome. Expected values are worked by hand."""

from pathlib import Path

import pytest
import reference
from pytest import approx

from lopa_core import LopaError, editing, evaluate, load
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf
from lopa_core.methods.bypass import bypass
from lopa_core.methods.event_tree import event_tree
from lopa_core.methods.ladder import ladder
from lopa_core.methods.screening import screen

SHARED = Path(__file__).parents[1] / "files" / "study" / "format-1-shared.yaml"
FIRE = (0.01 + 0.002) * 0.5


def by_hand(bay=0.25, deluge=0.05):
    """The fatality and the fire of the runaway, and the leak."""
    return approx([(0.01 * bay + 0.002) * deluge * 0.5, FIRE, 1e-3 * bay])


def frequencies(study):
    return [result.frequency for result in evaluate(study)]


@pytest.fixture
def study():
    return load(SHARED)


def test_an_outcomes_layer_counts_for_that_outcome_alone(study):
    assert frequencies(study) == by_hand()
    fatality, fire, _ = evaluate(study)
    assert (fatality.lowest, fatality.highest) == approx((0.0045 * 0.5 * 0.02, 0.0045 * 0.5 * 0.2))
    assert [(step.id, step.of_outcome) for step in fatality.causes[1].layers] == [
        ("alarm", False),
        ("deluge", True),
    ]
    assert [step.id for step in fire.causes[1].layers] == ["alarm"]
    assert study.scenarios_using("deluge") == ["runaway"]


def test_the_fuzzy_results_agree_with_the_reference(study):
    study.criteria["people"].tolerable = 2e-4
    study.modifiers["reactor-bay"].probability = "0.1..0.15..0.5"
    for question, record in zip(reference.questions(study), evaluate(study).to_records(), strict=True):
        expected = reference.judge(question, 0.5, 1e4)
        for key in ("frequency", "possibility", "necessity", "mrrf", "mrrf_exact"):
            assert record[key] == approx(expected[key], rel=1e-4)


def test_one_what_if_moves_every_scenario_that_shares_the_modifier(study):
    what_if = WhatIf.of(study)
    evaluate(study)
    study.scenarios["leak"].modifiers["presence"].holder.probability = 0.1
    study.layers["deluge"].status = "rejected"
    assert frequencies(study) == by_hand(0.1, 1)
    study.alternatives["tried"] = what_if.overlay()
    what_if.reset()
    assert frequencies(study) == by_hand()
    assert frequencies(study.with_alternatives("tried")) == by_hand(0.1, 1)
    assert frequencies(study.with_alternatives("remote-control")) == by_hand(0.025)


def test_an_alternative_can_part_a_scenario_from_a_shared_modifier_or_join_it_to_one(study):
    study.alternatives["own"] = {"scenarios": {"leak": {"modifiers": {"presence": 0.5}}}}
    study.alternatives["yard"] = {
        "modifiers": {"yard": 0.01},
        "scenarios": {"leak": {"modifiers": {"presence": {"use": "yard"}}}},
    }
    assert [frequencies(study.with_alternatives(key))[2] for key in ("own", "yard")] == approx([5e-4, 1e-5])
    assert study.clash("own", "yard")


def test_an_alternative_can_add_a_layer_to_an_outcome(study):
    study.alternatives["wall"] = {
        "layers": {"wall": {"pfd": 0.1}},
        "scenarios": {"runaway": {"outcomes": {"fire": {"layers": ["wall"]}}}},
    }
    assert frequencies(study.with_alternatives("wall"))[1] == approx(FIRE / 10)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "presence: {use: reactor-bay",
            "presence: {use: reactor",
            "leak > modifiers > presence > use .*'reactor-bay'",
        ),
        ("presence: {use:", "presence: {probability: 1, use:", "presence > probability: This takes the prob"),
        ("ignition: 0.5", "ignition: {use: reactor-bay}", "people > use: 'reactor-bay' is used twice"),
        ("[deluge]", "[alarm]", "fatality > layers > alarm: The cause 'cooling' lists 'alarm' too"),
        ("[deluge]", "[deluges]", "fatality > layers > deluges: There is no layer"),
        (
            "{frequency: 1e-3}",
            "{enabling: {hot: {use: reactor-bay}}}",
            "enabling > hot > use: Only a modifier",
        ),
        (
            "{reactor-bay: 0.025}",
            "{reactor-by: 0.025}",
            "remote-control > modifiers > reactor-by: .*Did you mean",
        ),
        (", mission: 10 yr", "", "valves > coverage: .* needs the mission time"),
    ],
)
def test_an_error_names_its_place(tmp_path, old, new, message):
    path = tmp_path / "a.yaml"
    path.write_text(SHARED.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(LopaError, match=message):
        load(path)


def test_references_follow_a_rename_and_a_delete(study):
    history = History.of(study)
    editing.rename(study.modifiers["reactor-bay"], "bay")
    editing.rename(study.layers["deluge"], "spray")
    assert frequencies(study) == by_hand()
    assert frequencies(study.with_alternatives("remote-control")) == by_hand(0.025)
    with pytest.raises(LopaError, match="used by outcome 'fatality' of scenario 'runaway'"):
        editing.delete(study.layers["spray"])
    editing.delete(study.modifiers["bay"], with_references=True)
    assert frequencies(study) == [None, approx(FIRE), None]
    history.undo()
    assert frequencies(study) == by_hand()


def test_sharing_and_unsharing_change_no_result(study):
    own = editing.unshare(study.modifiers["reactor-bay"], study.scenarios["runaway"])
    shared = editing.share(study.scenarios["runaway"].modifiers["ignition"])
    assert frequencies(study) == by_hand()
    assert (own.role, own.label, shared.place) == ("presence", "In the bay", ("modifiers", "ignition"))
    assert study.scenarios_sharing("reactor-bay") == ["leak"]


def test_the_methods_count_an_outcomes_layer(study):
    fatality = evaluate(study)[0]
    tree = event_tree(fatality.causes[0])
    assert [branch.passing for branch in tree.branches] == approx([0.01, 5e-4, 2.5e-4, 6.25e-5])
    assert screen(study, fatality).causes[0].exponent == 1 + 1 + 1 + 0 + 0
    rungs = {rung.label: rung.frequency for rung in ladder(study, "runaway").rungs}
    assert rungs == approx({"Release": 0.012, "fire": FIRE, "Exposure": 0.00225, "fatality": 0.00225 * 0.05})
    study.layers["deluge"].bypass = "0.1 yr"
    window = bypass(study, "deluge")
    assert window.rate == approx(0.012)
    assert [outcome.frequency for outcome in window.outcomes] == approx([0.00225 * (0.9 * 0.05 + 0.1)])


@pytest.mark.parametrize(("coverage", "expected"), [("90%", 6.039e-3), ("60%", 2.105e-2)])
def test_an_imperfect_proof_test_gives_the_pfd_of_pypfd(study, coverage, expected):
    study.layers["trip"].pfd.parts["valves"].coverage = coverage
    assert study.layers["trip"].pfd_value.point == approx(expected, rel=3e-4)


def test_a_probability_is_read_and_set_in_the_example_as_before_it_was_shared():
    study = load("unit")
    what_if, stated = WhatIf.of(study), study.to_data()
    tank, rack = (study.scenarios[key].modifiers["presence"] for key in ("T1", "P4"))
    assert tank.probability.corners == rack.probability.corners == (0.1, 0.2, 0.2, 0.3)
    tank.probability = 0.5
    assert (tank.probability.point, rack.probability.point) == (0.5, 0.2)
    what_if.reset()
    assert study.to_data() == stated
