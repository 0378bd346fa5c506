"""The study is 0.1/yr behind L1 (0.1) and L2 (0.01), which leaves 1e-4 /yr against a tolerable 1e-5."""

import pytest
from offscreen import Offscreen
from one_cause import study_of

from lopa_core import Study, evaluate
from lopa_core.editing.what_if import WhatIf
from lopa_core.methods.lookup import lookup_table
from lopa_core.methods.presets import TYPICAL, TYPICAL_CAUSES, TYPICAL_LAYERS
from lopa_dashboard import ScenarioView, WorksheetView


@pytest.fixture
def study():
    return study_of("0.1", "0.1", "0.01")


@pytest.fixture
def sheet(study):
    return Offscreen(WorksheetView(study))


def frequencies(study):
    return pytest.approx([result.frequency for result in evaluate(study)])


def arrange(screen, *place, do):
    return screen.use("/".join(["arrange", *place])).use(do)


def scenario_ids(screen):
    return [each["text"] for each in screen.page.controls if each["data-act"].startswith("worksheet/open/")]


def test_a_first_scenario_is_picked_and_is_one_step_to_undo():
    study = Study()
    screen = Offscreen(WorksheetView(study)).use("Create the scenario")
    assert "Give the scenario a name" in screen.text
    screen.use("Pick the cause", "Operator error in a routine task").use("Pick the first layer", "Dike")
    screen.use("Pick the second layer", "Check valve").use("PFD of the second layer", "0.5")
    screen.use("Pick the criterion", "UK HSE, public").use("Create the scenario")
    assert "Tasks a year of the cause: This needs a value" in screen.text
    assert study.to_data() == {}
    screen.use("Tasks a year of the cause", "20").use("Create the scenario")
    assert frequencies(study) == [20 * 0.01 * 0.01 * 0.5]
    assert evaluate(study)[0].tolerable == 1e-4
    assert [layer.source for layer in study.layers.values()] == [TYPICAL, ""]
    screen.use("undo")
    assert study.to_data() == {}


def test_a_first_scenario_can_use_a_criterion_that_is_there():
    study = Study(criteria={"harm": {"tolerable": "1e-5"}})
    screen = Offscreen(WorksheetView(study)).use("Frequency of the cause", "0.1")
    screen.use("Judge it against", "harm").use("Create the scenario")
    assert list(study.criteria) == ["harm"]
    assert "Needs 10,000× more" in screen.text


@pytest.mark.parametrize("view", [WorksheetView, ScenarioView])
def test_each_change_is_an_edit_and_one_step_to_undo(study, view):
    screen, cause = Offscreen(view(study)), ("scenarios", "S", "causes", "C")
    steps = [
        (lambda: screen.use("Add modifier to S").use("Ignition: Remote tank farm"), [1e-5]),
        (lambda: arrange(screen, *cause, do="Own value for Ignition"), [1e-5]),
        (
            lambda: (
                arrange(screen, *cause, "modifiers", "ignition", do="Rename or edit…")
                .use("Probability", "1")
                .use("Done")
            ),
            [1e-4],
        ),
        (lambda: arrange(screen, *cause, "modifiers", "ignition", do="Use the scenario's value"), [1e-5]),
        (
            lambda: (
                arrange(screen, *cause, do="Add enabling condition…")
                .use("Name of the enabling condition", "Full")
                .use("Probability of the enabling condition", "0.5")
                .use("Add")
            ),
            [5e-6],
        ),
        (lambda: arrange(screen, *cause, "layers", "L2", do="Move up"), [5e-6]),
        (lambda: arrange(screen, *cause, "layers", "L1", do="Duplicate"), [5e-6]),
        (lambda: arrange(screen, *cause, "layers", "L1-2", do="Credit it"), [5e-7]),
        (lambda: arrange(screen, *cause, "layers", "L2", do="Remove from this cause"), [5e-5]),
        (lambda: arrange(screen, *cause, do="Duplicate"), [1e-4]),
        (
            lambda: (
                arrange(screen, "scenarios", "S", do="Add outcome…")
                .use("Name of the outcome", "Spill")
                .use("window/new/tick/ignition", True)
                .use("Add")
            ),
            [1e-4, 1e-4],
        ),
        (
            lambda: (
                arrange(screen, "scenarios", "S", "outcomes", "spill", do="Rename or edit…")
                .use("window/applies/ignition", False)
                .use("Done")
            ),
            [1e-4, 1e-3],
        ),
        (lambda: screen.use("Criterion of Spill in S", "harm"), [1e-4, 1e-3]),
        (lambda: arrange(screen, "scenarios", "S", do="Duplicate"), [1e-4, 1e-3] * 2),
        (lambda: arrange(screen, "scenarios", "S-2", do="Delete"), [1e-4, 1e-3]),
    ]
    states = [repr(study.to_data())]
    for step, expected in steps:
        step()
        states.append(repr(study.to_data()))
        assert frequencies(study) == expected
        assert states[-1] != states[-2]
        assert not WhatIf.of(study)
    for button, order in (("undo", states[-2::-1]), ("redo", states[1:])):
        for state in order:
            screen.use(button)
            assert repr(study.to_data()) == state


