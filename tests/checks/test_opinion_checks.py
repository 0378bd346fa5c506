"""Experts who disagree, a start-up with a normal rate, and the older checks on an outcome's own layer."""

import pytest

from lopa_core import Study, check, evaluate
from lopa_core.checks import Verdicts, accept, allowed

APART = {"experts": {"process": "0.1..0.2", "operations": "0.3..0.5", "instruments": "0.2..0.3"}}
CAUSE = ("scenarios", "s", "causes", "a")


def study_with(layer=None, modifier=0.5, **cause):
    causes = {"a": {"frequency": 0.1, "layers": ["trip"], **cause}}
    return Study(
        layers={"trip": {"pfd": 0.01, **(layer or {})}},
        scenarios={"s": {"causes": causes, "modifiers": {"ignition": modifier}}},
    )


def found(study, code):
    return [finding for finding in check(study) if finding.code == code]


@pytest.mark.parametrize(
    ("inputs", "place"),
    [
        ({"layer": {"pfd": APART}}, ("layers", "trip")),
        ({"modifier": APART}, ("scenarios", "s", "modifiers", "ignition")),
        ({"frequency": APART}, CAUSE),
        ({"frequency": {"rate": APART, "operating": "100 h"}}, CAUSE),
        ({"frequency": {"opportunities": 10, "probability": APART}}, CAUSE),
    ],
)
def test_only_opinions_that_do_not_even_touch_are_questioned(inputs, place):
    study = study_with(**inputs)
    (finding,) = found(study, "experts-disagree")
    assert finding.place == place
    assert "'process' says 0.1..0.2 and 'operations' says 0.3..0.5" in finding.message
    accept(study, finding, "The envelope is used")
    assert not found(study, "experts-disagree")[0].is_open_warning


@pytest.mark.parametrize(
    "inputs",
    [
        lambda value: {"layer": {"pfd": value}},
        lambda value: {"modifier": value},
        lambda value: {"frequency": value},
        lambda value: {"frequency": {"rate": value, "operating": "100 h"}},
        lambda value: {"frequency": {"opportunities": value, "probability": 0.1}},
    ],
)
def test_a_consensus_of_experts_who_disagree_is_allowed_only_their_envelope(inputs):
    experts = {"a": "0.1..0.3..0.5", "b": "0.1..0.2..0.3", "c": "0.01..0.03..0.05"}
    study = study_with(**inputs({"experts": experts, "pool": "consensus"}))
    envelope = evaluate(study_with(**inputs("0.01..0.03..0.3..0.5")))[0]
    assert allowed(study)[0].cuts([0, 1])[:, 2] == pytest.approx(envelope.cuts([0, 1])[:, 2])
    study.criteria["c"] = {"tolerable": envelope.frequency * 1.1}
    study.scenarios["s"].criterion = "c"
    assert Verdicts(study)[0].standing == "doubted"
    (finding,) = found(study, "experts-disagree")
    accept(study, finding, "The third has test records")
    assert Verdicts(study)[0].passes


@pytest.mark.parametrize(
    ("layer", "cause", "warned"),
    [
        ({"bypass_during": "start-up"}, {}, True),
        ({"bypass_during": "start-up"}, {"mode": "Start-up"}, True),
        (
            {"bypass_during": "start-up"},
            {"mode": "Start-up", "frequency": {"rate": "1e-3/h", "operating": "50 h"}},
            False,
        ),
        ({"bypass_during": "start-up", "bypass_rate": "0.01/h"}, {}, False),
        ({"bypass_during": "running"}, {}, False),
    ],
)
def test_a_start_up_needs_a_rate_that_holds_for_it(layer, cause, warned):
    assert bool(found(study_with(layer, **cause), "start-up-rate")) == warned


def test_an_outcomes_layer_must_be_independent_of_the_causes():
    study = study_with({"uses": ["LT-1"]})
    study.layers["deluge"] = {"pfd": 0.1, "uses": ["LT-1"]}
    study.scenarios["s"].outcomes = {"fire": {"layers": ["deluge"]}, "spill": {}}
    (finding,) = found(study, "shared-equipment")
    assert [(effect.outcome, effect.without) for effect in finding.effects] == [("fire", pytest.approx(5e-4))]


def test_an_updated_rate_is_not_passed_off_as_the_count_alone():
    study = study_with(frequency={"events": 2, "exposure": "8 yr", "prior": 0.1})
    (finding,) = found(study, "sparse-evidence")
    assert "With the generic rate, the count gives 0.19 " in finding.message  # 2.5 / 13, where 2 / 8 is 0.25
