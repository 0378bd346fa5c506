"""Every spelling of a value, and every refusal."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

from lopa_core import LopaError, Value, parse

HUNDREDTH = "0.01|1e-2|1E-02|1×10⁻²|1 x 10^-2|1*10^(-2)|10^-2|10⁻²|1/100|1 in 100|1%|1 %|0,01|.01|+0.01|1e−2"
SINGLES = [
    *((text, kind, 0.01) for text in HUNDREDTH.split("|") for kind in ("pfd", "probability")),
    *((text, "pfd", 0.01) for text in ("RRF 100", "rrf=100", "RRF: 1e2")),
    *((number, "pfd", 0.25) for number in (0.25, np.float32(0.25), Fraction(1, 4))),
    *(
        (text, "frequency", 0.1)
        for text in [
            "0.1",
            "0.1/yr",
            "0.1 per year",
            "1 in 10 years",
            "once in 10 years",
            "1/10 yr",
            "0,1 /a",
            "0.1 yr⁻¹",
        ]
    ),
    ("2e-4 /h", "frequency", 1.752),
    ("once a year", "frequency", 1),
    ("once per month", "frequency", 12),
    ("3 per day", "frequency", 1095),
    ("1 in 1,000,000 years", "frequency", 1e-6),
    ("1 in 100,000 years", "frequency", 1e-5),
    ("1 in 10\u00a0000 years", "frequency", 1e-4),
    ("1.752", "frequency", 1.752),
    ("5e-6/h", "failure rate", 0.0438),
    ("5000 FIT", "failure rate", 0.0438),
    ("8760 h", "duration", 1),
    ("6 months", "duration", 0.5),
    ("1 yr", "duration", 1),
    ("73 days", "duration", 0.2),
    ("0", "probability", 0),
    ("100%", "pfd", 1),
    ("1.234.567,5", "number", 1234567.5),
]


@pytest.mark.parametrize(("text", "kind", "expected"), SINGLES)
def test_single_values(text, kind, expected):
    assert parse(text, kind).corners == approx((expected,) * 4, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "kind", "corners"),
    [
        ("1e-3..1e-2", "pfd", (1e-3, 1e-3, 1e-2, 1e-2)),
        ("1e-3 to 1e-2", "pfd", (1e-3, 1e-3, 1e-2, 1e-2)),
        ("1e-3..3e-3..1e-2", "pfd", (1e-3, 3e-3, 3e-3, 1e-2)),
        ("1e-3 .. 2e-3 .. 5e-3 .. 1e-2", "pfd", (1e-3, 2e-3, 5e-3, 1e-2)),
        ("~1e-3..1e-2", "pfd", (1e-3, 10**-2.5, 10**-2.5, 1e-2)),
        ("RRF 10..100", "pfd", (0.01, 0.01, 0.1, 0.1)),
        ("1 in 100..1 in 10", "pfd", (0.01, 0.01, 0.1, 0.1)),
        ("10%..50%", "probability", (0.1, 0.1, 0.5, 0.5)),
        ("0,1..0,5", "probability", (0.1, 0.1, 0.5, 0.5)),
        ("1e-4..2e-4 /h", "frequency", (0.876, 0.876, 1.752, 1.752)),
        ("1000..2000 FIT", "frequency", (0.00876, 0.00876, 0.01752, 0.01752)),
        *((f"SIL {n}", "pfd", (0.1 ** (n + 1), 0.1 ** (n + 1), 0.1**n, 0.1**n)) for n in (1, 2, 3, 4)),
        ("sil-2", "pfd", (1e-3, 1e-3, 1e-2, 1e-2)),
    ],
)
def test_ranges(text, kind, corners):
    value = parse(text, kind)
    assert value.corners == approx(corners, rel=1e-12)
    assert value.point == approx(corners[2])
    assert str(value) == text


@pytest.mark.parametrize(
    ("text", "kind", "reason"),
    [
        ("100", "pfd", "100: did you mean RRF 100?"),
        ("1.5", "probability", "cannot be above 1"),
        ("120%", "pfd", "cannot be above 1"),
        ("0.5..2", "pfd", "cannot be above 1"),
        *((text, "frequency", "negative") for text in ("-0.1", "−1e-3", -1, "-1..1")),
        *((text, "pfd", "finite") for text in ("nan", "NaN", ".inf", "-inf", "∞", math.nan, math.inf)),
        *((text, "frequency", "must lie between") for text in ("1e999", "1e-999")),
        pytest.param(10**400, "frequency", "must lie between", id="huge"),
        *((text, "pfd", "A PFD cannot be 0") for text in ("0", "0..0.1", "0%")),
        ("0/yr", "frequency", "A frequency cannot be 0"),
        *((text, "pfd", "out of order") for text in ("0.1..0.01", "0.01..0.5..0.1", "RRF 100..10")),
        *((text, "probability", "a frequency's unit") for text in ("0.1/yr", "1 in 10 years")),
        ("1,000", "frequency", "Write 1000 or 1."),
        ("RRF 1,500", "pfd", "Write 1500 or 1.5."),
        ("1 in 10 to 100", "frequency", "two ways"),
        ("10..50%", "probability", "Only part"),
        ("8760", "duration", "needs its unit"),
        ("5e-6", "failure rate", "needs its unit"),
        ("10 years", "frequency", "This is a duration"),
        ("10%", "frequency", "A percentage is a probability"),
        ("SIL 2", "frequency", "describes a protection layer"),
        ("RRF 10", "probability", "describes a protection layer"),
        *((f"SIL {n}", "pfd", "the levels are 1 to 4") for n in (0, 5)),
        ("RRF 0.01", "pfd", "An RRF is 1 or more"),
        ("1/0", "pfd", "divides by 0"),
        *((text, "probability", "needs a range of two") for text in ("~0.1", "~0..1", "~0.1..0.2..0.3")),
        (" ", "pfd", "Nothing was entered"),
        pytest.param("1" * 201, "number", "too long", id="long"),
        *(
            (text, "number", "Cannot read")
            for text in ("abc", "10-2", "1...2", "1..2..3..4..5", "1,2,3", "1_0")
        ),
        *((text, "pfd", "Expected a PFD") for text in (True, None, [0.1])),
    ],
)
def test_refusals(text, kind, reason):
    with pytest.raises(LopaError) as refusal:
        parse(text, kind)
    assert reason in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "decimal", "expected"),
    [("1,500", ".", 1500), ("1,500", ",", 1.5), ("1.500", ",", 1500), ("0,125", ".", 0.125)],
)
def test_the_files_decimal_mark_settles_only_what_is_ambiguous(text, decimal, expected):
    assert parse(text, "number", decimal).point == expected


def test_a_values_corners_count_and_not_a_spelling_that_is_out_of_date():
    assert parse(replace(parse("0.1", "pfd"), d=0.5), "pfd") == Value(0.1, 0.1, 0.1, 0.5)


PIECES = "0|1|2|10|100|500|,000|,500|.500|.|,|..|e|E-|-|+|~|%|/| in | to | per |yr|h|fit|RRF |SIL |once "
PIECES += "| x 10^| X 10^|×10⁻²|^|(|)| |\u00a0|'|١|²|−|\n"
nearly_values = st.lists(st.sampled_from(PIECES.split("|")), max_size=7).map("".join)
kinds = st.sampled_from(["number", "frequency", "failure rate", "probability", "pfd", "duration"])


@settings(derandomize=True, deadline=None, max_examples=600)
@given(nearly_values | st.text() | st.floats(), kinds, st.sampled_from([None, ".", ","]))
@example("1,500 X 10^-3", "number", ".")
@example("1\u00a0100,500", "number", ".")
def test_any_input_gives_our_error_or_a_sound_value_whose_text_keeps_its_meaning(text, kind, decimal):
    try:
        value = parse(text, kind, decimal)
    except LopaError:
        return
    assert 0 <= value.a <= value.b <= value.c <= value.d <= (1 if kind in ("pfd", "probability") else 1e15)
    assert parse(value.text, kind) == value
    assert parse(Value(*value.corners), kind) == value
