"""Saving a study, in the format that the file's extension names."""

from os import PathLike
from pathlib import Path

from ..errors import LopaError
from ..model import Study
from .atomic import write_atomic
from .yaml_writer import dump


def save(study: Study, path: str | PathLike[str]) -> str:
    """Write the study as it stands. Returns what the user should be told, which is usually nothing."""
    suffix = Path(path).suffix.lower()
    if suffix in (".csv", ".xlsx"):
        from . import exporting  # slow to import

        write_atomic(path, exporting.write_csv(study) if suffix == ".csv" else exporting.write_xlsx(study))
    elif suffix in (".yaml", ".yml"):
        write_atomic(path, dump(study).encode())
    else:
        raise LopaError(f"{path}: a study is saved as .yaml, .csv or .xlsx. End the name in one of these.")
    return ""
