import pytest


@pytest.fixture(scope="session", autouse=True)
def _private_state_folder(tmp_path_factory):
    """No test may read or write the user's own unsaved work."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LOPA_STATE_DIR", str(tmp_path_factory.mktemp("state")))
        yield
