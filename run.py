"""Install into .venv on the first run, then start: the dashboard, `test`, `lint`, `lab` or a lopa command.

    python run.py                    the dashboard, on the examples
    python run.py serve my.xlsx      any lopa command
    python run.py test               the tests; further arguments go to pytest
    python run.py lint               ruff and mypy
    python run.py lab                JupyterLab, on the example notebooks

It needs the internet only when there is something to install.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / "Scripts" / "python.exe" if os.name == "nt" else HOME / "bin" / "python"
NEEDS = (3, 11)


def install(extra: str) -> None:
    """Do nothing if this was installed from the same pyproject.toml, in the same place."""
    stamp = HOME / f"installed-{extra or 'dashboard'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing into .venv. This takes a few minutes, once.", flush=True)
    has_pip = (
        PYTHON.exists() and not subprocess.run([PYTHON, "-m", "pip", "-V"], capture_output=True).returncode
    )
    if not has_pip and subprocess.call([sys.executable, "-m", "venv", "--clear", HOME]):
        sys.exit("Python could not make .venv. On Debian or Ubuntu, install the package python3-venv.")
    target = f".[{extra}]" if extra else "."
    if subprocess.call(
        [PYTHON, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-e", target], cwd=ROOT
    ):
        sys.exit("The installation failed: see above. It needs the internet. Run the same command again.")
    stamp.write_text(wanted)


def module(*arguments: str) -> int:
    return subprocess.call([PYTHON, "-m", *arguments], cwd=ROOT)


def main(arguments: list[str]) -> int:
    if sys.version_info < NEEDS:
        sys.exit(f"This needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    task, *more = arguments or [""]
    install({"test": "test", "lint": "test,lint", "lab": "notebook"}.get(task, ""))
    if task == "test":
        return module("pytest", "-n", "logical", "--maxprocesses", "4", "--dist", "loadfile", *more)
    if task == "lint":
        return module("ruff", "check") or module("ruff", "format", "--check") or module("mypy")
    if task == "lab":
        return module("jupyterlab", "studies", *more)
    command = [str(PYTHON), "-m", "lopa_dashboard", *arguments]
    if os.name != "nt":  # so that ending this process ends the server; Windows cannot hand a process over
        os.execv(PYTHON, command)
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
