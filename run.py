"""Install into .venv on the first run, then start: the dashboard, `test`, `lint`, `lab` or a lopa command.

    python run.py                       the dashboard, on the examples
    python run.py serve my.xlsx         any lopa command
    python run.py test                  the tests; further arguments go to pytest
    python run.py lint                  ruff and mypy
    python run.py lab                   JupyterLab, on the example notebooks
    python run.py gather windows 3.13   what a computer without internet needs, into the folder wheels

It needs the internet only when there is something to install, and not then if the folder wheels has it.
"""

from __future__ import annotations  # so that an old Python gets as far as saying that it is too old

import hashlib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / "Scripts" / "python.exe" if os.name == "nt" else HOME / "bin" / "python"
WHEELS = ROOT / "wheels"
NEEDS = (3, 11)
EXTRAS = {"test": "test", "lint": "test,lint", "lab": "notebook"}

# Windows allows a path of 259 characters. The deepest file below .venv takes 162 of them with
# JupyterLab, and 140 without.
LONGEST_FOLDER_WITH_JUPYTER, LONGEST_FOLDER = 97, 119
MOVE = r"Move this folder to a short path, such as C:\lopa, and run the command there."

# For each kind of computer: its name for uv, which works out what it needs, and its wheels' tags for pip.
PLATFORMS = {
    "windows": ("x86_64-pc-windows-msvc", ["win_amd64"]),
    "windows-arm": ("aarch64-pc-windows-msvc", ["win_arm64"]),
    "mac": ("aarch64-apple-darwin", ["macosx_13_0_arm64"]),
    "mac-intel": ("x86_64-apple-darwin", ["macosx_13_0_x86_64"]),
    "linux": (
        "x86_64-manylinux_2_28",
        ["manylinux2014_x86_64", *(f"manylinux_2_{glibc}_x86_64" for glibc in range(17, 29))],
    ),
}

# What pip prints, and the likely cause. The first that matches counts.
CAUSES = {
    r"No space left|Errno 28|not enough space": "The disk is full. Make room for about 1 GB.",
    r"Long Path|WinError 206|[Ff]ile ?name too long": f"This folder's path is too long. {MOVE}",
    r"Permission denied|Access is denied|WinError (5|32)\b": (
        "A file could not be written. Close any dashboard that is running from this folder, "
        "or copy the folder to a place of your own."
    ),
    r"CERTIFICATE_VERIFY_FAILED|SSLError": (
        "The network's certificate is not trusted, as happens behind a company firewall. "
        "Ask IT for pip's settings, or install without internet: see docs/guide/installing.md."
    ),
    r"ProxyError|407 Proxy": (
        "The network's proxy refused the download. "
        "Ask IT for pip's settings, or install without internet: see docs/guide/installing.md."
    ),
    r"NewConnectionError|ConnectTimeout|Read timed out|Connection (reset|aborted|broken)": (
        "The internet could not be reached. Connect, or install offline: see docs/guide/installing.md."
    ),
    r"No matching distribution|Failed (building|to build)|metadata-generation-failed|ResolutionImpossible": (
        "A package is not available for this Python on this kind of computer. "
        "Install a 64-bit Python 3.13, delete the folder .venv, and use that Python."
    ),
}


def likely_cause(output: str, *, offline: bool = False) -> str:
    """Why an installation failed, judged by what pip printed."""
    if offline and "No matching distribution" in output:
        return (
            f"The folder wheels lacks a package for this computer and Python {this_python()}. Gather it "
            "again for them (see docs/guide/installing.md), or delete it to install from the internet."
        )
    causes = (cause for sign, cause in CAUSES.items() if re.search(sign, output))
    return next(causes, "The lines above give the cause.")


def this_python() -> str:
    return f"{sys.version_info.major}.{sys.version_info.minor}"


def paths_are_limited() -> bool:
    """Whether this is Windows, with long paths switched off as they are by default."""
    if sys.platform != "win32":
        return False
    import winreg

    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, r"SYSTEM\CurrentControlSet\Control\FileSystem") as key:
            return not winreg.QueryValueEx(key, "LongPathsEnabled")[0]
    except OSError:
        return True


