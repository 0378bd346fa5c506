import codecs
import difflib
import errno
import json
import os
import stat

import pytest

from lopa_core import LopaError, load
from lopa_core.editing import add, delete, duplicate, move, new_study, rename
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf
from lopa_core.files.documents.document import ConflictError, Document, ExistsError
from lopa_core.files.examples import examples
from lopa_core.files.saving import save
from lopa_core.files.study.yaml_writer import dump_json


def edit(document, pfd, layer="dike"):
    with document.study.batch("edit"):
        document.study.layers[layer].pfd = pfd
    return document


def diff(old, new):
    lines = difflib.unified_diff(old.decode().splitlines(), new.decode().splitlines(), n=0)
    return [line for line in list(lines)[2:] if not line.startswith("@@")]


def dikes(folder):
    return {path.name: load(path).layers["dike"].pfd.point for path in folder.iterdir()}


def test_one_value_is_one_line(file):
    old, document = file.read_bytes(), Document.open(file)
    assert document.download() == old
    assert edit(document, "RRF 50").save() == ""
    assert diff(old, file.read_bytes()) == [
        "-    pfd: 1×10⁻²  # as inspected",
        "+    pfd: RRF 50  # as inspected",
    ]
    assert list(file.parent.iterdir()) == [file]


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be")],
)
def test_an_upload_comes_back_in_its_own_encoding_and_line_ends(file, mark, encoding):
    text = file.read_text(encoding="utf-8").replace("\n", "\r\n")
    document = Document.upload("C:\\fakepath\\tank.yml", mark + text.encode(encoding))
    assert (document.path, document.file_name, document.dirty) == (None, "tank.yml", False)
    assert edit(document, "0.02").download() == mark + text.replace("1×10⁻²", "0.02").encode(encoding)
    assert document.dirty
    document.mark_downloaded()
    assert not document.dirty


def test_a_code_page_gives_way_to_utf_8_only_when_it_must(tmp_path):
    path = tmp_path / "old.yaml"
    path.write_bytes("# Größe des Behälters geprüft\ntitle: Öl\n".encode("cp1252"))
    document = Document.open(path)
    document.study.title = "储罐"
    assert "now in UTF-8" in document.save()
    assert path.read_text(encoding="utf-8") == "# Größe des Behälters geprüft\ntitle: 储罐\n"


def test_comments_stay_with_their_items(file):
    old, document = file.read_bytes(), Document.open(file)
    study = document.study
    rename(study.layers["alarm"], "LAH-1")
    move(study.layers["LAH-1"], 2)
    move(study.scenarios["overflow"], 1)
    duplicate(study.layers["dike"])
    delete(study.criteria["fatality"], with_references=True)
    assert document.save() == ""
    text = file.read_text(encoding="utf-8")
    assert "  # The operator has ten minutes.\n  LAH-1: {" in text
    assert "  # Seen twice at other sites.\n  overflow:\n" in text
    assert "- LAH-1  # first" in text
    assert text.count("#") == old.count(b"#")


def test_json_stays_json(study, tmp_path):
    path = tmp_path / "tank.json"
    path.write_bytes(old := dump_json(study).encode())
    document = edit(Document.open(path), "0.02")
    document.save()
    assert json.loads(path.read_bytes())["layers"]["dike"]["pfd"] == "0.02"
    assert len(diff(old, path.read_bytes())) == 2
    document.save_as(tmp_path / "tank")
    assert document.path.read_bytes().startswith(b"format: 1\n")


def test_dirty_follows_undo_and_redo(file):
    document = Document.open(file)
    history, states = History.of(document.study), []
    steps = [
        lambda: edit(document, 0.02),
        history.undo,
        history.redo,
        document.save,
        history.undo,
        history.redo,
    ]
    for step in steps:
        step()
        states.append(document.dirty)
    assert states == [True, False, True, False, True, False]
    layer = add(document.study, "layers", "Spare")
    layer.notes = "Soon gone"
    assert document.dirty
    delete(layer)
    assert not document.dirty