def test_the_pick_list_is_labelled_and_its_label_ends_with_an_own_value(study, sheet):
    for opener, picks in (("Add cause to S", TYPICAL_CAUSES), ("Add layer to C in S", TYPICAL_LAYERS)):
        text = sheet.use(opener).text
        assert all(pick.source in text and pick.label in text for pick in picks)
    sheet.use("Name of the layer", "PSV-7").use("Relief valve")
    assert (study.layers["psv-7"].kind, study.layers["psv-7"].source) == ("relief", TYPICAL)
    sheet.use("PFD of PSV-7 for C in S", "0.02")
    assert (frequencies(study), study.layers["psv-7"].source) == ([2e-6], "")
    sheet.use("undo")
    assert (frequencies(study), study.layers["psv-7"].source) == ([1e-6], TYPICAL)


def test_what_is_refused_changes_nothing_and_says_why(study, sheet):
    before = study.to_data()
    assert "Still in force: 0.01" in sheet.use("PFD of L2 for C in S", "100").text
    assert "Give the layer a name" in sheet.use("Add layer to C in S").use("Add").text
    assert (
        "cannot be above 1"
        in sheet.use("Name of the layer", "X").use("PFD of the layer", "7").use("Add").text
    )
    sheet.use("Close").use("Layers")
    assert "is taken" in arrange(sheet, "layers", "L1", do="Rename or edit…").use("Id", "L2").text
    sheet.use("Close").use("Criteria")
    assert "scenario 'S'" in arrange(sheet, "criteria", "harm", do="Delete").text
    sheet.use("Keep it")
    assert study.to_data() == before


def test_an_edit_that_would_break_an_alternative_is_refused(study, sheet):
    study.alternatives["strict"] = {"criteria": {"harm": {"tolerable": "1e-7"}}}
    sheet.use("Criteria").use("Broadly acceptable frequency of harm", "1e-6")
    assert "would break the alternative 'strict'" in sheet.text
    assert study.criteria["harm"].acceptable is None


def test_a_what_if_is_marked_until_its_cell_is_edited(study, sheet):
    study.layers["L1"].pfd = "0.01"
    assert "What-if. The saved value is 0.1" in sheet.frame["html"]
    assert "10× lower than saved" in sheet.text
    sheet.use("PFD of L1 for C in S", "0.5")
    assert "The saved value is" not in sheet.frame["html"]
    assert not WhatIf.of(study)
    assert "5×10⁻⁴ /yr" in sheet.text


