"""What holds for every study."""

import math

import numpy as np
import reference
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from one_cause import result_of, study_of
from pytest import approx
from strategies import frequencies, numbers, pfds, studies

from lopa_core import evaluate, load

seeded = settings(derandomize=True, deadline=None, suppress_health_check=list(HealthCheck), max_examples=60)
SLACK = 1 + 1e-12
layers = st.fixed_dictionaries({"pfd": pfds, "test_interval": st.sampled_from([None, "1 yr", "10 yr"])})
chains = st.tuples(frequencies, st.lists(layers, max_size=3))
levels = st.sampled_from([0.01, 0.3, 0.5, 0.9, 1])


def assert_agrees_with_the_reference(study):
    results = evaluate(study)
    for record, question in zip(results.to_records(), reference.questions(study), strict=True):
        expected = reference.judge(question, study.confidence, study.settings.redesign_rrf)
        for alpha, low, high in record.pop("cuts"):
            ends = reference.lower(question.causes, alpha), reference.upper(question.causes, alpha)
            assert (low, high) == approx(ends, rel=1e-9, abs=0)
        for key in ("possibility", "necessity"):
            assert record.pop(key) == approx(expected.pop(key), abs=1e-6)
        assert record == {
            key: value if isinstance(value, str) else approx(value, rel=1e-9, abs=0)
            for key, value in expected.items()
        }


@settings(seeded, max_examples=40, phases=[Phase.generate])
@given(studies(complete=True))
def test_any_study_agrees_with_plain_python(study):
    assert_agrees_with_the_reference(study)


def test_the_made_up_unit_agrees_with_plain_python():
    assert_agrees_with_the_reference(load("unit"))


@st.composite
def near_their_line(draw):
    """Studies whose line lies in or near the outcome's range, where possibility and necessity are at work."""
    frequency, stack = draw(chains)
    free = result_of(frequency, *stack)
    line = free.lowest * (free.highest / free.lowest) ** (draw(st.integers(-2, 22)) / 20)
    return study_of(frequency, *stack, tolerable=line, confidence=draw(levels))


@seeded
@given(near_their_line())
def test_degrees_agree_with_plain_python(study):
    assert_agrees_with_the_reference(study)


@seeded
@given(chains)
def test_cuts_are_nested(chain):
    _, low, high = result_of(chain[0], *chain[1]).cuts(np.linspace(0, 1, 41)).T
    outline = np.concatenate([low, high[::-1]])
    assert (outline[:-1] <= outline[1:] * SLACK).all()


@seeded
@given(near_their_line())
def test_necessity_is_above_0_only_where_possibility_is_1(study):
    (result,) = evaluate(study)
    assert result.necessity == 0 or result.possibility == 1
    assert (result.decision == "maintain") == (result.necessity >= study.confidence)


@seeded
@given(near_their_line())
def test_dividing_by_the_exact_minimum_rrf_brings_necessity_to_lambda_and_less_does_not(study):
    (result,) = evaluate(study)
    assert result.necessity_after(result.mrrf_exact) >= study.confidence
    if result.mrrf_exact > 1:
        assert result.necessity_after(result.mrrf_exact * 0.999) < study.confidence


@seeded
@given(chains, layers, st.integers(0, 3))
def test_an_added_layer_never_raises_a_frequency(chain, layer, position):
    frequency, stack = chain
    more = result_of(frequency, *stack[:position], layer, *stack[position:])
    assert (more.cuts() <= result_of(frequency, *stack).cuts() * SLACK).all()


@seeded
@given(frequencies, st.lists(layers, min_size=1, max_size=3), st.data())
def test_a_better_layer_never_raises_a_frequency(frequency, stack, data):
    study = study_of(frequency, *stack)
    before = evaluate(study)[0].cuts()
    layer = study.layers[data.draw(st.sampled_from(list(study.layers)))]
    layer.pfd = layer.pfd.scaled(data.draw(numbers(-2, 0)))
    assert (evaluate(study)[0].cuts() <= before * SLACK).all()


@seeded
@given(numbers(-3, 1), st.lists(numbers(-3, 0), max_size=4), numbers(-7, -2), levels)
def test_single_values_give_conventional_lopa(frequency, stack, tolerable, confidence):
    result = result_of(frequency, *stack, tolerable=tolerable, confidence=confidence)
    product = frequency * math.prod(stack)
    rrf = max(1, product / tolerable)
    assert result.cuts()[:, 1:] == approx(product, rel=1e-12, abs=0)
    assert (result.required_rrf, result.mrrf, result.mrrf_exact) == approx((rrf, rrf, rrf))
    assert result.possibility == result.necessity == (result.band != "intolerable")
