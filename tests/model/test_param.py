"""What a user of param and Panel expects of a study and its items."""

import pydoc

import panel as pn
import pytest

from lopa_core import StudyError, editing, evaluate, load
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf


@pytest.fixture
def heater():
    return load("heater")


def test_changed_fires_once_for_each_change_or_batch(heater):
    history, alarm, heard = History.of(heater), heater.layers["alarm"], []
    heater.param.watch(heard.append, "changed")

    def two_in_a_batch():
        with heater.batch():
            alarm.pfd, heater.confidence = 0.3, 0.9

    steps = [
        lambda: setattr(heater.scenarios["S1"].causes["flow-valve"], "frequency", 0.2),
        two_in_a_batch,
        lambda: alarm.param.update(pfd=0.2, status="proposed"),
        history.undo,
        history.redo,
        WhatIf.of(heater).keep,
        lambda: editing.rename(alarm, "horn"),
        lambda: heater.apply("experts"),
        WhatIf.of(heater).reset,
        lambda: heater.param.trigger("changed"),
    ]
    for count, step in enumerate(steps, 1):
        step()
        assert len(heard) == count


def test_changed_is_silent_where_nothing_changes(heater):
    heard, alarm = [], heater.layers["alarm"]
    heater.param.watch(heard.append, "changed")
    alarm.pfd = "~0.1..1"
    WhatIf.of(heater).keep()
    with heater.journal.trial():
        heater.apply("experts")
    with pytest.raises(StudyError):
        alarm.param.update(status="rejected", pfd=7)
    assert (heard, alarm.status) == ([], "credited")


def test_changed_outlives_a_watcher_that_fails_once(heater):
    heard = []

    def listen(event):
        heard.append(evaluate(heater)[0].frequency)
        assert len(heard) > 1

    heater.param.watch(listen, "changed")
    with pytest.raises(AssertionError):
        heater.layers["alarm"].pfd = 0.1
    heater.layers["alarm"].pfd = 0.2
    assert heard == pytest.approx([1e-4, 2e-4])


def test_trigger_calls_watchers_and_leaves_nothing_to_undo(heater):
    history, heard = History.of(heater), []
    for item, key in [(heater.layers["alarm"], "pfd"), (heater.layers["alarm"], "name"), (heater, "layers")]:
        item.param.watch(lambda event: heard.append((event.name, event.type)), key)
        item.param.trigger(key)
    assert heard == [("pfd", "triggered"), ("name", "triggered"), ("layers", "triggered")]
    assert not history.can_undo


def test_trigger_fires_changed_once_but_never_inside_a_batch(heater):
    history, heard, alarm = History.of(heater), [], heater.layers["alarm"]
    heater.param.watch(lambda _: heard.append(alarm.status), "changed")
    alarm.param.trigger("pfd", "status")
    assert (heard, history.can_undo) == (["credited"], False)
    with heater.batch():
        alarm.param.trigger("pfd")
        alarm.status = "rejected"
    alarm.copy().param.trigger("pfd")
    assert heard == ["credited", "rejected"]


def test_a_select_from_a_choice_works_both_ways(heater):
    alarm = heater.layers["alarm"]
    select = pn.widgets.Select.from_param(alarm.param.status)
    assert select.values == ["credited", "proposed", "rejected"]
    select.value = "rejected"
    assert evaluate(heater)[0].frequency == pytest.approx(1e-3)
    alarm.status = "proposed"
    assert select.value == "proposed"


def test_an_item_in_a_layout_is_its_widgets(heater):
    for item in (heater, heater.layers["alarm"], heater.scenarios["S1"]):
        column = pn.Column(item)
        assert "Notes" in [widget.label for widget in column.select(pn.widgets.Widget)]
        assert column.get_root().children


def test_help_and_a_notebook_show_the_fields(heater):
    alarm = heater.layers["alarm"]
    assert "The time between proof tests." in pydoc.render_doc(alarm)
    alarm.name = "<b>Horn</b>"
    shown = alarm._repr_mimebundle_()["text/html"]
    assert "&lt;b&gt;Horn" in shown
    assert "~0.1..1" in shown
