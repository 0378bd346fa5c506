"""Opening, saving, recovering, importing and exporting, without a browser."""

import errno
import os
import threading
from base64 import b64encode
from urllib.parse import parse_qs

import pytest
from files.importing.sheets import WIDE, WIDE_RESULTS, frequencies, rows_of, workbook
from offscreen import Offscreen

from lopa_core import load
from lopa_core.files.examples import examples
from lopa_core.files.loading import read
from lopa_dashboard.app import Dashboard
from lopa_dashboard.state import State
from lopa_dashboard.views.base import View
from lopa_dashboard.views.files import transfer_buttons

TANK = """\
format: 1
title: Tank  # as on the drawing
criteria:
  fire: {tolerable: 1e-4}
layers:
  trip: {name: Trip, pfd: 0.1}
scenarios:
  T1:
    criterion: fire
    causes:
      valve: {frequency: 0.2, layers: [trip]}
"""
CREDIT = "Scenario,Cause,Frequency,IPL,Credit,Target\nA,Leak,0.1,Dike,2,1e-5\n"


class Tab(Offscreen):
    def __init__(self, source="heater", address="", visitor="", kind=Dashboard):
        written()
        super().__init__(kind(State(source, visitor)))
        self.downloads = {}
        self.screen.download = self.downloads.__setitem__
        self.view._receive({"key": "@address", "value": address, "id": "1"})

    @property
    def study(self):
        return self.view.study

    @property
    def unsaved(self):
        return self.frame["title"].startswith("●")

    def file(self, item):
        return self.use("File").use(item)

    def upload(self, name, data, key="files/upload"):
        if key == "files/upload":
            self.use("File")
        return self.use(key, {"name": name, "size": len(data), "start": 0, "data": b64encode(data).decode()})

    def wait(self):
        while self.frame["again"]:
            threading.Event().wait(0.02)
            self.view._receive({"key": "@again", "id": "1"})
        return self


def written():
    for thread in threading.enumerate():
        if thread.name == "autosave":
            thread.join()


@pytest.fixture(autouse=True)
def _own_state_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LOPA_STATE_DIR", str(tmp_path / ".state"))


@pytest.fixture
def tank(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "tank.yaml").write_text(TANK, encoding="utf-8")
    return path


def test_a_what_if_reaches_no_file_until_it_is_kept(tank):
    tab = Tab(tank)
    tab.study.layers["trip"].pfd = "0.01"
    assert not tab.unsaved
    tab.study.notes = "Reviewed"
    assert tab.unsaved
    assert "Trip: PFD 0.1 → 0.01" in tab.use("Save").text.partition("Include the what-if?")[2]
    assert tank.read_text() == TANK
    assert "The what-if is not in it" in tab.use("Save without the what-if").text
    for item in ("Download the study file", "Export to Excel", "Export as CSV"):
        assert "The what-if is not in it" in tab.file(item).use(f"{item.split()[0]} without the what-if").text
    assert list(tab.downloads) == ["tank.yaml", "tank.xlsx", "tank.csv"]
    for study in [load(tank), *(read(data, name) for name, data in tab.downloads.items())]:
        assert (study.notes, frequencies(study)) == ("Reviewed", pytest.approx({"T1": 0.02}))
    assert tab.use("Keep in the study").unsaved
    assert not tab.use("Save").unsaved
    assert frequencies(load(tank)) == pytest.approx({"T1": 0.002})


def test_a_what_if_can_be_kept_on_saving(tank):
    tab = Tab(tank)
    tab.study.layers["trip"].pfd = "0.01"
    assert not tab.use("Save").use("Keep it and save").unsaved
    assert frequencies(load(tank)) == pytest.approx({"T1": 0.002})


def test_a_new_study_takes_the_name_that_it_is_saved_under(tank):
    tab = Tab().file("New study").use("Save").use("File name", "Tank farm").use("Save here")
    assert load(tank.with_name("Tank farm.yaml")).title == "Tank farm"
    assert (tab.frame["title"], tab.unsaved) == ("Tank farm · LOPA", False)


def test_unsaved_work_on_one_study_is_told_apart_by_what_it_changed(tank):
    first, second = Tab(tank), Tab(tank)
    first.study.layers["trip"].name = "High level trip"
    second.study.layers["trip"].pfd = "0.02"
    listed = Tab().file("Recover unsaved work…").text.partition("Recover unsaved work")[2]
    assert "name Trip → High level trip" in listed and "What-if: Trip: PFD 0.1 → 0.02" in listed
    Tab().use("Restore")
    assert "name Trip → High level trip" in Tab().text


