"""Every report gives the numbers of `lopa eval --json`, each beside the right name."""

import json
import math
import re

import pytest
from pytest import approx
from reports.reading import FORMATS, NUMBER, number, text_of

from lopa_core import evaluate, load

BANDS = {
    "▲ Intolerable": "intolerable",
    "! Pass in doubt": "doubted",
    "△ Not sure enough": "unsure",
    "◆ Tolerable if ALARP": "alarp",
    "● Broadly acceptable": "acceptable",
}
BAND = f"({'|'.join(BANDS)})"
CLAIMED = rf"(?: \(claimed {NUMBER}\))?"
DECISIONS = {
    "Maintain the layers": "maintain",
    "Reduce the risk": "mitigate",
    "Redesign": "redesign",
    "Settle the doubt": "doubted",
}


@pytest.fixture(params=FORMATS)
def suffix(request):
    return request.param


@pytest.fixture(scope="module", params=["unit", "heater --alternative experts"])
def arguments(request):
    return request.param.split()


@pytest.fixture
def text(written, suffix, arguments):
    return text_of(written(suffix, *arguments))


@pytest.fixture(scope="module")
def results(lopa, arguments):
    """What `lopa eval` gives, with the names by which a report knows each outcome."""
    output = json.loads(lopa("eval", *arguments, "--json").stdout)
    listed = [result | verdict for result, verdict in zip(output["results"], output["verdicts"], strict=True)]
    names = {(r.scenario, r.outcome): (r.scenario_name, r.name) for r in evaluate(load(arguments[0]))}
    return [{**result, "names": names[result["scenario"], result["outcome"]]} for result in listed]


def wrapped(*names):
    return " ?".join(map(re.escape, "".join(names).replace(" ", "")))


def last_digit(value):
    """The worth of the second significant digit, with room for floating point."""
    return 10.0 ** (math.floor(math.log10(value)) - 1) * 1.000001


def rounds(shown, value):
    return abs(number(shown) - value) <= last_digit(value) / 2


def rounds_up(shown, value):
    return value * 0.999999 <= number(shown) <= value + last_digit(value)


def test_the_summary_gives_each_point_value(text, results):
    for result in results:
        row = f"{wrapped(*result['names'])} {NUMBER} {NUMBER} {BAND} {NUMBER}{CLAIMED} (.{{12}})"
        [(frequency, tolerable, band, rrf, claimed, needs)] = re.findall(row, text)
        if result["standing"] == "doubted":
            assert rounds_up(rrf, result["allowed"] / result["tolerable"])
            rrf = claimed
        assert rounds(frequency, result["frequency"]) and rounds(tolerable, result["tolerable"])
        assert BANDS[band] == result["standing"] and rounds_up(rrf, result["required_rrf"])
        assert needs.startswith(result["required_sil"][:12]) == (result["band"] == "intolerable")
    for words, band in BANDS.items():
        amount = sum(each["standing"] == band for each in results)
        if amount or band in ("intolerable", "alarp", "acceptable"):
            assert re.search(rf"(\d+) {words}", text)[1] == str(amount)


def test_the_summary_gives_each_fuzzy_result(text, results):
    fuzzy = [result for result in results if result["cuts"][0][1] != result["cuts"][0][2]]
    assert fuzzy
    for result in fuzzy:
        row = f"{wrapped(*result['names'])}{f' {NUMBER}{CLAIMED}' * 4} ({'|'.join(DECISIONS)})"
        [(*cells, decision)] = re.findall(row, text)
        shown, claimed = cells[::2], cells[1::2]
        if result["standing"] == "doubted":
            assert number(shown[2]) >= result["allowed"] / result["tolerable"] > 1
            shown = [claim or same for same, claim in zip(shown, claimed, strict=True)]
        possibility, necessity, exact, published = shown
        assert number(possibility) == approx(result["possibility"], abs=0.005)
        assert number(necessity) == approx(result["necessity"], abs=0.005)
        assert rounds_up(exact, result["mrrf_exact"]) and rounds_up(published, result["mrrf"])
        assert DECISIONS[decision] == ("doubted" if result["standing"] == "doubted" else result["decision"])


def test_each_sheet_gives_the_verdicts_of_its_scenario(text, results):
    verdicts, end = re.finditer(f"{BAND} {NUMBER} /yr", text), 0
    for scenario in dict.fromkeys(result["scenario"] for result in results):
        own = sorted((r for r in results if r["scenario"] == scenario), key=lambda r: r["frequency"])
        shown = [next(verdicts) for _ in own]
        assert re.search(wrapped(own[0]["names"][0]), text[end : shown[0].start()])
        for r in own:
            assert any(BANDS[v[1]] == r["standing"] and rounds(v[2], r["frequency"]) for v in shown)
        end = shown[-1].end()
    assert next(verdicts, None) is None


@pytest.mark.parametrize("suffix", ["html", "pdf"])
def test_the_printed_arithmetic_multiplies_out(written, suffix):
    products = re.findall(f"{NUMBER} /yr((?: × \\S+)+) = {NUMBER} /yr", text_of(written(suffix, "unit")))
    assert len(products) >= len(load("unit").scenarios)
    for start, factors, end in products:
        product = math.prod(map(number, [start, *factors.split(" × ")[1:]]))
        assert product == approx(number(end), rel=0.01)
