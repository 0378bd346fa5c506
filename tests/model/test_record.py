"""Meetings, the link to the HAZOP, and actions."""

from pathlib import Path

import pytest

from lopa_core import LopaError, editing, load, save
from lopa_core.editing.history import History
from lopa_core.files.documents.document import Document
from lopa_core.files.study.reading import read_study
from lopa_core.files.study.yaml_writer import dump_json

RECORD = Path(__file__).parents[1] / "files" / "study" / "format-1-record.yaml"


@pytest.fixture
def study():
    return load(RECORD)


@pytest.mark.parametrize("suffix", ["yaml", "xlsx", "csv"])
def test_the_record_survives_each_format(study, tmp_path, suffix):
    study.criteria["one-fatality"].tolerable = "0.001"  # a CSV keeps no spellings
    save(study, tmp_path / f"a.{suffix}")
    assert load(tmp_path / f"a.{suffix}").to_data() == study.to_data()


def test_the_record_survives_json(study):
    assert read_study(dump_json(study), "a.json").to_data() == study.to_data()


def test_edits_to_the_record_are_saved_and_undone(tmp_path, monkeypatch):
    monkeypatch.setenv("LOPA_STATE_DIR", str(tmp_path / "state"))
    path = tmp_path / "a.yaml"
    path.write_bytes(RECORD.read_bytes())
    document = Document.open(path)
    study, history, before = document.study, History.of(document.study), document.study.to_data()
    study.meetings = [*study.meetings, {"date": "2027-03-01", "team": ["Process, north"]}]
    study.scenarios["runaway"].hazop = study.scenarios["runaway"].hazop._replace(node="R-102")
    document.save()
    assert path.read_text(encoding="utf-8").startswith("# A made-up study")
    assert load(path).meetings[2] == ("2027-03-01", ("Process, north",), "")
    assert load(path).scenarios["runaway"].hazop == ("R-102", "More temperature", "P-1042")
    history.undo()
    history.undo()
    document.save()
    assert load(path).to_data() == before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2027-02-28", "2027-02-30", "actions > size-psv > due: '2027-02-30' is not a date"),
        ("2027-01-19", "19/1/27", "meetings > 2 > date: '19/1/27' is not a date"),
        ("[runaway]", "[runway]", "actions > size-psv > scenarios > runway: .* Did you mean 'runaway'"),
        ("alternative: training", "alternative: x", "size-psv > alternative > x: There is no alternative"),
        ("node:", "nod:", "runaway > hazop > nod: Unknown key 'nod'. Did you mean 'node'"),
        ("severity: 4", "severity: 4.5", "one-fatality > severity: This must be a whole number"),
    ],
)
def test_an_error_names_its_place(tmp_path, old, new, message):
    path = tmp_path / "a.yaml"
    path.write_text(RECORD.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(LopaError, match=rf"line \d+: .*{message}"):
        load(path)


def test_an_action_follows_what_it_names(study):
    action = study.actions["size-psv"]
    editing.rename(study.scenarios["runaway"], "burst")
    editing.rename(study.alternatives["training"], "drill")
    assert (action.scenarios, action.alternative) == (("burst",), "drill")
    with pytest.raises(LopaError, match="used by action 'Check the relief sizing'"):
        editing.delete(study.alternatives["drill"])
    editing.delete(study.alternatives["drill"], with_references=True)
    assert action.alternative == ""


def test_an_action_does_not_stand_in_the_way_of_removing_its_scenario(study):
    study.alternatives["shut"] = {"scenarios": {"runaway": None}}
    assert "runaway" not in study.copy().with_alternatives("shut").scenarios
    history = History.of(study)
    del study.scenarios["runaway"]
    assert study.actions["size-psv"].scenarios == ()
    history.undo()
    assert study.actions["size-psv"].scenarios == ("runaway",)
