"""The widgets for whole items and results. The heater's S1 is 0.1/yr × √0.1 × 0.01."""

import panel as pn
import pytest
from awkward_studies import incomplete

from lopa_core import LopaError, Study, editing, load
from lopa_core.editing.history import History
from lopa_dashboard import Dashboard, LearnView, ScenarioView, widgets


def html_of(widget):
    return "".join(pane.object or "" for pane in widget.select(pn.pane.HTML))


def test_a_layer_input_changes_its_layer_follows_it_and_shows_its_warnings():
    study = load("heater")
    alarm, trip = study.layers["alarm"], study.layers["FZAL-137"]
    widget = widgets.LayerInput(alarm)
    [pfd], [credit] = widget.select(widgets.ValueInput), widget.select(pn.widgets.Switch)
    quiet = html_of(widget)
    pfd.value = 0.001  # more than an alarm may claim
    assert "border-left" not in quiet and "border-left" in html_of(widget)
    alarm.param.update(status="rejected", name="<u>Alarm")
    assert not credit.value and "&lt;u&gt;Alarm" in html_of(widget)
    widget.value = trip
    assert credit.value and str(pfd.value) == "SIL 2" and (alarm.pfd.point, trip.pfd.point) == (0.001, 0.01)


def test_the_widgets_of_a_replaced_item_show_no_number_until_it_is_back():
    study = load("heater")
    alarm, history = study.layers["alarm"], History.of(study)
    whole, lone = widgets.LayerInput(alarm), widgets.ValueInput.from_param(alarm.param.pfd, name="Mine")
    [credit] = whole.select(pn.widgets.Switch)
    study.layers["alarm"] = {"pfd": 0.5}
    assert "replaced" in html_of(whole) and not credit.visible
    assert "replaced" in lone.frame and "~0.1..1" not in lone.frame
    with pytest.raises(LopaError, match="replaced"):
        lone.value = 0.01
    history.undo()
    assert "replaced" not in html_of(whole) and credit.visible
    assert "~0.1..1" in lone.frame and lone.label == "Mine"


def test_a_new_warning_leaves_a_notebooks_style_sheets_alone():
    alarm = load("heater").layers["alarm"]
    root = widgets.LayerInput(alarm).get_root()
    notes = root.children[-1]
    notes.stylesheets = ["as the notebook inlined it"]
    alarm.pfd = 0.001
    assert "Too much credit" in notes.text and notes.stylesheets == ["as the notebook inlined it"]


def test_scenario_inputs_follow_the_scenario_and_its_structure():
    study = load("heater")
    picker = pn.widgets.Select(options=["S1", "S3"])
    inputs = widgets.ScenarioInputs(study, picker)
    layers = inputs.select(widgets.LayerInput)
    editing.add(study.scenarios["S1"], "modifiers", "Presence", probability="0.25")
    assert [each.value.label for each in inputs.select(widgets.ModifierInput)] == ["Presence"]
    picker.value = "S3"
    assert inputs.select(widgets.LayerInput)[:2] == layers and layers[1].value.id == "FZAL-125"
    del study.scenarios["S3"]
    assert not inputs.select(widgets.ValueInput) and "no scenario 'S3'" in html_of(inputs)
    with pytest.raises(LopaError, match="S9"):
        widgets.ScenarioInputs(study, "S9")


def test_the_table_follows_the_study_and_keeps_its_selection():
    study = load("heater")
    table = widgets.ResultsTable(study)
    table.selection = [list(table.value.index).index(("S1", "fatalities"))]
    study.layers["FZAL-137"].pfd = 1e-6
    [row] = table.selected_dataframe.to_dict("records")
    assert (row["Scenario"][:2], row["Frequency, /yr"]) == ("S1", "3.2×10⁻⁸")


@pytest.mark.parametrize("study", [incomplete(), Study(), load("trips")])
def test_awkward_studies_are_shown_and_left_as_they_are(study):
    before = study.to_data()
    table, inputs = widgets.ResultsTable(study), widgets.ScenarioInputs(study)
    page = pn.Row(table, inputs)
    page.get_root()
    for key in list(study.scenarios)[:6]:
        inputs.value = key
    assert len(table.value) == len(study.results()) and study.to_data() == before


@pytest.mark.parametrize("view", [Dashboard, LearnView, ScenarioView])
def test_a_view_takes_a_layout(view):
    shown = view("cooling", width=700)
    screen = pn.panel(shown)
    assert (screen.width, screen.sizing_mode) == (700, None)
    shown.param.update(width=None, sizing_mode="stretch_both")
    assert (screen.width, screen.sizing_mode) == (None, "stretch_both")
