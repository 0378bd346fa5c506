from pathlib import Path

import pytest

from lopa_core import LopaError, evaluate, load
from lopa_core.files.documents.document import Document
from lopa_core.model import Item

FILES = sorted(Path(__file__).parent.glob("format-*.yaml"))


def concrete(cls):
    below = [sub for sub in cls.__subclasses__() if sub.__module__.startswith("lopa_core.model")]
    return [leaf for sub in below for leaf in concrete(sub)] if below else [cls]


def test_every_field_is_in_a_format_file():
    used = {(type(item), key) for file in FILES for item in load(file).walk() for key in item.to_data()}
    assert {(cls, key) for cls in concrete(Item) for key in cls.fields()} - used == set()


def test_format_1_keeps_its_meaning(study):
    loop, wrong_tank = 0.1 * 0.1 * 0.01, 12 * 0.01 * 0.5 * 0.1 * 0.01
    frame = evaluate(study).to_frame().set_index("outcome")
    assert frame.frequency["fire"] == pytest.approx((loop + wrong_tank) * 0.5)
    assert frame.frequency["fatality"] == pytest.approx((loop * 0.1 + wrong_tank) * 0.5 * 0.5)
    assert frame.tolerable["fatality"] == pytest.approx(1e-5)


def test_a_newer_format_is_refused_by_name(file):
    file.write_bytes(file.read_bytes().replace(b"format: 1", b"format: 2"))
    with pytest.raises(LopaError, match="in format 2"):
        Document.open(file)