def test_new_rows_are_shown_on_any_page_and_under_any_filter(study, sheet):
    study.scenarios.update({f"T{n}": {"name": f"Tank {n}"} for n in range(1, 25)})
    sheet.use("Add scenario").use("Name of the scenario", "Pump").use("Create the scenario")
    assert scenario_ids(sheet)[-1] == "S26"
    arrange(sheet, "scenarios", "S26", do="Rename or edit…").use("Position", "0")
    assert "from 1 to 26" in sheet.text
    assert scenario_ids(sheet.use("Position", "2").use("Done"))[:3] == ["S", "S26", "T1"]
    sheet.use("Find a scenario", "tank 4").use("Sort by Scenario").use("Sort by Scenario")
    sheet.use("Add scenario").use("Name of the scenario", "Hose").use("Create the scenario")
    assert scenario_ids(arrange(sheet, "scenarios", "T14", do="Delete")) == ["T24", "S27", "T4"]
    assert scenario_ids(sheet.use("undo")) == ["T24", "S27", "T14", "T4"]


def test_the_register_sorts_and_leads_to_a_layers_scenarios(study, sheet):
    study.scenarios["other"] = {"causes": {"C": {"frequency": 1, "layers": ["L1"]}}}
    sheet.use("Layers").use("Sort by PFD")
    assert [c["value"] for c in sheet.page.controls if c["data-act"].endswith("/pfd")] == ["0.01", "0.1"]
    sheet.use("Status of L2", "rejected").use("1 scenario using L2")
    assert scenario_ids(sheet) == ["S"]
    assert "0.01 /yr" in sheet.text


def test_the_study_and_its_settings_are_edited(study, sheet):
    sheet.use("Study and settings").use("Title", "Tank farm").use("Confidence, λ", "0.9")
    sheet.use("Redesign above RRF", "5")
    assert (study.title, study.confidence, evaluate(study)[0].decision) == ("Tank farm", 0.9, "redesign")
    assert not WhatIf.of(study)


def test_a_company_table_starts_from_the_derived_one(study, sheet):
    def needed():
        return {cell.row.up_to: cell.needed for cell in lookup_table(study, evaluate(study)).cells}

    sheet.use("Look-up table").use("Start from the derived table")
    # One credit is a factor of 100, and the tolerable frequency is 1e-5.
    assert needed() == pytest.approx({1: 2.5, 0.1: 2, 0.01: 1.5, 0.001: 1, 0.0001: 0.5})
    sheet.use("Needed for harm in Class 4", "3").use("Needed for harm in Class 3", "")
    sheet.use("Add class").use("Name of the class", "Often").use("Frequency up to of the class", "10").use(
        "Add"
    )
    sheet.use("Needed for harm in Often", "4")
    assert [needed()[edge] for edge in (0.01, 0.1, 10)] == [None, 3, 4]


def test_markup_stays_text():
    study = Study(
        criteria={"<u>": {"tolerable": 1}},
        layers={"<u>/": {"name": "</textarea><u>", "pfd": 0.1, "source": "<u>"}},
        scenarios={"<u>": {"criterion": "<u>", "causes": {"<u>": {"frequency": 1, "layers": ["<u>/"]}}}},
    )
    screen = Offscreen(WorksheetView(study))
    for name in ("Criteria", "Scenarios", "Layers", "arrange/layers/%3Cu%3E%2F", "Delete"):
        screen.use(name)
        assert "&lt;u&gt;" in screen.frame["html"]
        assert "u" not in screen.page.tags


def test_a_shared_layer_says_so_when_it_is_edited_and_can_be_given_to_one_scenario(study, sheet):
    [first] = study.scenarios
    [cause] = study.scenarios[first].causes
    arrange(sheet, "scenarios", first, do="Duplicate")
    copy = f"{first}-2"
    sheet.use(f"PFD of L2 for {cause} in {copy}", "0.001")
    assert f"shared by {first}, {copy}, and has changed in all" in sheet.text
    assert frequencies(study) == [1e-5, 1e-5]

    sheet.use("undo")
    arrange(sheet, "scenarios", copy, "causes", cause, "layers", "L2", do="Give this scenario its own")
    assert frequencies(study) == [1e-4, 1e-4]
    sheet.use(f"PFD of L2-2 for {cause} in {copy}", "0.001")
    assert frequencies(study) == [1e-4, 1e-5] and "shared by" not in sheet.text