def test_an_example_is_saved_under_a_new_name_and_replacing_keeps_a_copy(tank):
    (tank.parent / "sub").mkdir()
    tab = Tab().use("Save").use("File name", " ").use("Save here")
    assert "Give the file a name" in tab.text
    tab.use("sub").use("File name", "mine").use("Save here")
    assert (tank.parent / "sub" / "mine.yaml").read_bytes() == examples()["heater"].read_bytes()
    tab.file("Save as…").use("↑ Up").use("tank.yaml").use("Save here")
    assert tank.read_text() == TANK
    tab.use("Replace")
    assert load(tank).title == tab.study.title
    assert tank.with_name("tank (previous).yaml").read_text() == TANK


def test_open_browses_folders_and_a_reload_returns_without_a_path(tank):
    tab = Tab().file("Open…").use("Folder", "missing")
    assert "this folder cannot be opened" in tab.text
    assert tab.use("tank.yaml").study.title == "Tank"
    assert "tank" not in tab.frame["address"]
    assert Tab(address=tab.frame["address"]).study.title == "Tank"
    for name in (tank, "tank.yaml", "../tank"):
        other = Tab(address=f"?study={name}")
        assert other.study.title != "Tank" and "no longer here" in other.text
    tank.unlink()
    assert "no such file" in Tab(address=tab.frame["address"]).text


@pytest.mark.parametrize(
    ("answer", "in_file", "copy", "in_copy"),
    [("Keep my version", "Mine", "other", "Theirs"), ("Take the other version", "Theirs", "my", "Mine")],
)
def test_a_conflict_loses_neither_version(tank, answer, in_file, copy, in_copy):
    tab = Tab(tank)
    tab.study.title = "Mine"
    tank.write_text(TANK.replace("Tank", "Theirs"))
    assert "was changed in another tab or program" in tab.use("Save").text
    assert load(tank).title == "Theirs"
    assert not tab.use(answer).unsaved
    assert load(tank).title == tab.study.title == in_file
    assert load(tank.with_name(f"tank ({copy} version).yaml")).title == in_copy
    assert "Unsaved" not in Tab(tank).text


