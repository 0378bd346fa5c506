import json
import re

import pytest
import yaml
from click.testing import CliRunner
from small_studies import small

from lopa_dashboard.cli import main

OVERCLAIMED = {"alarm": {"kind": "alarm", "pfd": "1e-3"}}


@pytest.fixture
def run(tmp_path):
    def run(command, study, *options):
        path = tmp_path / "study.yaml"
        data = study if isinstance(study, dict) else study.to_data()
        path.write_text(yaml.safe_dump({"format": 1, **data}), encoding="utf-8")
        return CliRunner().invoke(main, [command, str(path), *options], catch_exceptions=False)

    return run


@pytest.mark.parametrize(
    ("study", "code", "words"),
    [
        (small("1e-4"), 0, "Open warnings: 0"),
        (small("1.1e-4"), 1, "intolerable: s > harm"),
        (small(None), 1, "incomplete: s > harm"),
        (small(tolerable=None), 1, "incomplete: s > harm"),
        ({}, 1, "no scenarios"),
        (small(layers=OVERCLAIMED), 1, "warning operator-credit: layers > alarm"),
    ],
)
def test_the_exit_code(run, study, code, words):
    done = run("check", study)
    assert done.exit_code == code
    assert words in done.stdout


def test_bad_input_exits_2_with_its_line(run):
    done = run("check", {"layers": {"trip": {"pfd": {"parts": {"p": {"voting": "3oo2"}}}}}})
    assert (done.exit_code, done.stdout) == (2, "")
    assert re.search(r"study.yaml, line \d+: .*'3oo2' is not possible", done.stderr)


def test_following_the_printed_advice_accepts_the_finding(run):
    study = small(layers={"a": {"pfd": "1e-3", "uses": ["X"]}}, cause={"uses": ["X"]})
    key, place = re.search(r'reason for "(.*)" under (.*) > accepted', run("check", study).stdout).groups()
    study.find(tuple(place.split(" > "))).accepted = {key: "Separate \x1b[2J taps"}
    done = run("check", study)
    assert done.exit_code == 0
    assert "Reason: Separate  [2J taps" in done.stdout


def test_notes_are_folded_until_they_are_asked_for(run):
    assert "missing-source: 2 notes" in run("check", small("1e-4")).stdout
    assert run("check", small("1e-4"), "--notes").stdout.count("has no source") == 2


def test_eval_gives_the_findings_as_json(run):
    study = small(layers=OVERCLAIMED)
    study.layers["alarm"].accepted = {"operator-credit": "Drilled"}
    printed = json.loads(run("eval", study, "--json").stdout)
    first, *notes = printed["findings"]
    assert "claims a PFD of 1×10⁻³" in first.pop("message")
    assert first == {
        "code": "operator-credit",
        "where": "layers > alarm",
        "level": "warning",
        "accepted": "Drilled",
        "frequency_without": pytest.approx(0.01),
    }
    assert {note["code"] for note in notes} == {"missing-source"}
    assert printed["results"][0]["frequency"] == pytest.approx(1e-4)
