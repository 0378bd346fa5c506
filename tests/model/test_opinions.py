"""Error factors, words, experts, a generic rate, and a window's own demand rate."""

import math
import pickle
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from lopa_core import Layer, LopaError, editing, evaluate, load, parse
from lopa_core.decide.pools import compare_pools
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf
from lopa_core.files.documents.document import Document
from lopa_core.files.documents.snapshot import Snapshot
from lopa_core.formulas.pooling import agreement_weights
from lopa_core.methods.bypass import bypass
from lopa_core.methods.evidence import updating
from lopa_core.methods.opinions import pooling
from lopa_core.values.notation import NotationError

OPINIONS = Path(__file__).parents[1] / "files" / "study" / "format-1-opinions.yaml"
COOLING = 1.5 / (1 / 0.288 + 4.89)


def by_hand(good=0.01):
    return approx([COOLING * max(0.03, good), 0.01 * good * 0.2])


def frequencies(study):
    return [result.frequency for result in evaluate(study)]


@pytest.fixture
def study():
    return load(OPINIONS)


@pytest.mark.parametrize(
    ("text", "kind", "low", "peak", "high"),
    [
        ("0.01 EF 3", "pfd", 0.01 / 3, 0.01, 0.03),
        ("1e-2ef10", "pfd", 0.001, 0.01, 0.1),
        ("RRF 100 (EF=2,5)", "pfd", 0.004, 0.01, 0.025),
        ("50% EF 5", "probability", 0.1, 0.5, 1),
        ("1 in 2 years EF 5", "frequency", 0.1, 0.5, 2.5),
    ],
)
def test_an_error_factor_gives_a_triangle(text, kind, low, peak, high):
    assert parse(text, kind).corners == approx((low, peak, peak, high))


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("0.01 EF 0.5", "bad-range"),
        ("SIL 2 EF 3", "bad-range"),
        ("2 EF 3", "above-one"),
        ("ref 3", "unreadable"),
        ("1,000", "ambiguous"),
        ("0.1/yr", "wrong-kind"),
        ("0", "zero"),
    ],
)
def test_the_parsers_errors_have_codes(text, code):
    with pytest.raises(NotationError) as caught:
        parse(text, "pfd")
    assert pickle.loads(pickle.dumps(caught.value)).code == code


def test_the_consensus_of_yang_and_others():
    corners = np.array([(0.4, 0.5, 0.5, 0.6)] * 2 + [(0.5, 0.6, 0.7, 0.8)] * 2 + [(0.8, 0.9, 1, 1)])
    weights = agreement_weights(corners)
    assert weights[::2] == approx([0.205, 0.214, 0.162], abs=1e-3)
    assert weights @ corners == approx([0.508, 0.608, 0.667, 0.750], abs=1e-3)


def test_both_pools_on_the_log_scale():
    experts = {"a": "0.01..0.03..0.1", "b": "0.01..0.1..0.3", "c": "1e-4..1e-3..3e-3"}
    found = pooling(Layer(pfd={"experts": experts}).pfd)
    assert list(found.weights.values()) == approx([0.385, 0.356, 0.259], abs=5e-4)
    assert found.consensus.corners == approx((3.03e-3, 1.906e-2, 1.906e-2, 5.954e-2), rel=1e-3)
    assert found.envelope.corners == (1e-4, 1e-3, 0.1, 0.3)
    assert found.disagreements == [("a", "c"), ("b", "c")]


@pytest.mark.parametrize("experts", [{"a": 1}, {"a": 1, "b": 1}])
def test_one_opinion_is_its_own_consensus(experts):
    assert Layer(pfd={"experts": experts, "pool": "consensus"}).pfd.corners == (1, 1, 1, 1)


def test_the_updated_rate_of_nureg_6823(study):
    found = updating(study.scenarios["runaway"].causes["cooling"])
    assert [float(f"{rate:.2g}") for rate in found.updated.corners] == [0.021, 0.18, 0.18, 0.47]
    assert (found.generic.point, found.observed.point) == approx((0.144, 1 / 4.89))


def test_the_results_by_pool_leave_the_study_alone(study):
    alarm = study.layers["alarm"]
    [pair] = compare_pools(study, alarm, "pfd", pooling(alarm.pfd)).outcomes
    assert [each.result.frequency for each in pair] == approx([COOLING * 0.03, COOLING * 3e-4**0.5])
    assert frequencies(study) == by_hand()


def test_a_word_moves_every_value_that_uses_it(study):
    what_if, history, stated, heard = WhatIf.of(study), History.of(study), study.to_data(), []
    study.layers["trip"].param.watch(lambda event: heard.append((event.old.point, event.new.point)), "pfd")
    assert frequencies(study) == by_hand()
    study.words["good"].value = 0.2
    assert frequencies(study) == by_hand(0.2)
    assert what_if.overlay() == {"words": {"good": {"value": "0.2"}}}
    with what_if.lifted():
        assert frequencies(study) == by_hand()
    history.undo()
    assert (study.to_data(), frequencies(study)) == (stated, by_hand())
    assert heard == [(0.01, 0.2), (0.2, 0.01)]
    assert frequencies(study.with_alternatives("doubt")) == by_hand(0.1)


