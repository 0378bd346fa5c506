from pathlib import Path

import pytest

from lopa_core import load

FORMAT_1 = Path(__file__).with_name("format-1.yaml")


@pytest.fixture
def study():
    return load(FORMAT_1)


@pytest.fixture
def file(tmp_path):
    """A copy of the study that uses every field, alone in its folder, with the same line ends everywhere."""
    path = tmp_path / "studies" / "tank.yaml"
    path.parent.mkdir()
    path.write_bytes(FORMAT_1.read_text(encoding="utf-8").encode())
    return path


@pytest.fixture(autouse=True)
def state(tmp_path, monkeypatch):
    monkeypatch.setenv("LOPA_STATE_DIR", str(tmp_path / "state"))
    return tmp_path / "state"
