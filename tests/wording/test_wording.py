"""Rounding never tells a better story than the number."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from one_cause import result_of

from lopa_core import parse, wording


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (0, "0"),
        (1, "1"),
        (0.1, "0.1"),
        (0.00999, "0.01"),
        (0.0099, "9.9×10⁻³"),
        (999, "1,000"),
        (2e7, "2×10⁷"),
    ],
)
def test_numbers(value, shown):
    assert wording.number(value) == shown


@pytest.mark.parametrize("missing", [None, math.nan])
def test_what_is_missing_is_not_shown_as_a_number(missing):
    assert wording.number(missing) == wording.frequency(missing) == "–"


def test_a_frequency_is_not_rounded_onto_its_line():
    assert wording.outcome_frequency(result_of(1.004e-5)) == "1.004×10⁻⁵ /yr"
    assert wording.outcome_frequency(result_of(0.9996e-5)) == "9.996×10⁻⁶ /yr"
    assert wording.outcome_frequency(result_of(0.1, 0.1, 0.001)) == "1×10⁻⁵ /yr"


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.floats(1, 1e9))
def test_what_is_shown_as_required_is_enough(rrf):
    assert rrf * (1 - 2e-9) <= parse(wording.rrf(rrf), "number", ".").point < rrf * 1.11
    assert 0.9 / rrf < parse(wording.at_best(1 / rrf), "pfd").point <= (1 + 2e-9) / rrf


@pytest.mark.parametrize(("value", "shown"), [(0, "0"), (0.999, "0.999"), (0.5004, "0.5004"), (0.5, "0.5")])
def test_a_degree_is_not_rounded_onto_0_1_or_lambda(value, shown):
    assert wording.degree(value, 0.5) == shown


@pytest.mark.parametrize(
    ("frequency", "need", "assurance"),
    [
        (
            5.05e-3,
            "Needs 505× more risk reduction: a further independent function of SIL 2 (PFD ≤ 1.9×10⁻³)",
            "0 is short of λ = 0.5: needs 505×",
        ),
        (
            1,
            "Needs 100,000× more risk reduction: a further independent function of SIL 4 (PFD ≤ 1×10⁻⁵)",
            "redesign",
        ),
        (1e-5, "Meets the tolerable frequency", "Necessity 1 reaches λ = 0.5"),
        (1e-7, "Broadly acceptable", "maintain the layers"),
        (None, "Needs a frequency for C before it can be judged", "before it can be judged"),
    ],
)
def test_verdicts(frequency, need, assurance):
    result = result_of(frequency, acceptable=1e-7)
    assert wording.need(result).startswith(need)
    assert assurance in wording.assurance(result)