def test_a_what_if_reaches_the_file_only_when_kept(file):
    old, document = file.read_bytes(), Document.open(file)
    study = document.study
    study.layers["dike"].pfd, study.confidence = 0.5, 0.9
    study.apply("fence")
    assert not document.dirty and document.download() == old
    study.title = "Renamed"
    document.save()
    assert diff(old, file.read_bytes()) == ["-title: Day tank T-12", "+title: Renamed"]
    assert study.layers["dike"].pfd.point == 0.5 and not document.dirty
    WhatIf.of(study).reset()
    study.layers["dike"].pfd = 0.5
    WhatIf.of(study).keep()
    assert document.dirty
    document.save()
    assert dikes(file.parent) == {"tank.yaml": 0.5}


def test_a_saved_what_if_that_undo_brings_back_is_unsaved(file):
    document = Document.open(file)
    document.study.layers["dike"].pfd = 0.5
    document.study.layers["alarm"].pfd = 0.5
    WhatIf.of(document.study).keep()
    document.save()
    History.of(document.study).undo()
    edit(document, 0.5, "alarm")
    assert document.dirty and document.download() != file.read_bytes()


def test_a_what_if_on_an_item_that_it_then_removes_stays_out_of_the_file(file):
    document = Document.open(file)
    causes = document.study.scenarios["leak"].causes
    with document.study.batch("what-if"):
        del causes["seal"]
    causes["hose"].frequency = 9
    with document.study.batch("what-if"):
        del causes["hose"]
    assert document.download() == file.read_bytes()


@pytest.fixture
def late(file):
    """The second of two tabs that changed one file."""
    first, second = edit(Document.open(file), 0.02), edit(Document.open(file), 0.03)
    first.save()
    with pytest.raises(ConflictError, match=r"tank\.yaml was changed"):
        second.save()
    assert second.dirty and dikes(file.parent) == {"tank.yaml": 0.02}
    return second


def test_keeping_mine_keeps_theirs_too(late, file):
    assert "tank (other version).yaml" in late.keep_mine()
    assert dikes(file.parent) == {"tank.yaml": 0.03, "tank (other version).yaml": 0.02}
    assert not late.dirty and late.save() == ""


def test_taking_theirs_keeps_mine_too(late, file):
    document, note = late.take_theirs()
    assert "tank (my version).yaml" in note and document.study.layers["dike"].pfd.point == 0.02
    assert dikes(file.parent) == {"tank.yaml": 0.02, "tank (my version).yaml": 0.03}


def test_saving_under_another_name(late, file):
    with pytest.raises(ConflictError):
        late.save_as(file)
    late.save_as(file.with_name("rev 1.2"))
    edit(late, 0.04).save()
    assert dikes(file.parent) == {"tank.yaml": 0.02, "rev 1.2.yaml": 0.04}
    with pytest.raises(ExistsError):
        late.save_as(file)
    late.save_as(file, replace=True)
    assert dikes(file.parent) == {"tank.yaml": 0.04, "rev 1.2.yaml": 0.04, "tank (previous).yaml": 0.02}


def test_the_same_change_twice_or_a_deleted_file_is_no_conflict(file):
    first, second = edit(Document.open(file), 0.02), edit(Document.open(file), 0.02)
    first.save()
    second.save()
    file.unlink()
    second.save()
    assert dikes(file.parent) == {"tank.yaml": 0.02} and b"# as inspected" in file.read_bytes()


def test_an_example_is_never_overwritten(tmp_path, monkeypatch):
    example = tmp_path / "hexane.yaml"
    example.write_bytes(old := examples()["hexane"].read_bytes())
    assert Document.open("hexane").path is None
    monkeypatch.setattr("lopa_core.files.saving.examples", lambda: {"hexane": example})
    document = edit(Document.open(example), 0.02)
    with pytest.raises(LopaError, match="no file of its own"):
        document.save()
    with pytest.raises(LopaError, match="is an example"):
        document.save_as(example, replace=True)
    assert example.read_bytes() == old
    document.save_as(tmp_path / "mine.yaml")
    assert len(diff(old, document.path.read_bytes())) == 2


