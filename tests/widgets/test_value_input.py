"""ValueInput without a browser, worked by the messages that its page would send."""

import json

import panel as pn
import pytest
from offscreen import Offscreen, _Page

from lopa_core import LopaError, Study, load
from lopa_core.editing.history import History
from lopa_dashboard import ScenarioView
from lopa_dashboard.widgets import ValueInput


def page_of(widget):
    return _Page(json.loads(widget.frame)["html"])


def use(widget, start, value):
    """Give a value to the control whose name starts so, and return what the widget then says."""
    control = next(each for each in page_of(widget).controls if each["aria-label"].startswith(start))
    widget._handle_msg({"key": control["data-act"], "value": value, "id": "1"})
    return "".join(page_of(widget).texts)


def layer_input(pfd, **more):
    layer = Study(layers={"trip": {"pfd": pfd, "test_interval": "1 yr"}}, **more).layers["trip"]
    return layer, ValueInput.from_param(layer.param.pfd)


def test_alone_it_takes_any_spelling_and_refuses_with_a_reason():
    widget = ValueInput(kind="frequency", label="Rate", value="1 in 50 years")
    doubled = pn.bind(lambda value: 2 * value.point, widget)
    assert doubled() == 0.04
    assert "Cannot read 'banana'" in use(widget, "Rate", "banana") and widget.value.point == 0.02
    use(widget, "Rate", "2e-7")
    assert doubled() == 4e-7
    with pytest.raises(LopaError, match="single value"):
        ValueInput(single=True, value="0.1..0.2")


def test_corners_are_typed_and_dragged_one_at_a_time():
    layer, widget = layer_input("~0.001..0.1")
    use(widget, "High:", "0,05")
    assert str(layer.pfd) == "0.001..0.01..0.05"
    assert "'Low' cannot be above 'Likely'" in use(widget, "Low:", "0.02")
    use(widget, "Likely handle", -17)
    assert str(layer.pfd) == "0.001..0.02..0.05"
    use(widget, "Low handle", 0)
    assert str(layer.pfd) == "0.016..0.02..0.05"


def test_a_corner_that_was_worked_out_is_never_rounded_down():
    layer, widget = layer_input("~0.1..1")
    use(widget, "Low:", "0.05")
    assert 0.1**0.5 <= layer.pfd.point < 0.1**0.5 * 1.001


@pytest.mark.parametrize(
    ("written", "moved"),
    [
        ("SIL 2", "0.0001..0.001"),
        ("0.01 EF 3", "0.001 EF 3"),
        ("good", "0.001"),
        (
            {"experts": {"operations": "0.01", "instruments": "0.002"}, "pool": "envelope"},
            {"experts": {"operations": "0.001", "instruments": "0.0002"}, "pool": "envelope"},
        ),
    ],
)
def test_a_slider_keeps_the_form_and_gives_back_the_spelling(written, moved):
    layer, widget = layer_input(written, words={"good": "0.01"})
    use(widget, "Slider", -30)
    assert layer.to_data()["pfd"] == moved
    use(widget, "Slider", -20)
    assert layer.to_data()["pfd"] == written


def test_the_study_reads_its_own_words():
    layer, widget = layer_input(0.1, words={"good": "0.01 EF 3"})
    assert "The study's word for 0.01 EF 3" in use(widget, "PFD", "good")
    layer.study.words["good"].value = "0.02"
    assert (widget.value.word, widget.value.point) == ("good", 0.02)


def test_a_drag_is_one_step_and_the_widget_follows_undo():
    layer, widget = layer_input(0.1)
    for position in (-12, -16, -20):
        use(widget, "Slider", position)
    assert layer.pfd.point == 0.01 and "changed" in json.loads(widget.frame)["html"]
    History.of(layer.study).undo()
    assert widget.value.point == 0.1 and "changed" not in json.loads(widget.frame)["html"]


def test_a_box_says_whether_typing_edits_the_study():
    _, widget = layer_input(None)
    assert "edits the study" in page_of(widget).controls[0]["aria-description"]
    use(widget, "PFD", "0.1")
    assert "tries a what-if" in page_of(widget).controls[0]["aria-description"]


def test_the_param_pane_picks_the_widgets_and_changes_nothing_itself():
    layer, _ = layer_input("0.01")
    by_label = {each.label: each for each in pn.Param(layer).layout if hasattr(each, "label")}
    assert isinstance(by_label["Status"], pn.widgets.Select)
    by_label["PFD"].value = "RRF 50"
    by_label["Status"].value = "proposed"
    by_label["Uses"]._process_events({"value": "LT-1, XV-2"})
    assert (layer.pfd.point, layer.status, layer.uses) == (0.02, "proposed", ("LT-1", "XV-2"))
    by_label["Test interval"].value = "2 yr"
    assert by_label["PFD"].value.point == pytest.approx(0.04) and layer.pfd.stated


def test_a_view_reuses_its_widgets_and_they_change_the_study():
    study = load("heater")
    screen = Offscreen(ScenarioView(study, scenario="S3"))
    before = pn.panel(screen.view).select(ValueInput)
    after = pn.panel(screen.use("Scenario", "S1").view).select(ValueInput)
    assert len(after) == len(before) - 3 and set(after) < set(before)  # S1 has no modifier, and two layers
    next(each for each in after if str(each.value) == "SIL 2").value = "SIL 3"
    assert study.layers["FZAL-137"].pfd.point == 1e-3 and "3.2×10⁻⁵ /yr" in screen.text
