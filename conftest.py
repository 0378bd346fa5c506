import gc

import pytest


@pytest.fixture(scope="session", autouse=True)
def _private_state_folder(tmp_path_factory):
    """No test may read or write the user's own unsaved work."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LOPA_STATE_DIR", str(tmp_path_factory.mktemp("state")))
        yield


def pytest_collection_finish():
    """Spare the garbage collector all that was imported, which it would walk again and again."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)
