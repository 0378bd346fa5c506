"""run.py: what it says when an installation cannot work, and installing with no index."""

import importlib.util
import os
import subprocess
import zipfile
from pathlib import Path

import pytest


@pytest.fixture
def run():
    spec = importlib.util.spec_from_file_location("run", Path(__file__).parents[1] / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


NOT_FOUND = "ERROR: No matching distribution found for numpy>=2.0"


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        (f"connection broken by 'NewConnectionError(getaddrinfo failed)'\n{NOT_FOUND}", "not be reached"),
        (f"connection broken by 'ProxyError('Cannot connect to proxy.')'\n{NOT_FOUND}", "proxy"),
        (f"connection broken by 'SSLError([SSL: CERTIFICATE_VERIFY_FAILED])'\n{NOT_FOUND}", "certificate"),
        (NOT_FOUND, "not available for this Python"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("OSError: [WinError 5] Access is denied", "could not be written"),
        ("HINT: this system does not have Windows Long Path support enabled", "too long"),
        ("something new", "lines above"),
    ],
)
def test_a_failed_installation_names_its_likely_cause(run, output, cause):
    assert cause in run.likely_cause(output)


@pytest.mark.parametrize(("extra", "longest"), [("notebook", 97), ("", 119)])
def test_a_folder_too_deep_for_windows_is_refused_before_anything_is_installed(run, extra, longest):
    run.paths_are_limited = lambda: True
    run.ROOT = "x" * longest
    run.refuse_long_path(extra)
    run.ROOT += "x"
    with pytest.raises(SystemExit, match="Move this folder"):
        run.refuse_long_path(extra)


def test_gathering_asks_for_a_computer_and_its_python(run):
    with pytest.raises(SystemExit, match="windows-arm"):
        run.main(["gather", "windows"])


def write_wheel(folder, name, requires=""):
    with zipfile.ZipFile(folder / f"{name}-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}.py", "")
        about = f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n{requires}"
        wheel.writestr(f"{name}-1.dist-info/METADATA", about)
        wheel.writestr(f"{name}-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(f"{name}-1.dist-info/RECORD", "")


def test_it_installs_from_the_folder_of_wheels_and_says_what_that_lacks(run, tmp_path, monkeypatch):
    """A project of one file stands in for ours, whose wheels would take minutes to unpack."""
    (tmp_path / "pyproject.toml").write_text(
        '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
    )
    (tmp_path / "backend.py").write_text(
        "import shutil\n"
        "def build_editable(folder, *_, **__):\n"
        "    shutil.copy('project-1-py3-none-any.whl', folder)\n"
        "    return 'project-1-py3-none-any.whl'\n"
    )
    write_wheel(tmp_path, "project", "Requires-Dist: needed_part\n")
    run.PYTHON = tmp_path / run.PYTHON.relative_to(run.ROOT)
    run.ROOT, run.HOME, run.WHEELS = tmp_path, tmp_path / ".venv", tmp_path / "wheels"
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    run.WHEELS.mkdir()
    write_wheel(run.WHEELS, "other_part")
    with pytest.raises(SystemExit, match="The folder wheels lacks a package"):
        run.install("")

    write_wheel(run.WHEELS, "needed_part")
    run.install("")
    assert subprocess.call([run.PYTHON, "-c", "import needed_part"]) == 0
