"""Nothing that is added or copied gets credit unseen.

The study is 0.1/yr behind L1 (0.1) and L2 (0.01), then ignition (0.5) and presence (0.1): 5e-6 /yr.
"""

import pytest
from offscreen import Offscreen
from one_cause import study_of

from lopa_core import Study, check, evaluate
from lopa_core.methods.presets import TYPICAL
from lopa_dashboard import ScenarioView, WorksheetView


@pytest.fixture
def study():
    study = study_of("0.1", "0.1", "0.01")
    study.criteria["harm"].name = "Fatality"
    study.scenarios["S"].modifiers.update(ignition=0.5, presence=0.1)
    return study


@pytest.fixture
def sheet(study):
    return Offscreen(WorksheetView(study))


def frequencies(study):
    return pytest.approx([result.frequency for result in evaluate(study)])


def fill(screen, noun, name, words, value):
    return screen.use(f"Name of the {noun}", name).use(f"{words} of the {noun}", value)


def test_the_form_shows_its_result_and_warnings_before_it_changes_the_study():
    study = Study()
    screen = Offscreen(ScenarioView(study))
    assert "data-focus" in screen.control("Name of the scenario")
    fill(screen, "criterion", "", "Tolerable frequency", "1e-5")
    fill(screen, "cause", "Level loop fails", "Frequency", "0.2")
    fill(screen, "first layer", "Operator alarm", "PFD", "0.01")
    assert "2×10⁻³ /yr" in screen.text and "Warning: " in screen.text
    assert study.to_data() == {}
    assert "Name the harm" in screen.use("Create the scenario").text
    screen.use("Name of the criterion", "Fire").use("Create the scenario")
    assert "Outcome: Fire" in screen.text
    assert [each.kind for each in study.scenarios["S1"].causes.values()] == ["bpcs"]
    assert "operator-credit" in [finding.code for finding in check(study)]


def test_the_next_scenario_offers_the_last_ones_layers_and_credits_only_those_ticked(study, sheet):
    study.scenarios["S"].hazop = {"node": "Tank", "deviation": "More level"}
    fill(sheet.use("Add scenario"), "cause", "Hose bursts", "Frequency", "0.3")
    assert "0.3 /yr" in sheet.text
    sheet.use("L2 (PFD 0.01)", True).use("Create, and start the next")
    assert frequencies(study) == [5e-6, 0.003]
    made = study.scenarios["S2"]
    assert (made.criterion, made.hazop, list(study.layers)) == ("harm", ("Tank", "", ""), ["L1", "L2"])
    assert "checked" not in sheet.control("L2 (PFD 0.01)")


@pytest.mark.parametrize("typed_first", [True, False])
def test_a_typed_pfd_stands_beside_a_pick_which_still_gives_the_kind(typed_first):
    study = Study()
    screen = Offscreen(WorksheetView(study)).use("Frequency of the cause", "1")
    steps = [("PFD of the first layer", "0.03"), ("Pick the first layer", "Alarm with operator response")]
    for step in steps if typed_first else reversed(steps):
        screen.use(*step)
    screen.use("Name of the first layer", "X-1").use("Create the scenario")
    layer = study.layers["x-1"]
    assert (layer.pfd.point, layer.kind, layer.source) == (0.03, "alarm", "")


def test_a_pick_in_the_dialog_leaves_a_typed_pfd_and_a_chosen_kind(study, sheet):
    fill(sheet.use("Add layer to C in S"), "layer", "Vent", "PFD", "0.2").use("Relief valve")
    assert "Your own value stands" in sheet.text
    sheet.use("Kind of the layer", "passive").use("Add")
    assert (frequencies(study), study.layers["vent"].kind) == ([1e-6], "passive")
    assert study.layers["vent"].source != TYPICAL


def test_a_new_outcome_takes_no_modifier_unasked_now_or_later(study, sheet):
    sheet.use("Add outcome to S").use("Name of the outcome", "Spill").use("Criterion of the outcome", "harm")
    sheet.use("Add")
    assert frequencies(study) == [5e-6, 1e-4]
    assert [each.name for each in evaluate(study)] == ["Fatality", "Spill"]
    fill(sheet.use("Add modifier to S"), "modifier", "Injury", "Probability", "0.2")
    sheet.use("window/new/tick/harm", True).use("Add")
    assert frequencies(study) == [1e-6, 1e-4]
    fill(sheet.use("Add modifier to S"), "modifier", "Rain", "Probability", "0.5").use("Add")
    assert frequencies(study) == [1e-6, 1e-4] and "leads to no outcome yet" in sheet.text


def test_a_new_cause_is_offered_the_layers_of_the_others(study):
    screen = Offscreen(ScenarioView(study)).use("Add cause to S").use("Hose fails")
    screen.use("L1 (PFD 0.1)", True).use("Add")
    assert frequencies(study) == [5e-6 + 0.1 * 0.1 * 0.05]
    fill(screen.use("Add cause to S"), "cause", "Crane", "Frequency", "0.01").use("Add").use("+ L2")
    assert study.scenarios["S"].causes["crane"].layers == ("L2",)


@pytest.mark.parametrize("place", ["causes/C/layers/L2", "modifiers/presence", "causes/C/enabling/full"])
def test_a_copy_gives_no_credit(study, sheet, place):
    study.scenarios["S"].causes["C"].enabling["full"] = 0.2
    sheet.view._state.what_if.keep()
    before = study.to_data()
    sheet.use(f"arrange/scenarios/S/{place}").use("Duplicate")
    assert study.to_data() != before
    assert frequencies(study) == [1e-6] and "no credit" in sheet.text


def test_the_next_scenario_starts_from_the_strictest_criterion_and_knows_the_studys_words():
    study = Study(
        words={"rare": "1e-3"},
        criteria={"spill": {"tolerable": "1e-2"}, "death": {"tolerable": "1e-5"}},
        scenarios={"S1": {"outcomes": {"a": {"criterion": "spill"}, "b": {"criterion": "death"}}}},
    )
    sheet = Offscreen(WorksheetView(study)).use("Add scenario")
    fill(sheet, "cause", "Lightning", "Frequency", "rare").use("Create the scenario")
    [result] = evaluate(study, "S2")
    assert (result.frequency, result.band) == (1e-3, "intolerable")


@pytest.mark.parametrize(
    ("opener", "button"), [("Add scenario", "Create the scenario"), ("add/scenarios/S/causes", "Add")]
)
def test_a_refused_entry_says_why_once_and_gets_the_keyboard(study, sheet, opener, button):
    before = study.to_data()
    fill(sheet.use(opener), "cause", "Hose bursts", "Frequency", "oftenish").use(button)
    assert sheet.text.count("oftenish") == 1 and study.to_data() == before
    assert "data-focus" in sheet.control("Frequency of the cause")
