import os
import shutil
from contextlib import ExitStack

import pytest
from driving import User, serving
from playwright.sync_api import Error, sync_playwright

from lopa_core.files.examples import examples as example_files

# The first is Chromium without its window, and takes two thirds of the processor time.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


def _launch(playwright):
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    for options in ({"executable_path": path}, {"channel": "msedge"}, {"channel": "chrome"}):
        try:
            return playwright.chromium.launch(**options)
        except Error as error:
            reason = error
    if os.environ.get("CI"):
        raise reason
    pytest.skip("No Chromium, Chrome or Edge is installed.")


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield _launch(playwright)


@pytest.fixture(scope="session")
def examples(browser, tmp_path_factory):
    """The address of a server on the examples, which all tests share.

    It may offer another test's unsaved edits in a bar, so a test of what fits on a screen uses `serve`.
    """
    with serving(state_dir=tmp_path_factory.mktemp("state")) as server:
        yield server.url


@pytest.fixture(scope="session")
def shared(browser, tmp_path_factory):
    """A server on a copy of the heater, which a token makes shared although it is on the loopback address."""
    study, state = tmp_path_factory.mktemp("private-folder") / "class.yaml", tmp_path_factory.mktemp("state")
    study.write_bytes(example_files()["heater"].read_bytes())
    with serving(study, "--token", "open-sesame", state_dir=state) as server:
        server.study, server.state = study, state
        server.board = next(line.split()[-1] for line in server.process.stdout if "/teacher" in line)
        yield server


@pytest.fixture
def serve(browser, tmp_path):
    """Starts a server of the test's own, with the arguments of `lopa serve`."""
    with ExitStack() as stack:
        yield lambda *arguments: stack.enter_context(
            serving(*arguments, state_dir=tmp_path / "state", cwd=tmp_path)
        )


@pytest.fixture
def new_user(browser):
    """Each user must end without a console error or a request to another host."""
    users = []

    def make(**options):
        users.append(User(browser, **options))
        return users[-1]

    yield make
    faults = [fault for user in users for fault in user.faults]
    for user in users:
        user.context.close()
    assert not faults


@pytest.fixture
def user(new_user):
    return new_user()


@pytest.fixture
def visit(user, examples):
    """Opens the examples' server at an address such as ``visit(study="hexane", view="scenario")``."""
    return lambda **address: user.visit(f"{examples}?" + "&".join(f"{k}={v}" for k, v in address.items()))
