"""An import's warnings stay with the study until they are accepted."""

import pytest
from files.importing.sheets import study_of

from lopa_core import LopaError, load
from lopa_core.checks import accept, check
from lopa_core.editing import delete, rename
from lopa_core.editing.history import History
from lopa_core.files.documents.document import Document
from lopa_core.files.loading import read
from lopa_core.files.saving import save

SHEET = "Scenario,Frequency,Hoses,Bund PFD,Target,MEL\nA,0.1,12,0.01,0.01,1e-3\nB,0.1,3,0.01,0.01,1e-4"
OF_THE_STUDY = ("column-not-understood", ())


def still_open(study):
    return [(finding.code, finding.place) for finding in check(study) if finding.is_open_warning]


@pytest.mark.parametrize("name", ["a.yaml", "a.xlsx", "a.csv"])
def test_warnings_are_saved_in_their_place_and_so_is_their_acceptance(tmp_path, name):
    save(study_of(SHEET), tmp_path / name)
    study = load(tmp_path / name)
    assert study.to_data() == study_of(SHEET).to_data()
    assert still_open(study) == [OF_THE_STUDY, ("stated-result-differs", ("scenarios", "B"))]
    accept(study, check(study)[1], "The sheet was wrong")
    save(study, tmp_path / f"again-{name}")
    assert still_open(load(tmp_path / f"again-{name}")) == [OF_THE_STUDY]


def test_a_saved_warning_follows_a_rename_and_goes_with_its_scenario(tmp_path):
    document = Document(study_of(SHEET))
    document.save_as(tmp_path / "a.yaml")
    document = Document.open(document.path)
    rename(document.study.scenarios["B"], "C")
    document.save()
    renamed = [OF_THE_STUDY, ("stated-result-differs", ("scenarios", "C"))]
    assert still_open(load(document.path)) == renamed
    delete(document.study.scenarios["C"])
    document.save()
    assert still_open(load(document.path)) == [OF_THE_STUDY]
    History.of(document.study).undo()
    document.save()
    assert still_open(load(document.path)) == renamed


def test_a_stated_result_is_spoken_of_as_it_was():
    assert "when it was imported, the file stated" in study_of(SHEET).import_findings[1].message


def test_a_warning_whose_scenario_was_renamed_by_hand_moves_to_the_study():
    study = read(b"scenarios: {C: {}}\nimport_warnings: {scenarios: {B: {value-missing: [Gone]}}}", "a.yaml")
    assert still_open(study) == [("value-missing", ())]


def test_warnings_in_another_form_are_refused():
    with pytest.raises(LopaError, match=r"line 2.*list of messages under 'value-missing'"):
        read(b"title: A\nimport_warnings: {value-missing: Gone}", "a.yaml")
