"""Two scenarios of 0.1/yr behind an alarm (0.1). A has a presence of 0.2, and B has no modifier."""

import pytest
from offscreen import Offscreen

from lopa_core import Study, evaluate
from lopa_core.editing.what_if import WhatIf
from lopa_dashboard import ScenarioView, WorksheetView


@pytest.fixture
def study():
    causes = {"C": {"frequency": 0.1, "layers": ["alarm"]}}
    outcomes = {"fire": {"criterion": "harm"}, "spill": {"criterion": "harm", "modifiers": []}}
    return Study(
        criteria={"harm": {"tolerable": 1e-3}},
        layers={"alarm": {"pfd": 0.1}},
        scenarios={
            "A": {"causes": causes, "modifiers": {"presence": 0.2}, "outcomes": outcomes},
            "B": {"causes": causes, "criterion": "harm"},
        },
    )


def frequencies(study):
    return pytest.approx([result.frequency for result in evaluate(study)])


def test_a_modifier_is_shared_used_changed_for_all_and_given_back(study):
    sheet = Offscreen(WorksheetView(study))
    assert "Shared modifiers" not in sheet.text
    sheet.use("arrange/scenarios/A/modifiers/presence").use("Share with other scenarios")
    sheet.use("Add modifier to B").use("Use presence")
    assert frequencies(study) == [2e-3, 1e-2, 2e-3]
    sheet.use("Probability of presence in B", "0.5")
    assert frequencies(study) == [5e-3, 1e-2, 5e-3] and "shared by A, B" in sheet.text
    sheet.use("arrange/scenarios/B/modifiers/presence").use("Duplicate")
    assert frequencies(study) == [5e-3, 1e-2, 5e-3] and len(study.scenarios["B"].modifiers) == 2
    sheet.use("arrange/scenarios/B/modifiers/presence").use("Give this scenario its own")
    sheet.use("Shared modifiers").use("Probability of presence", "0.1")
    assert frequencies(study) == [1e-3, 1e-2, 5e-3]
    sheet.use("Scenarios").use("arrange/scenarios/B/modifiers/presence").use("Use a shared modifier…")
    sheet.use("Use presence").use("Shared modifiers").use("2 scenarios using presence")
    assert frequencies(study) == [1e-3, 1e-2, 1e-3] and "2 of 2" in sheet.text
    assert not WhatIf.of(study)


def test_a_what_if_on_a_shared_modifier_moves_every_scenario(study):
    with study.batch("edit"):
        study.modifiers["bay"] = {"name": "In the bay", "probability": 0.2}
        for scenario in study.scenarios.values():
            scenario.modifiers["presence"] = {"use": "bay"}
    screen = Offscreen(ScenarioView(study, scenario="B"))
    assert "Shared with A" in screen.text
    screen.use("Probability of In the bay", "0.02")
    assert frequencies(study) == [2e-4, 1e-2, 2e-4] and WhatIf.of(study)


@pytest.mark.parametrize("view", [WorksheetView, ScenarioView])
def test_an_outcomes_own_layer_is_added_shown_and_removed(study, view):
    screen = Offscreen(view(study))
    screen.use("arrange/scenarios/A/outcomes/spill").use("Add a layer for this outcome alone…")
    assert "Already in the register" not in screen.text  # the alarm acts on this outcome already
    screen.use("Dike")
    assert frequencies(study) == [2e-3, 1e-4, 1e-2]
    screen.use("arrange/scenarios/A/outcomes/spill/layers/dike").use("Remove from this outcome")
    assert frequencies(study) == [2e-3, 1e-2, 1e-2] and "dike" in study.layers
