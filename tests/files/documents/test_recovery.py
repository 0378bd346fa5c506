import os
import subprocess
import sys
import time

import pytest

from lopa_core import LopaError, load
from lopa_core.editing import add, new_study
from lopa_core.editing.what_if import WhatIf
from lopa_core.files.documents.document import ConflictError, Document
from lopa_core.files.documents.recovery import KEPT_DAYS, MOST_WHAT_IFS, Recovery, Snapshot
from lopa_core.findings import Finding


def titled(file, title, owner="local"):
    """A tab that has made one edit and kept it for recovery."""
    document = Document.open(file)
    document.study.title = title
    Recovery(owner).write(Snapshot.of(document))
    return document


def titles(owner="local"):
    return sorted(entry.title for entry in Recovery(owner).entries())


def restored(document):
    Recovery().write(Snapshot.of(document))
    again, note = Recovery().restore(document.key)
    assert note == ""
    return again


def test_work_outlives_a_process_that_dies(file):
    script = """
import os, sys
from lopa_core.files.documents.recovery import Document, Recovery, Snapshot
document = Document.open(sys.argv[1])
document.study.title = "Unsaved"
document.study.layers["dike"].pfd = 0.5
Recovery().write(Snapshot.of(document))
os._exit(9)
"""
    old = file.read_bytes()
    assert subprocess.run([sys.executable, "-c", script, file], check=False).returncode == 9
    (entry,) = Recovery().entries()
    assert (entry.title, entry.path, entry.edited, entry.what_if) == ("Unsaved", file, True, True)
    document, _ = Recovery().restore(entry.key)
    assert document.dirty and WhatIf.of(document.study).overlay() == {"layers": {"dike": {"pfd": "0.5"}}}
    assert [entry.key for entry in Recovery().entries()] == [document.key]
    assert Recovery().entries(but=document) == []
    document.save()
    assert file.read_bytes() == old.replace(b"Day tank T-12", b"Unsaved")
    Recovery().write(Snapshot.of(document))
    assert [(entry.edited, entry.what_if) for entry in Recovery().entries()] == [(False, True)]


def test_any_what_if_comes_back_as_one(file):
    document = Document.open(file)
    study = document.study
    study.apply("fence", "new-trip")
    study.confidence, study.settings.bpcs_pfd = 0.9, 0.3
    study.scenarios["leak"].causes["seal"].frequency = 2
    study.layers["wall"].pfd = 0.3
    again = restored(document)
    assert again.study.to_data() == study.to_data() and not again.dirty
    WhatIf.of(again.study).reset()
    assert again.study.to_data() == load(file).to_data()


def test_work_that_could_not_be_saved_as_it_is_comes_back(file):
    document = Document.open(file)
    document.study.alternatives["fence"].criteria = {"fire": {"tolerable": "soon"}}
    document.study.criteria["spill"].tolerable = 1  # a what-if, on which the next edit rests
    document.study.criteria["spill"].acceptable = 0.1
    assert restored(document).study.to_data() == document.study.to_data()


def test_an_import_comes_back_with_its_findings(tmp_path):
    document = Document(new_study(), tmp_path / "site.xlsx")
    add(document.study, "scenarios", "Öl")
    document.study.note_import([Finding("stated-result-differs", ("scenarios", "öl"), "Differs")])
    again = restored(document)
    assert (again.path, again.file_name, again.dirty) == (None, "site.yaml", True)
    assert again.study.import_findings == document.study.import_findings


def test_two_tabs_keep_their_own_work_and_still_notice_each_other(file):
    first, second = titled(file, "First"), titled(file, "Second")
    assert titles() == ["First", "Second"]
    first.save()
    Recovery().write(Snapshot.of(first))
    assert titles() == ["Second"]
    with pytest.raises(ConflictError):
        Recovery().restore(second.key)[0].save()


def test_owners_are_apart(file, state):
    mine, theirs = titled(file, "Mine", "visitor/1"), titled(file, "Theirs", "Visitor/1")
    assert (titles("visitor/1"), titles("Visitor/1"), titles()) == (["Mine"], ["Theirs"], [])
    with pytest.raises(LopaError, match="no longer there"):
        Recovery("visitor/1").restore(theirs.key)
    with pytest.raises(LopaError, match="not the key"):
        Recovery("visitor/1").restore(f"../{theirs.key}")
    Recovery("visitor/1").discard(theirs.key)
    Recovery("visitor/1").discard(mine.key)
    assert (titles("visitor/1"), titles("Visitor/1")) == ([], ["Theirs"])
    assert not any(b"isitor" in path.read_bytes() for path in state.rglob("*.work"))


def test_a_late_write_brings_nothing_back(file):
    recovery, document = Recovery(), titled(file, "Old")
    old = Snapshot.of(document)
    document.study.title = "New"
    new = Snapshot.of(document)
    document.study.title = "Newer"
    recovery.write(new)
    recovery.write(old)
    assert titles() == ["New"]
    recovery.discard(document.key)
    recovery.write(new)
    assert titles() == []


@pytest.mark.parametrize(
    "spoil",
    [lambda b: b[:-9], lambda b: b"", lambda b: b"[1]\n", lambda b: b"\xff\0", lambda b: b[:-3] + b"x]}"],
)
def test_a_damaged_entry_does_not_break_the_list(file, state, spoil):
    damaged = titled(file, "Damaged")
    (path,) = state.rglob("*.work")
    path.write_bytes(spoil(path.read_bytes()))
    titled(file, "Sound")
    assert titles() == ["Sound"]
    with pytest.raises(LopaError, match="cannot be restored"):
        Recovery().restore(damaged.key)


def test_old_entries_go(file, state):
    for title, days in (("Old", KEPT_DAYS + 1), ("Recent", KEPT_DAYS - 1)):
        (path,) = state.rglob(f"*{titled(file, title).key}.work")
        os.utime(path, (time.time() - days * 86_400,) * 2)
    for _ in range(MOST_WHAT_IFS + 2):
        document = Document(new_study("Tried"))
        document.study.confidence = 0.9
        Recovery().write(Snapshot.of(document))
    assert titles() == ["Recent", *["Tried"] * MOST_WHAT_IFS]
    assert len(list(state.rglob("*.work"))) == MOST_WHAT_IFS + 1


def test_a_state_folder_that_cannot_be_used_is_reported(file, state):
    state.write_bytes(b"")
    with pytest.raises(LopaError, match="save or download soon"):
        titled(file, "Nowhere to go")
    assert titles() == []
