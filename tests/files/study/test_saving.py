"""Saving a large study by its changes alone, comments that come back, and quotes for other readers."""

from random import Random

import pytest
import yaml
from files.study.test_round_trip import edit_at_random

from lopa_core import LopaError, Study
from lopa_core.editing import delete
from lopa_core.editing.history import History
from lopa_core.files.documents.document import Document
from lopa_core.files.study import content
from lopa_core.files.study.differences import equal
from lopa_core.files.study.reading import read_study
from lopa_core.files.study.yaml_patch import CannotPatchError
from lopa_core.files.study.yaml_writer import dump


def long_file(size=12):
    layers = (f"  # about layer {n}\n  l{n}:\n    pfd: 0.1  # inspected in {2000 + n}\n" for n in range(size))
    scenarios = (
        f"\n  s{n}:  # node {n}\n    notes: |\n      R &D asks:\n      why?\n"
        f"    causes:\n      c: {{frequency: 0.5, layers: [l{n}]}}\n"
        for n in range(size)
    )
    return f"format: 1\nlayers:\n{''.join(layers)}# the scenarios\nscenarios:{''.join(scenarios)}# the end\n"


def never(*_):
    raise CannotPatchError


def test_one_edit_is_saved_without_reading_the_whole_file(monkeypatch):
    document = Document.upload("a.yaml", long_file().encode())
    monkeypatch.setattr(content, "read_study", lambda *_: pytest.fail("The whole file was read."))
    document.study.scenarios["s6"].causes["c"].name = "Leak"
    assert document.download().decode() == long_file().replace(
        "{frequency: 0.5, layers: [l6]}", "{name: Leak, frequency: 0.5, layers: [l6]}"
    )


@pytest.mark.parametrize("seed", range(20))
def test_folding_changes_nothing_in_what_is_saved(seed, monkeypatch):
    former = long_file().replace("\n", "\r\n" if seed % 2 else "\n").encode()
    study, random = read_study(former.decode(), ""), Random(seed)
    for _ in range(3):
        edit_at_random(study, random)
    quick = content.content_for(study, former).data
    assert equal(read_study(quick.decode(), "").to_data(), study.to_data())
    monkeypatch.setattr(content, "Folded", never)
    assert quick == content.content_for(study, former).data


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("0.5, layers: [l3]", "'0,5', layers: [l3]"),
        lambda text: text.replace("0.5, layers: [l9]", "&usual 0.5, layers: [l9]").replace(
            "0.5, layers: [l10]", "*usual, layers: [l10]"
        ),
        lambda text: text.replace("  l4:\n", "  l4:\n    name: 'Two\n  lines: here'\n"),
    ],
    ids=["a decimal comma", "an alias", "text that looks like a key"],
)
def test_an_edit_is_saved_rightly_beside_entries_that_bear_on_it(change):
    document = Document.upload("a.yaml", change(long_file(14)).encode())
    with document.study.batch("edit"):
        document.study.scenarios["s9"].causes["c"].frequency = "1.125"
        document.study.layers["l7"].pfd = "0.2"
    saved = document.download().decode()
    causes = [scenario.causes["c"] for scenario in read_study(saved, "").scenarios.values()]
    assert [cause.frequency.point for cause in causes] == [*[0.5] * 9, 1.125, *[0.5] * 4]
    assert "pfd: 0.2  # inspected in 2007" in saved


def test_a_large_study_that_would_not_open_again_is_not_saved():
    text = long_file() + "alternatives:\n  fit: {layers: {l5: {pfd: 0.01}}}\n"
    document = Document.upload("a.yaml", text.encode())
    document.study.alternatives["fit"].layers = {"l5": {"pfd": "7"}}
    with pytest.raises(LopaError, match="would not open again"):
        document.download()


def test_comments_come_back_after_delete_save_undo_save(tmp_path):
    (path := tmp_path / "a.yaml").write_bytes(long_file().encode())
    document = Document.open(path)
    document.study.scenarios["s1"].name = "Kept"
    document.save()
    before = path.read_bytes()
    delete(document.study.layers["l5"], with_references=True)
    document.save()
    assert b"inspected in 2005" not in path.read_bytes()
    History.of(document.study).undo()
    document.save()
    assert path.read_bytes() == before


MISTAKABLE = [
    "1.10",
    "no",
    "010",
    "=",
    "On",
    "y",
    "1e3",
    "0x1F",
    "0o17",
    "1_000",
    "12:30",
    ".inf",
    "2027-01-12",
]


@pytest.mark.parametrize("former", [None, b"format: 1\ntitle: Old\nlayers: {old: {pfd: 0.5}}\n"])
@pytest.mark.parametrize("text", MISTAKABLE)
def test_another_yaml_reader_takes_ids_and_texts_for_text(text, former):
    layers = {text: {"name": text, "pfd": "0.1", "uses": [text]}}
    scenarios = {text: {"criterion": text, "causes": {text: {"frequency": "2", "layers": [text]}}}}
    data = {
        "title": text,
        "criteria": {text: {"tolerable": "1.0e-4"}},
        "layers": layers,
        "scenarios": scenarios,
    }
    study = Study.from_data(data)
    written = content.content_for(study, former).data.decode() if former else dump(study)
    assert f"title: '{text}'" in written
    other = yaml.safe_load(written)
    assert other["layers"] == {text: {"name": text, "pfd": 0.1, "uses": [text]}}
    assert other["scenarios"] == {
        text: {"criterion": text, "causes": {text: {"frequency": 2, "layers": [text]}}}
    }
