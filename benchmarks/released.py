"""The release d04b464, to measure beside this version. ``LOPA_RELEASED`` names a folder that holds it."""

import os
import shutil
from pathlib import Path

_PACKAGES = {"lopa_core": "lopa_core", "lopa_dashboard": "dashboard", "lopa_studies": "studies"}


def released() -> Path | None:
    return Path(folder) if (folder := os.environ.get("LOPA_RELEASED")) else None


def copy_packages(checkout: Path, folder: str) -> None:
    """Make a Python that starts in this folder run that checkout: it looks in its working folder first."""
    for package, source in _PACKAGES.items():
        shutil.copytree(checkout / source, Path(folder, package), copy_function=shutil.copyfile)
        for each in Path(folder, package).glob("**/"):
            each.chmod(0o755)