def test_a_value_that_comes_back_has_its_words_present_meaning(study):
    what_if, trip = WhatIf.of(study), study.layers["trip"]
    spare = trip.copy()
    trip.pfd = 0.5
    editing.change(study.words["good"], "value", 0.04)
    what_if.reset()
    study.layers["spare"] = spare
    assert (str(trip.pfd), trip.pfd.point, spare.pfd.point) == ("good", 0.04, 0.04)


def test_a_word_and_opinions_follow_a_test_interval(study):
    trip, alarm = study.layers["trip"], study.layers["alarm"]
    editing.change(alarm, "test_interval", "1 yr")
    trip.test_interval = alarm.test_interval = "2 yr"
    study.words["good"].value = 0.05
    assert trip.pfd.point == 0.1
    assert alarm.to_data()["pfd"]["experts"] == {"operations": "0.02..0.06..0.2", "instruments": "0.1"}
    trip.test_interval = "1 yr"
    assert str(trip.pfd) == "good"


def test_a_meaning_that_does_not_fit_a_use_is_refused(study):
    with pytest.raises(LopaError, match=r"layers > trip > pfd: The word 'good' means 2/yr"):
        study.words["good"].value = "2/yr"
    with pytest.raises(LopaError, match="seal > frequency: There is no word 'rare'"):
        del study.words["rare"]
    with pytest.raises(LopaError, match="would break the alternative 'new-seal'"):
        editing.change(study.words["good"], "value", "SIL 2")
    assert frequencies(study) == by_hand()


def test_renaming_or_deleting_a_word_changes_no_result(study):
    def everything():
        return [frequencies(study), frequencies(study.with_alternatives("new-seal", "agree"))]

    before = everything()
    editing.rename(study.words["good"], "sound")
    assert (everything(), str(study.layers["trip"].pfd)) == (before, "sound")
    assert frequencies(study.with_alternatives("doubt")) == by_hand(0.1)
    with pytest.raises(LopaError, match="used by layer 'alarm'; layer 'trip'; alternative 'doubt'"):
        editing.delete(study.words["sound"])
    editing.delete(study.words["sound"], with_references=True)
    assert (everything(), str(study.layers["trip"].pfd)) == (before, "0.01 EF 3")
    study.scenarios["leak"].causes["seal"].frequency = 0.5
    with pytest.raises(LopaError, match="what-if involves the word 'rare'"):
        editing.delete(study.words["rare"])


def test_alternatives_that_give_different_words_exclude_each_other(study):
    for word in ("good", "rare"):
        study.alternatives[word] = {"layers": {"trip": {"pfd": word}}}
    assert study.clash("good", "rare") == ("layers", "trip", "pfd")


def test_each_form_survives_saving_and_recovery(tmp_path, monkeypatch):
    monkeypatch.setenv("LOPA_STATE_DIR", str(tmp_path / "state"))
    path = tmp_path / "a.yaml"
    path.write_bytes(OPINIONS.read_bytes())
    document = Document.open(path)
    study = document.study
    ignition = study.scenarios["leak"].modifiers["ignition"]
    editing.change(ignition, "probability", {"experts": {"process": "good", "fire": 0.4}})
    editing.change(ignition, "source", "Workshop")
    document.save()
    assert load(path).to_data() == study.to_data()
    assert path.read_text(encoding="utf-8").startswith("# A made-up study")
    study.words["good"].value = "0.02 EF 2"
    study.layers["alarm"].pfd = {"experts": {"instruments": "good", "vendor": "rare"}, "pool": "consensus"}
    recovered, note = Snapshot.of(document).to_document()
    assert (recovered.study.to_data(), frequencies(recovered.study), note) == (
        study.to_data(),
        frequencies(study),
        "",
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("pfd: good", "pfd: god", "layers > trip > pfd: There is no word 'god'. Did you mean 'good'"),
        (
            "instruments: good",
            "instruments: fair",
            "alarm > pfd: The opinion of 'instruments': There is no word",
        ),
        ("{process: 0.1, fire: 0.4}", "[]", "ignition > probability: There are no experts"),
        ("process: 0.1", "process: 0..0.1", "ignition > probability: The opinion of 'process' reaches 0"),
        ("pool: envelope", "pool: mean", "alarm > pfd: 'mean' is not possible here"),
        (
            "tolerable: 1e-4",
            "tolerable: rare",
            "tolerable: This takes a single value, not a range, and 'rare'",
        ),
        ("  rare: ~", "  SIL 2: 0.5\n  rare: ~", "words > SIL 2: 'SIL 2' cannot be a word"),
        ("{good: 0.1}", "{god: 0.1}", "doubt > words > god: .*Did you mean 'good'"),
    ],
)
def test_an_error_names_its_place(tmp_path, old, new, message):
    path = tmp_path / "a.yaml"
    path.write_text(OPINIONS.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(LopaError, match=rf"line \d+: .*{message}"):
        load(path)


def test_a_window_takes_its_own_demand_rate(study):
    window = bypass(study, "trip")
    assert (window.chance, window.warning) == (approx(1 - math.exp(-0.1)), "")
    assert window.outcomes[0].frequency == approx((0.01 * (1 - 10 / 8760) * 0.01 + 0.1) * 0.2)
    study.layers["trip"].bypass_rate = None
    window = bypass(study, "trip")
    assert window.rate == approx(0.01)
    assert "comes from normal running" in window.warning
