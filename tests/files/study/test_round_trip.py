from contextlib import suppress
from pathlib import Path
from random import Random

import pytest
import yaml
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from strategies import AWKWARD_IDS, AWKWARD_TEXT, studies

from lopa_core import LopaError
from lopa_core.editing import add, delete, duplicate, move, rename
from lopa_core.editing.history import History
from lopa_core.files.documents.document import Document
from lopa_core.files.study.content import content_for
from lopa_core.files.study.differences import equal
from lopa_core.files.study.reading import read_study
from lopa_core.files.study.yaml_writer import dump, dump_json, file_data
from lopa_core.model import Named, Parts

LAYOUTS = {
    "ours": dump,
    "json": dump_json,
    "block": lambda study: yaml.safe_dump(file_data(study), sort_keys=False, allow_unicode=True, indent=4),
    "flow": lambda study: yaml.safe_dump(file_data(study), sort_keys=False, default_flow_style=None),
}


def seeded(examples):
    return settings(
        max_examples=examples, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
    )


def edit_at_random(study, random):
    item = random.choice([item for item in study.walk() if isinstance(item, Named)])
    text = random.choice(AWKWARD_TEXT)
    typed = [layer for layer in study.layers.values() if not isinstance(layer.pfd, Parts)]
    edits = [
        lambda: rename(item, random.choice(AWKWARD_IDS)),
        lambda: duplicate(item),
        lambda: move(item, random.randrange(3)),
        lambda: delete(item, with_references=True),
        lambda: add(item.parent, item.place[-2], text),
        lambda: setattr(item, random.choice(["name", "notes"]), random.choice([text, ""])),
        lambda: setattr(
            random.choice(typed or [add(study, "layers")]),
            "pfd",
            random.choice(["0,051", "1.1e-3..1e-2", "RRF 77"]),  # none is a respelling of what it replaces
        ),
    ]
    with suppress(LopaError), study.batch("edit"):
        random.choice(edits)()


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    "source", [Path(__file__).with_name("format-1.yaml"), "unit"], ids=["format-1", "unit"]
)
def test_edits_are_worked_into_files_with_comments_and_anchors(source, seed):
    document, random = Document.open(source), Random(seed)
    for _ in range(6):
        edit_at_random(document.study, random)
    content = content_for(document.study, document.base)
    assert not content.relaid
    assert equal(read_study(content.data.decode(), "").to_data(), document.study.to_data())


@seeded(40)
@given(studies())
def test_any_study_survives_being_written(study):
    for write in (dump, dump_json):
        assert equal(read_study(write(study), "").to_data(), study.to_data())


@seeded(60)
@given(studies(), st.sampled_from(list(LAYOUTS)), st.randoms(use_true_random=True))
def test_any_edits_are_worked_into_any_layout(study, layout, random):
    former = f"# Above\n{LAYOUTS[layout](study)}# Below\n".encode()
    document = Document.upload("any.yaml", former)
    study, history = document.study, History.of(document.study)
    before = study.to_data()
    for _ in range(4):
        edit_at_random(study, random)
    content = content_for(study, former)
    assert not content.relaid
    assert content.data.startswith(b"# Above\n") and content.data.endswith(b"# Below\n")
    assert equal(read_study(content.data.decode(), "").to_data(), study.to_data())
    assert document.dirty or equal(study.to_data(), before)
    while history.can_undo:
        history.undo()
    assert not document.dirty and document.download() == former
