from math import comb, expm1

import pytest
from small_studies import result_of, small

from lopa_core import LopaError, load
from lopa_core.methods.parts import breakdown


def function(interval="8760 h", **parts):
    return small(layers={"trip": {"pfd": {"parts": parts}, "test_interval": interval}}).layers["trip"]


@pytest.mark.parametrize(
    ("voting", "undetected", "detected", "beta", "beta_detected", "printed"),
    [
        ("1oo1", "5e-7/h", "0/h", None, None, "2.2e-03"),
        ("1oo2", "5e-6/h", "0/h", "10%", None, "2.7e-03"),
        ("1oo2", "2e-6/h", "3e-6/h", "2%", "1%", "2.8e-04"),
        ("2oo3", "2.5e-7/h", "2.25e-6/h", "20%", "10%", "2.3e-04"),
    ],
)
def test_iec_61508_6_table_b3(voting, undetected, detected, beta, beta_detected, printed):
    rates = {"undetected": undetected, "detected": detected, "beta": beta, "beta_detected": beta_detected}
    layer = function(part={"voting": voting, "repair": "8 h", **rates})
    assert f"{layer.pfd_value.point:.1e}" == printed


@pytest.mark.parametrize(("needed", "channels"), [(1, 1), (1, 2), (2, 2), (2, 3), (1, 3)])
def test_each_voting_is_the_time_average_of_too_few_working_channels(needed, channels):
    def failed(q):
        return sum(comb(channels, k) * (1 - q) ** k * q ** (channels - k) for k in range(needed))

    average = sum(failed(-expm1(-1e-3 * (n + 0.5) / 1000)) for n in range(1000)) / 1000
    layer = function(part={"voting": f"{needed}oo{channels}", "undetected": "1e-3/yr"})
    assert layer.pfd_value.point == pytest.approx(average, rel=0.005)


def test_parts_add_and_the_largest_is_named():
    sensors = {"voting": "1oo2", "undetected": "0.01/yr", "beta": "10%"}
    found = breakdown(function(sensors=sensors, valve={"undetected": "0.02/yr"}))
    pair = 0.009**2 / 3 + 0.001 / 2
    assert [part.pfd for part in found.parts] == pytest.approx([pair, 0.01])
    assert [part.common_cause for part in found.parts] == [pytest.approx(5e-4), None]
    assert found.pfd == pytest.approx(pair + 0.01)
    assert found.summary == "PFD 0.0105, low enough for SIL 1. 'valve' gives 95% of it."


def test_a_stated_pfd_has_no_breakdown():
    assert breakdown(small(layers={"a": "0.1"}).layers["a"]) is None


def test_testing_twice_a_year_and_a_second_channel_are_what_ifs():
    study, rate = load("trips"), 5e-7 * 8760
    assert result_of(study.with_alternatives("test-twice")).frequency == pytest.approx(1.752 * rate / 4)
    pair = (0.9 * rate) ** 2 / 3 + 0.1 * rate / 2
    assert result_of(study.with_alternatives("second-channel")).frequency == pytest.approx(1.752 * pair)


@pytest.mark.parametrize(
    ("interval", "part", "message"),
    [
        ("1 yr", {"voting": "3oo2", "undetected": "1e-6/h"}, "voting: '3oo2' is not possible"),
        ("1 yr", {"undetected": "-1e-6/h"}, "undetected: .*negative"),
        ("1 yr", {"undetected": "1e-6/h", "beta": "110%"}, "beta: "),
        ("1 yr", {"undetected": "0/h"}, "pfd: A PFD cannot be 0"),
        ("1 yr", {"undetected": "1e-3/h"}, "pfd: .*above 1"),
        ("1 yr", {}, "'undetected' is missing"),
        ("0 h", {"undetected": "1e-6/h"}, "test_interval: .*above 0"),
        (None, {"undetected": "1e-6/h"}, "needs the layer's test_interval"),
    ],
)
def test_impossible_parts_are_refused_at_their_place(interval, part, message):
    with pytest.raises(LopaError, match=f"layers > trip.*{message}"):
        function(interval, part=part)