def test_a_full_disk_and_a_read_only_file_are_told_and_the_work_stays(tank, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left")

    tab = Tab(tank)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        tab.study.title = "Mine"
        written()
        assert "not saved, because the disk is full" in tab.use("Save").text
        assert "copy for recovery could not be updated" in tab.text
    tank.chmod(0o444)
    assert "read-only" in tab.use("Try again").text
    assert tab.use("Download a copy").unsaved
    assert (tank.read_text(), tab.downloads["tank.yaml"].decode()) == (TANK, TANK.replace("Tank", "Mine"))


def test_switching_study_keeps_edits_what_ifs_and_undo(tank):
    tab = Tab(tank)
    [name] = parse_qs(tab.frame["address"][1:])["study"]
    tab.study.title = "Mine"
    tab.study.layers["trip"].pfd = "0.01"
    assert "● tank.yaml: Mine" in tab.use("Study", "hexane").file("New study").text
    assert frequencies(tab.use("Study", name).study) == pytest.approx({"T1": 0.002})
    assert tab.use("Study", "hexane").file("Open…").use("tank.yaml").study.title == "Mine"
    assert not tab.use("undo").use("undo").unsaved


def test_edits_are_offered_until_they_are_restored_or_discarded(tank):
    first = Tab(tank)
    first.study.title = "Mine"
    first.study.layers["trip"].pfd = "0.01"
    assert "Unsaved" not in Tab().use("Not now").text
    show = Tab().use("Present")
    assert "Unsaved" not in show.text and "Unsaved" in show.use("Leave").text
    assert "Unsaved" in Tab(tank).use("Present").text, "the study on show lacks these edits"
    tab = Tab().use("Restore")
    assert frequencies(tab.study) == pytest.approx({"T1": 0.002})
    assert tab.unsaved and "Unsaved" not in tab.text
    assert "Unsaved edits and what-if" in Tab().use("Discard…").use("Keep it").text
    Tab().use("Discard…").use("Discard")
    assert "Unsaved" not in Tab().text
    tab.use("Save").use("Save without the what-if")
    assert tank.read_text() == TANK.replace("Tank", "Mine")


def test_a_what_if_on_an_example_is_offered_only_after_a_reload():
    first = Tab()
    first.study.confidence = 0.9
    assert "Unsaved" not in Tab(address="?study=heater").text
    assert "what-if" in Tab().file("Recover unsaved work…").text.partition("Recover unsaved work")[2]
    reloaded = Tab(address=Tab(address=first.frame["address"]).frame["address"])
    assert reloaded.study.confidence == 0.5
    assert reloaded.use("Restore").study.confidence == 0.9


def test_a_reload_returns_to_a_study_that_has_no_file():
    tab = Tab().upload("heater.yaml", TANK.encode())
    tab = Tab(address=tab.frame["address"])
    assert tab.study.title == "Tank" and not tab.unsaved
    tab.study.title = "Mine"
    tab = Tab(address=tab.frame["address"])
    assert tab.study.title == "Mine" and tab.unsaved
    assert not tab.file("Download the study file").unsaved
    assert Tab(address=tab.frame["address"]).study.title == "Mine"


def test_a_visitor_has_no_way_to_the_hosts_files_or_to_others_work(tank):
    host = Tab(tank)
    host.study.title = "The host's"
    ann = Tab(tank, host.frame["address"], visitor="ann")
    ann.study.title = "Ann's"
    keys = {control["data-act"] for control in ann.use("File").page.controls}
    assert not keys & {"files/open", "files/save-as", "files/menu/save"}
    assert tank.parent.name not in ann.screen.frame and "host's" not in ann.text
    assert "Unsaved" not in Tab(tank, ann.frame["address"], visitor="local").text
    back = Tab(tank, ann.frame["address"], visitor="ann").use("Restore").use("Download")
    assert back.downloads["tank.yaml"].decode() == TANK.replace("Tank", "Ann's")
    assert tank.read_text() == TANK
    assert back.use("Study", "").study.title == "Tank"


def test_a_study_from_a_notebook_is_changed_in_place_and_can_be_saved(tank):
    study = load(tank)
    tab = Offscreen(Dashboard(study))
    study.title = "Mine"
    tab.use("Study", "hexane").use("Study", "").use("Save").use("Save here")
    assert tab.view.study is study
    assert load(tank.with_name("mine.yaml")).title == "Mine"


class Toolbar(View):
    def _draw(self, ui):
        return transfer_buttons(ui, self._state)


def test_ambiguity_is_settled_in_the_preview_and_the_mapping_serves_again(tmp_path):
    tab = Tab(kind=Toolbar).upload("<b>.csv", CREDIT.encode(), "transfer/import")
    assert "disabled" in tab.control("Open as a study") and "Import <b>.csv" in tab.text
    assert "How are the numbers here (2) meant?" in tab.text and "--mapping" not in tab.text
    tab.use("Layer: credits (1 is a PFD of 0.1)").use("Download the mapping")
    [mapping] = tab.downloads.values()
    (tmp_path / "mapping.yaml").write_bytes(mapping)
    assert frequencies(read(CREDIT.encode(), "a.csv", tmp_path / "mapping.yaml")) == pytest.approx(
        {"A": 1e-3}
    )
    assert "disabled" in tab.use("Detect again").control("Open as a study")
    assert "is not a role" in tab.upload("m.yaml", b"columns: {E: bogus}", "files/mapping/load").text
    tab.upload("m.yaml", mapping, "files/mapping/load").use("Open as a study")
    assert frequencies(tab.study) == pytest.approx({"A": 1e-3})
    assert b"Dike" in tab.use("Export").use("Export as CSV").downloads["<b>.csv"]


def test_a_companys_words_are_given_their_meaning_in_the_preview():
    tab = Tab().upload("a.csv", b"Scenario,Cause,Frequency,IPL,PFD\nA,Loop,Rare,Trip,0.1\n")
    assert "disabled" in tab.control("Open as a study") and "Give its meaning above" in tab.text
    tab.use("Meaning of rare", "1 in 50 years").use("Open as a study")
    assert frequencies(tab.study) == pytest.approx({"A": 2e-3})


def test_sheets_and_the_header_row_are_chosen_in_the_preview():
    data = workbook({"Tanks": rows_of(WIDE), "Old": rows_of(CREDIT)})
    tab = Tab().upload("farm.xlsx", data)
    assert "1 question to answer" in tab.text
    assert "To settle first" in tab.use("Use sheet Old", False).use("Header row of sheet Tanks", "1").text
    tab.use("Header row of sheet Tanks", "3").use("Open as a study")
    assert frequencies(tab.study) == pytest.approx(WIDE_RESULTS)
    assert tab.unsaved


def test_a_large_worksheet_is_read_and_exported_in_a_thread():
    rows = "".join(f"S{n},{'Leak ' * 200},0.1,0.01,1e-5\n" for n in range(60))
    tab = Tab().upload("big.csv", f"Scenario,Cause,Frequency,Trip PFD,Target\n{rows}".encode())
    tab.wait().use("Open as a study").file("Export as CSV").wait()
    assert list(frequencies(read(tab.downloads["big.csv"], "big.csv")).values()) == pytest.approx([1e-3] * 60)


def test_a_file_that_cannot_be_read_leaves_the_study_open():
    tab = Tab().upload("a.yaml", b"format: 99")
    assert "a.yaml" in tab.text and "99" in tab.text
    assert "not a study or a worksheet" in tab.upload("a.csv", b"%PDF-1.7").text
    assert tab.use("Cancel").study.title == load("heater").title