def refuse_long_path(extra: str) -> None:
    longest = LONGEST_FOLDER_WITH_JUPYTER if extra else LONGEST_FOLDER
    if len(str(ROOT)) > longest and paths_are_limited():
        sys.exit(
            f"This folder's path has {len(str(ROOT))} characters, and Windows can install "
            f"only where it has {longest} at most. {MOVE}"
        )


def pip(*arguments: str | Path, offline: bool = False) -> None:
    """Run pip in .venv, and stop with the likely cause if it fails."""
    command = [PYTHON, "-m", "pip", "-q", "--disable-pip-version-check", *arguments]
    done = subprocess.run(command, cwd=ROOT, stderr=subprocess.PIPE, text=True, errors="replace")
    if done.returncode:
        sys.exit(f"{done.stderr}\nThe installation failed. {likely_cause(done.stderr, offline=offline)}")


def make_environment() -> None:
    if PYTHON.exists() and not subprocess.run([PYTHON, "-m", "pip", "-V"], capture_output=True).returncode:
        return
    if subprocess.call([sys.executable, "-m", "venv", "--clear", HOME]):
        sys.exit(
            "Python could not make the folder .venv here. Check that you may write in this folder. "
            "On Debian or Ubuntu, install the package python3-venv."
        )


def install(extra: str) -> None:
    """Install the project, unless it was installed from the same pyproject.toml in the same place."""
    stamp = HOME / f"installed-{extra or 'dashboard'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    refuse_long_path(extra)
    offline = extra in ("", "notebook") and any(WHEELS.glob("*.whl"))  # the tests' tools are not gathered
    source = "the folder wheels" if offline else "the internet"
    print(f"Installing into .venv from {source}. This takes a few minutes, once.", flush=True)
    make_environment()
    where = ["--no-index", "--find-links", WHEELS.name] if offline else []
    pip("install", "--prefer-binary", *where, "-e", f".[{extra}]" if extra else ".", offline=offline)
    stamp.write_text(wanted)


def gather(arguments: list[str]) -> int:
    """Download the dashboard's and JupyterLab's wheels for another computer."""
    if len(arguments) != 2 or arguments[0] not in PLATFORMS or not re.fullmatch(r"3\.\d\d", arguments[1]):
        sys.exit(
            "Name the other computer's kind and its Python, as in: run.py gather windows 3.13\n"
            f"The kinds are {', '.join(PLATFORMS)}."
        )
    kind, version = arguments
    target, tags = PLATFORMS[kind]
    print(f"Gathering for {kind} and Python {version}. This takes a few minutes.", flush=True)
    make_environment()
    # pip would pick the packages that this computer needs, and miss those that only the other one does.
    pip("install", "uv")
    with tempfile.TemporaryDirectory() as folder:
        builder, needed = Path(folder, "builder.txt"), Path(folder, "needed.txt")
        builder.write_text("setuptools")
        wanted = ["pyproject.toml", str(builder), "--extra", "notebook", "--only-binary", ":all:"]
        computer = ["--python-platform", target, "--python-version", version]
        if module("uv", "pip", "compile", "-q", "--native-tls", *wanted, *computer, "-o", str(needed)):
            sys.exit("Nothing was gathered: see above. If a package has no wheel, use a newer Python there.")
        options = ["--no-deps", "--python-version", version, *(f"--platform={tag}" for tag in tags)]
        pip("download", "--only-binary", ":all:", *options, "-r", needed, "-d", WHEELS)
    print("Done. Copy this folder to the other computer, without .venv, and start run.py there.")
    return 0


def module(*arguments: str) -> int:
    return subprocess.call([PYTHON, "-m", *arguments], cwd=ROOT)


def main(arguments: list[str]) -> int:
    if sys.version_info < NEEDS:
        sys.exit(f"This needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    task, *more = arguments or [""]
    if task == "gather":
        return gather(more)
    install(EXTRAS.get(task, ""))
    if task == "test":
        # In the order of their names, the slow browser tests come first and no core waits at the end.
        spread = ["-n", "logical", "--maxprocesses", "4", "--dist", "loadfile", "--no-loadscope-reorder"]
        return module("pytest", *spread, *more)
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
