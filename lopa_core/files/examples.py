"""The example studies that ship with the package."""

from importlib.resources import files
from pathlib import Path

_FIRST = ("heater", "hexane", "cooling")


def examples() -> dict[str, Path]:
    """The file of each example study, by name."""
    found = {path.stem: path for path in sorted(Path(str(files("lopa_studies"))).glob("*.yaml"))}
    return {name: found[name] for name in _FIRST} | found
