"""The team's judgement, where there is no numerical criterion."""

from pathlib import Path

import pytest
from click.testing import CliRunner
from offscreen import Offscreen

from lopa_core import LopaError, editing, evaluate, load, save
from lopa_core.checks import Verdicts
from lopa_core.checks.judging import record_judgement, similar_outcomes
from lopa_dashboard import OverviewView, ScenarioView, WorksheetView
from lopa_dashboard.cli import main

FILE = Path(__file__).parent.parent / "files" / "study" / "format-1-judgement.yaml"


@pytest.fixture
def study():
    return load(FILE)


def test_it_is_counted_apart_from_the_passes(study):
    verdicts = Verdicts(study)
    assert verdicts.counts() == {"intolerable": 0, "judged": 2, "alarp": 0, "acceptable": 0}
    assert [(each.passes, each.result.band) for each in verdicts] == [(False, "incomplete")] * 2
    done = CliRunner().invoke(main, ["check", str(FILE)])
    assert done.exit_code == 1 and "judged by the team: east" in done.stdout and "used less" in done.stdout


@pytest.mark.parametrize("view", [OverviewView, ScenarioView, WorksheetView])
def test_the_views_say_so(study, view):
    text = Offscreen(view(study)).text
    assert "■ Judged by the team" in text and "? Incomplete" not in text


def test_the_report_gives_the_reason(tmp_path):
    CliRunner().invoke(main, ["report", str(FILE), "-o", str(tmp_path / "report.html")])
    text = (tmp_path / "report.html").read_text("utf-8")
    assert "■ Judged by the team" in text and "and used less" in text
    assert "Compared with Hose bursts at the west bay" in text


@pytest.mark.parametrize("name", ["study.yaml", "study.xlsx", "study.csv"])
def test_it_survives_saving(study, tmp_path, name):
    save(study, tmp_path / name)
    assert load(tmp_path / name).to_data() == study.to_data()


def test_it_lapses_as_the_frequency_rises_and_yields_to_a_limit(study):
    study.layers["kerb"].pfd = "0.2"
    assert Verdicts(study).standings.tolist() == ["incomplete", "judged"]
    assert "judged it at once in 100 years, so it must be judged again" in Verdicts(study)[0].words.plain
    study.layers["kerb"].pfd = "0.1"
    study.criteria["spill"].tolerable = "1e-3"
    assert [each.standing for each in Verdicts(study)] == ["intolerable", "intolerable"]


def test_it_follows_a_rename_and_stays_out_of_a_copy(study):
    editing.rename(study.scenarios["west"], "bay-2")
    assert study.scenarios["east"].judgement.similar == ("bay-2",)
    assert not any(editing.duplicate(study.scenarios["east"]).judgement)


def test_it_needs_a_reason_and_no_limit(study):
    with pytest.raises(LopaError, match="'reason' is missing"):
        study.scenarios["east"].judgement = {"choice": "tolerable", "frequency": 1}
    cooling = load("cooling")
    with pytest.raises(LopaError, match="no tolerable frequency"):
        record_judgement(cooling, evaluate(cooling)[0], "tolerable", "It feels fine")


def test_the_same_harm_is_more_similar_than_the_same_frequency(study):
    study.scenarios["east"].judgement = None
    for key, frequency in [("far", "1e-5"), ("near", "0.01")]:
        study.scenarios[key] = {"causes": {"a": {"frequency": frequency}}}
    results = evaluate(study)
    assert [each.scenario for each in similar_outcomes(study, results, results[0])] == ["west", "near", "far"]
