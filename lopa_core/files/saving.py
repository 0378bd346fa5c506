"""Saving a study, in the format that the file's extension names."""

from os import PathLike
from pathlib import Path

from ..checks import keep_lapsed
from ..errors import LopaError
from ..model import Study
from .atomic import write_atomic, write_beside
from .examples import examples
from .loading import is_study_file, read_bytes
from .study.content import Content, content_for

YAML_SUFFIXES = (".yaml", ".yml")
STUDY_SUFFIXES = (*YAML_SUFFIXES, ".json")


def save(study: Study, path: str | PathLike[str]) -> str:
    """Write a study to a file as it stands, what-ifs included.

    Parameters
    ----------
    study : Study
    path : str or path
        Its ending gives the format: .yaml, .csv or .xlsx. A study file that is already there, in YAML or
        JSON, keeps its comments and layout.

    Returns
    -------
    str
        What the user should be told, which is usually nothing.

    Raises
    ------
    LopaError
        If it cannot be written. The old file is then left whole.

    Examples
    --------
    >>> import tempfile, lopa_core as lopa
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     note = save(Study(layers={"dike": {"pfd": 0.01}}), f"{folder}/tank.yaml")
    ...     lopa.load(f"{folder}/tank.yaml").layers["dike"].pfd.point
    0.01
    """
    keep_lapsed(study)
    path = Path(path)
    suffix = path.suffix.lower()
    if suffix in (".csv", ".xlsx"):
        from . import exporting  # slow to import

        write_atomic(path, exporting.write_csv(study) if suffix == ".csv" else exporting.write_xlsx(study))
        return ""
    former = on_disk(path) if suffix in STUDY_SUFFIXES else None
    if suffix not in YAML_SUFFIXES and (former is None or not is_study_file(former, path.name)):
        raise LopaError(f"{path}: a study is saved as .yaml, .csv or .xlsx. End the name in one of these.")
    content = content_for(study, former, as_json=suffix == ".json")
    return store(path, content, former)


def store(path: Path, content: Content, former: bytes | None, keep_as: str = "") -> str:
    """Write a study file over its ``former`` content, which is kept beside it if anything would be lost."""
    if is_example(path):
        raise LopaError(f"{path.stem} is an example, which stays as it is. Save under a name of your own.")
    if content.data == former:
        return ""
    label = keep_as or ("previous" if content.relaid else "")
    kept = write_beside(path, label, former) if former and label else None
    try:
        write_atomic(path, content.data)
    except LopaError:
        if kept:
            kept.unlink()
        raise
    notes = []
    if content.relaid:
        notes.append(f"{path.name} was written afresh, without its comments and layout.")
    if content.recoded:
        notes.append(f"{path.name} is now in UTF-8, which can hold all of its characters.")
    if kept:
        notes.append(f"The file as it was is kept as {kept.name}.")
    return " ".join(notes)


def on_disk(path: Path) -> bytes | None:
    """A file's present content, or None if there is no such file."""
    try:
        return read_bytes(path) if path.is_file() else None
    except OSError as error:
        raise LopaError(f"{path}: the file cannot be reached ({error.strerror}).") from None


def is_example(path: Path) -> bool:
    return path.resolve() in {example.resolve() for example in examples().values()}
