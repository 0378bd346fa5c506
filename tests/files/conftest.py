import pytest
from awkward_studies import EVERY_FIELD

from lopa_core import load


@pytest.fixture
def study():
    return load(EVERY_FIELD)


@pytest.fixture
def file(tmp_path):
    """A copy of the study that uses every field, alone in its folder, with the same line ends everywhere."""
    path = tmp_path / "studies" / "tank.yaml"
    path.parent.mkdir()
    path.write_bytes(EVERY_FIELD.read_text(encoding="utf-8").encode())
    return path


@pytest.fixture(autouse=True)
def state(tmp_path, monkeypatch):
    monkeypatch.setenv("LOPA_STATE_DIR", str(tmp_path / "state"))
    return tmp_path / "state"
