"""The param objects: validated, watchable, and changed whole or not at all."""

import copy
import pickle

import param
import pytest
from pytest import approx

from lopa_core import Layer, LopaError, StudyError, evaluate, load, parse


@pytest.fixture
def heater():
    return load("heater")


def test_a_watcher_hears_each_change_with_the_study_already_changed(heater):
    alarm, heard = heater.layers["alarm"], []
    alarm.param.watch(lambda e: heard.append((str(e.old), str(e.new), evaluate(heater)[0].frequency)), "pfd")
    alarm.pfd = "0.05..0.2"
    alarm.pfd = "5% to 20%"
    alarm.param.update(pfd=0.1)
    assert heard == [("~0.1..1", "0.05..0.2", approx(2e-4)), ("0.05..0.2", "0.1", approx(1e-4))]


def test_names_and_registers_can_be_watched(heater):
    heard = []
    heater.layers["vent"].param.watch(lambda event: heard.append(event.new), "name")
    heater.param.watch(lambda event: heard.append(list(event.new)[-1]), "layers")
    heater.layers["vent"].name = "Panel"
    heater.layers["dike"] = Layer(pfd=0.01)
    assert heard == ["Panel", "dike"]
    assert [heater.layers[key].label for key in ("vent", "dike")] == ["Panel", "dike"]


def test_param_sees_the_present_values(heater):
    alarm = heater.layers["alarm"]
    doubled = param.bind(lambda pfd: 2 * pfd.point, alarm.param.pfd)
    alarm.pfd = 0.2
    assert doubled() == 0.4
    assert alarm.param.values()["pfd"] == parse(0.2, "pfd")


@pytest.mark.parametrize(
    ("place", "key", "value", "message"),
    [
        (("layers", "alarm"), "pfd", 100, "layers > alarm > pfd: .*RRF 100"),
        (("layers", "alarm"), "status", "creditted", "Did you mean 'credited'"),
        (("layers", "alarm"), "test_interval", "1..2 yr", "single value"),
        (("scenarios", "S1", "causes", "flow-valve"), "layers", ["FZAL-13"], "Did you mean 'FZAL-137'"),
        (("scenarios", "S1", "causes", "flow-valve"), "layers", ["vent", "vent"], "listed twice"),
        (("criteria", "fatalities"), "acceptable", 1e-3, "cannot be above the tolerable"),
        ((), "confidence", 0, "above 0 and at most 1"),
        ((), "layers", {}, "There is no layer 'alarm'"),
    ],
)
def test_a_refused_change_leaves_the_study_alone(heater, place, key, value, message):
    before = heater.to_data()
    with pytest.raises(LopaError, match=message):
        setattr(heater.find(place), key, value)
    assert heater.to_data() == before
    assert all(item.study is heater for item in heater.walk())


def test_a_misspelt_field_is_not_set_in_silence(heater):
    with pytest.raises(AttributeError, match="Did you mean 'pfd'"):
        heater.layers["alarm"].pdf = 0.1


def test_an_item_has_one_place(heater):
    with pytest.raises(LopaError, match="already has a place"):
        heater.layers["twin"] = heater.layers["alarm"]
    heater.layers["twin"] = heater.layers["alarm"].copy()
    assert heater.layers["twin"].place == ("layers", "twin")


def test_a_batch_may_pass_through_an_invalid_state(heater):
    with heater.batch():
        del heater.layers["vent"]
        heater.scenarios["S2"].causes["air-valves"].layers = ["alarm"]
    assert evaluate(heater)[1].frequency == approx(0.01)


def test_a_failed_batch_changes_nothing_and_tells_nobody(heater):
    heard = []
    heater.layers["alarm"].param.watch(heard.append, "pfd")
    with pytest.raises(StudyError), heater.batch():
        heater.layers["alarm"].pfd = 0.1
        evaluate(heater)
        del heater.layers["vent"]
    assert not heard
    assert evaluate(heater)[0].frequency == approx(10**-3.5)


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda study: pickle.loads(pickle.dumps(study))])
def test_copies_are_independent(heater, clone):
    evaluate(heater)
    other = clone(heater)
    assert other.to_data() == heater.to_data()
    other.layers["alarm"].pfd = 0.1
    assert [evaluate(study)[0].frequency for study in (heater, other)] == approx([10**-3.5, 1e-4])


def test_alternatives_that_set_a_field_differently_exclude_each_other(heater):
    heater.alternatives["same"] = {"layers": {"FZAL-137": {"pfd": "1e-4..1e-3"}}}
    heater.alternatives["other"] = {"layers": {"FZAL-137": {"pfd": "SIL 4"}}}
    assert evaluate(heater.with_alternatives("experts", "same"))[0].frequency == approx(10**-4.5)
    with pytest.raises(LopaError, match="exclude each other: they set layers > FZAL-137 > pfd"):
        heater.apply("experts", "other")
    assert evaluate(heater)[0].frequency == approx(10**-3.5)


def test_an_alternative_can_add_and_remove(heater):
    heater.alternatives["new"] = {
        "layers": {"dike": {"pfd": 0.01}},
        "scenarios": {"S1": {"causes": {"flow-valve": {"layers": ["dike"]}}}, "S2": None},
    }
    frequencies = {result.scenario: result.frequency for result in evaluate(heater.with_alternatives("new"))}
    assert frequencies == approx({"S1": 1e-3, "S3": 3e-6})


def test_an_alternative_that_names_a_deleted_item_says_so(heater):
    del heater.scenarios["S2"]
    with pytest.raises(LopaError, match="experts > scenarios > S2: 'S2' is not in the study"):
        heater.apply("experts")
