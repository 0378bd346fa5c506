"""What-ifs, undo and redo, and results that follow every change."""

from contextlib import suppress
from pathlib import Path
from random import Random

import pytest
from pytest import approx

from lopa_core import LopaError, Study, evaluate, load
from lopa_core.editing.descriptions import describe
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf
from lopa_core.model.changes import Change


@pytest.fixture
def heater():
    study = load("heater")
    History.of(study)
    return study


def stated(study):
    with WhatIf.of(study).lifted():
        return study.to_data()


def test_a_number_is_a_what_if_and_a_name_is_an_edit(heater):
    alarm, what_if = heater.layers["alarm"], WhatIf.of(heater)
    alarm.pfd = 0.5
    alarm.pfd = 0.1
    alarm.name = "Alarm"
    assert [(c.key, str(c.old), str(c.new)) for c in what_if.changes()] == [("pfd", "~0.1..1", "0.1")]
    assert stated(heater)["layers"]["alarm"]["pfd"] == "~0.1..1"
    what_if.reset()
    assert (str(alarm.pfd), alarm.name, bool(what_if)) == ("~0.1..1", "Alarm", False)


def test_going_back_by_hand_ends_the_what_if(heater):
    heater.layers["vent"].status = "rejected"
    heater.layers["vent"].status = "credited"
    assert not WhatIf.of(heater)


def test_filling_in_a_blank_is_an_edit(heater):
    heater.layers["new"] = {}
    heater.layers["new"].pfd = 0.1
    assert stated(heater)["layers"]["new"] == {"pfd": "0.1"}


def test_a_what_if_can_be_kept(heater):
    heater.confidence = 0.9
    WhatIf.of(heater).keep()
    WhatIf.of(heater).reset()
    assert heater.confidence == 0.9


def test_the_stated_results_can_be_had_during_a_what_if(heater):
    heater.apply("experts")
    assert evaluate(heater)[0].frequency == approx(10**-4.5)
    with WhatIf.of(heater).lifted():
        assert evaluate(heater)[0].frequency == approx(10**-3.5)
    assert evaluate(heater)[0].frequency == approx(10**-4.5)


def test_an_edit_of_the_structure_waits_for_a_what_if_of_the_structure(heater):
    with heater.batch("what-if"):
        del heater.scenarios["S1"]
    with pytest.raises(LopaError, match="Reset it or save it first"):
        del heater.scenarios["S3"]
    WhatIf.of(heater).reset()
    assert list(heater.scenarios) == ["S1", "S2", "S3"]


def test_one_drag_is_one_step(heater, monkeypatch):
    monkeypatch.setattr("lopa_core.editing.history._ONE_DRAG_SECONDS", float("inf"))
    history = History.of(heater)
    history.dragging = True
    for pfd in (0.3, 0.2, 0.1):
        heater.layers["alarm"].pfd = pfd
    history.undo()
    assert (str(heater.layers["alarm"].pfd), history.can_undo) == ("~0.1..1", False)
    history.redo()
    assert str(heater.layers["alarm"].pfd) == "0.1"


def test_a_new_change_ends_what_could_be_redone(heater):
    history = History.of(heater)
    heater.title = "First"
    history.undo()
    assert history.can_redo
    heater.title = "Second"
    assert not history.can_redo


def test_a_reset_reaches_an_item_that_was_changed_and_then_taken_out(heater):
    before = heater.to_data()
    with heater.batch("what-if"):
        del heater.scenarios["S1"]
    heater.scenarios["S3"].modifiers["ignition"].probability = 1
    with heater.batch("what-if"):
        del heater.scenarios["S3"]
    WhatIf.of(heater).reset()
    assert heater.to_data() == before


def change_something(study, random):
    """One change of any kind, which the study may refuse."""
    pick = random.choice
    scenario, layer = pick([*study.scenarios.values()]), pick([*study.layers.values()])
    cause, criterion = pick([*scenario.causes.values()]), study.criteria["fatalities"]
    number = pick(["0.5", "0.02..0.2", "~1e-3..0.1", None])
    counted = {"events": random.randint(0, 5), "exposure": "10 yr"}
    changes = [
        (layer, "pfd", number),
        (layer, "pfd", {"parts": {"valve": {"undetected": "1e-6/h"}}}),
        (layer, "status", pick(["credited", "rejected"])),
        (layer, "test_interval", pick(["1 yr", "100 yr"])),
        (pick([layer, cause, scenario, criterion]), "name", pick("ABC")),
        (cause, "frequency", pick([number, counted])),
        (cause, "layers", random.sample([*study.layers], 2)),
        (cause, "enabling", {"busy": number}),
        (criterion, "tolerable", pick([1e-3, 1e-6])),
        (criterion, "shared_by", pick([10, "all"])),
        (study, "confidence", pick([0.2, 0.9])),
        *((factor, "probability", number) for factor in scenario.modifiers.values()),
        *((basis, "events", 7) for basis in [cause.frequency] if hasattr(basis, "events")),
        *((part, "undetected", "2e-7/h") for part in layer.walk() if hasattr(part, "undetected")),
    ]
    actions = [
        *[lambda: setattr(*pick(changes))] * 12,
        lambda: study.scenarios.update({pick("XY"): scenario.copy()}),
        lambda: study.layers.update({layer.id: {"pfd": number}}),
        lambda: len(study.scenarios) > 2 and study.scenarios.pop(scenario.id),
        lambda: study.apply("experts"),
    ]
    with suppress(LopaError):
        pick(actions)()


def assert_results_are_current(study):
    fresh = Study.from_data(study.to_data() | {"alternatives": {}})
    assert list(evaluate(study)) == list(evaluate(fresh))
    assert [result.causes for result in evaluate(study)] == [result.causes for result in evaluate(fresh)]


@pytest.mark.parametrize("seed", range(10))
def test_any_changes_can_be_undone_and_redone_and_the_results_follow(heater, seed):
    random, history = Random(seed), History.of(heater)
    states = [(heater.to_data(), stated(heater))]
    for _ in range(25):
        change_something(heater, random)
        assert_results_are_current(heater)
        if len(history._done) == len(states):
            states.append((heater.to_data(), stated(heater)))
    assert len(states) > 10
    for move, expected in ((history.undo, states[-2::-1]), (history.redo, states[1:])):
        for state in expected:
            move()
            evaluate(heater)
            assert (heater.to_data(), stated(heater)) == state
        assert_results_are_current(heater)


@pytest.mark.parametrize("seed", range(20))
def test_any_what_if_resets_and_becomes_an_alternative_with_the_same_results(heater, seed):
    random, what_if, before = Random(seed), WhatIf.of(heater), heater.to_data()
    for _ in range(8):
        with suppress(LopaError), heater.batch("what-if"):
            change_something(heater, random)
    tried, overlay = {result.scenario: result.frequency for result in evaluate(heater)}, what_if.overlay()
    what_if.reset()
    assert heater.to_data() == before
    heater.alternatives["kept"] = overlay
    assert {r.scenario: r.frequency for r in evaluate(heater.with_alternatives("kept"))} == tried


@pytest.mark.parametrize("path", sorted((Path(__file__).parents[1] / "files/study").glob("format-1*.yaml")))
def test_a_change_to_any_field_can_be_put_in_words(path):
    changes = [
        Change(item, key, {} if isinstance(value, dict) else None, value)
        for item in load(path).walk()
        for key in item.fields()
        if (value := item.stored(key)) and key != "layers"
    ]
    lines = describe(changes)
    assert lines and not [line for line in lines if "Frozen(" in line or "Value(" in line]