def test_a_worksheet_is_never_overwritten(tmp_path):
    sheet = tmp_path / "site.csv"
    sheet.write_bytes(
        old := b"Scenario,Cause,Initiating frequency,IPL 1,IPL 1 PFD\nSpill,Hose,0.1,Dike,0.01\n"
    )
    for document in (Document.upload("site.csv", old), Document.open(sheet)):
        assert (document.path, document.file_name, document.dirty) == (None, "site.yaml", False)
        with pytest.raises(LopaError, match=r"saved as \.yaml"):
            document.save_as(sheet, replace=True)
    assert document.save_as(sheet.with_name(document.file_name)) == ""
    assert load(document.path).results().frequency[0] == pytest.approx(0.1 * 0.01)
    assert sheet.read_bytes() == old


def test_the_json_of_another_program_is_never_overwritten(study, tmp_path):
    foreign = tmp_path / "site.json"
    foreign.write_bytes(old := b'{"Overview": {}, "Nodes": []}')
    document = Document(study, foreign)
    assert (document.path, document.file_name) == (None, "site.yaml")
    for write in (lambda: document.save_as(foreign, replace=True), lambda: save(study, foreign)):
        with pytest.raises(LopaError, match=r"saved as \.yaml"):
            write()
    assert foreign.read_bytes() == old


def test_a_study_from_memory(study, file):
    assert not Document(study, file).dirty
    fresh = Document(new_study("Tank 7"), file.with_name("new.yaml"))
    assert fresh.dirty and Document(new_study("Tank 7")).file_name == "tank-7.yaml"
    fresh.save()
    assert fresh.path.read_bytes() == b"format: 1\ntitle: Tank 7\n"


@pytest.mark.parametrize(
    ("name", "message"), [("", "not the name"), ("a\0b", "not the name"), ("gone/a", "folder does not exist")]
)
def test_bad_names(file, monkeypatch, name, message):
    monkeypatch.chdir(file.parent)
    with pytest.raises(LopaError, match=message):
        Document.open(file).save_as(name)


def fill_disk(file, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)


@pytest.mark.parametrize(
    ("spoil", "message"), [(fill_disk, "disk is full"), (lambda file, _: file.chmod(0o444), "read-only")]
)
def test_a_failed_save_leaves_the_file_whole(file, monkeypatch, spoil, message):
    old, document = file.read_bytes(), edit(Document.open(file), 0.02)
    spoil(file, monkeypatch)
    with pytest.raises(LopaError, match=message):
        document.save()
    assert document.dirty and file.read_bytes() == old and list(file.parent.iterdir()) == [file]


def test_a_study_that_would_not_open_is_not_saved(file):
    old, document = file.read_bytes(), Document.open(file)
    document.study.alternatives["fence"].criteria = {"fire": {"tolerable": "soon"}}
    with pytest.raises(LopaError, match=r"(?s)would not open again.*alternatives > fence"):
        document.save()
    assert file.read_bytes() == old


@pytest.mark.skipif(os.name == "nt", reason="links and modes differ on Windows")
def test_links_and_permissions_stay(file):
    file.chmod(0o640)
    link = file.with_name("link.yaml")
    link.symlink_to(file)
    edit(Document.open(link), 0.02).save()
    assert link.is_symlink() and stat.S_IMODE(file.stat().st_mode) == 0o640
    assert dikes(file.parent)["tank.yaml"] == 0.02


def test_saving_over_something_unreadable_keeps_it(study, file):
    file.write_bytes(b"not: [a study")
    assert "tank (previous).yaml" in save(study, file)
    assert file.with_name("tank (previous).yaml").read_bytes() == b"not: [a study"
    assert load(file).to_data() == study.to_data()
