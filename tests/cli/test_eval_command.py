"""``lopa eval``."""

import json
import os
import re
import subprocess
import sys

import pytest
from click.testing import CliRunner
from pytest import approx

from lopa_dashboard.cli import main

KEYS = "scenario outcome frequency tolerable band required_rrf required_sil possibility necessity mrrf"
KEYS += " mrrf_exact decision cuts"


def run(*arguments):
    return CliRunner().invoke(main, ["eval", *map(str, arguments)], catch_exceptions=False)


def as_json(*arguments):
    done = run(*arguments, "--json")
    assert (done.exit_code, done.stderr) == (0, "")
    return json.loads(done.stdout)


def rows(text):
    return [re.split(" {2,}", line) for line in text.splitlines()]


@pytest.fixture
def draft(tmp_path):
    (path := tmp_path / "draft.yaml").write_text(
        'title: "Draft \\e[31m储罐"\n'
        "layers: {trip: {pfd: 0.01, test_interval: 1 yr}}\n"
        "scenarios:\n"
        "  busy: {causes: {c: {frequency: 1..1..9, layers: [trip]}}}\n"
        "  blank: {causes: {c: {}}}\n"
        "alternatives:\n"
        "  better: {layers: {trip: {pfd: 0.001}}}\n"
        "  best: {layers: {trip: {pfd: 0.0001}}}\n"
        "  calm: {scenarios: {busy: {causes: {c: {frequency: 0.5}}}}}\n",
        "utf-8",
    )
    return path


def test_the_tables_show_the_papers_numbers():
    done = run("heater")
    shown = rows(done.stdout)
    assert done.exit_code == 0
    assert ["3 outcomes: 2 intolerable, 1 not sure enough"] in shown
    assert ["S1", "fatalities", "3.2×10⁻⁴", "1×10⁻⁵", "Intolerable", "32", "SIL 1, PFD ≤ 0.031"] in shown
    assert ["S2", "fatalities", "0.53", "0", "29", "52", "Reduce the risk"] in shown


def test_json_holds_each_outcome_in_file_order_unrounded():
    results = as_json("heater")["results"]
    assert [result["scenario"] for result in results] == ["S1", "S2", "S3"]
    assert list(results[2]) == KEYS.split()
    assert results[0]["frequency"] == approx(10**-3.5, rel=1e-12)
    assert [row[0] for row in results[2]["cuts"]] == [n / 10 for n in range(11)]


def test_what_cannot_be_computed_is_null(draft):
    busy, blank = as_json(draft)["results"]
    assert [key for key in busy if busy[key] is not None] == [
        "scenario",
        "outcome",
        "frequency",
        "band",
        "cuts",
    ]
    assert [key for key in blank if blank[key] is not None] == ["scenario", "outcome", "band"]
    assert "blank > outcome: Needs a frequency for c and a criterion" in run(draft).stdout


def test_tolerable_serves_outcomes_without_a_criterion(draft):
    assert as_json(draft, "--tolerable", "1e-3/yr")["results"][0]["required_rrf"] == approx(10)
    assert as_json("heater", "--tolerable", "1e-3")["results"][0]["tolerable"] == 1e-5
    assert "published minimum RRF is too small" in run(draft, "--tolerable", "1e-3").stdout


def test_confidence():
    assert [r["mrrf_exact"] for r in as_json("heater", "--confidence", "1")["results"]] == approx(
        [100, 100, 3]
    )


def test_alternatives_add_up(draft):
    results = as_json(draft, "--alternative", "better", "--alternative", "calm")["results"]
    assert results[0]["frequency"] == approx(5e-4)
    assert "With: The experts' changes" in run("heater", "--alternative", "experts").stdout


def test_findings_are_listed(tmp_path):
    (path := tmp_path / "s.yaml").write_text(
        "layers: {loop: {kind: bpcs, pfd: 0.01}}\n"
        "scenarios: {s: {causes: {c: {frequency: 1, layers: [loop]}}}}"
    )
    assert ("bpcs-credit", "layers > loop") in [(f["code"], f["where"]) for f in as_json(path)["findings"]]
    assert "warning bpcs-credit at layers > loop" in run(path).stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["heatr"], "Did you mean 'heater'?"),
        (["nowhere.yaml"], "there is no such file"),
        (["."], "this is a folder"),
        (["bad.yaml"], "bad.yaml, line 1: titel: Unknown key"),
        (["heater", "--alternative", "expert"], "Did you mean 'experts'?"),
        (["draft.yaml", "--alternative", "better", "--alternative", "best"], "exclude each other"),
        *((["heater", "--confidence", level], "confidence") for level in ("0", "1.5", "sure", "")),
        *((["heater", "--tolerable", line], "tolerable") for line in ("0", "1..2", "low", "")),
        ([], "Missing argument"),
    ],
)
def test_bad_input_exits_2_with_a_message(draft, monkeypatch, arguments, message):
    monkeypatch.chdir(draft.parent)
    draft.with_name("bad.yaml").write_text("titel: x")
    done = run(*arguments, "--json")
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


def test_on_an_ascii_console_and_without_the_heavy_libraries(draft):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "lopa_dashboard", "eval", draft, "--tolerable", "1e-3"],
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
        encoding="ascii",
    )
    shown = rows(done.stdout)
    assert ["busy", "outcome", "0.01", "1x10^-3", "Intolerable", "10", "below SIL 1, PFD <= 0.1"] in shown
    assert shown[0] == ["Draft", "[31m\\u50a8\\u7f50"]
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "numpy" in imported
    assert imported.isdisjoint(["panel", "bokeh", "holoviews", "pandas", "scipy"])
