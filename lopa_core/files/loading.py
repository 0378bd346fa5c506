"""Opening a study from any readable file, or an example by its name."""

import re
from os import PathLike
from pathlib import Path, PurePath

from .. import limits
from ..errors import LopaError, StudyError, suggest
from ..model import Study
from .examples import examples
from .importing.mapping import ImportMapping
from .importing.preview import Preview
from .other_files import other_data, refuse_other_binary
from .study.reading import read_study
from .study.yaml_data import read_data
from .text import decode

SUFFIXES = (".yaml", ".yml", ".json", ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".opha")
"""The extensions to offer in a file picker."""

Choices = ImportMapping | str | PathLike[str] | None
"""A mapping, or the path of a saved one."""


def load(source: str | PathLike[str], mapping: Choices = None) -> Study:
    """Open a study from a file, or an example by its name.

    Parameters
    ----------
    source : str or path
        A study file, a worksheet or an Open-PHA study, or the name of an example, such as ``"heater"``.
    mapping : str or path, optional
        A saved mapping, which says what a worksheet's columns are. By default they are detected.

    Returns
    -------
    Study
        What an import had to guess or leave out is among the findings of `check`.

    Raises
    ------
    LopaError
        With every fault and its place.

    Examples
    --------
    >>> list(load("cooling").layers)
    ['interlock', 'relief']
    """
    path = locate(source)
    return read(read_bytes(path), str(source) if path == Path(source) else path.name, mapping)


def read(data: bytes, name: str, mapping: Choices = None) -> Study:
    """As `load`, for the content of a file of this name."""
    found = _read(data, name, load_mapping(mapping))
    if found.study is None:
        raise LopaError("\n".join(found.problems))
    return found.study


def preview(data: bytes, name: str, mapping: Choices = None) -> Preview:
    """What `read` makes of a file, column by column. Bad input gives problems and does not raise."""
    choices = ImportMapping()
    try:
        choices = load_mapping(mapping)
        return _read(data, name, choices)
    except LopaError as error:
        return Preview(problems=tuple(str(error).splitlines()), mapping=choices)


def load_mapping(mapping: Choices) -> ImportMapping:
    if mapping is None or isinstance(mapping, ImportMapping):
        return mapping or ImportMapping()
    return ImportMapping.from_yaml(decode(read_bytes(Path(mapping)), str(mapping)), str(mapping))


def is_study_file(data: bytes, name: str) -> bool:
    """Whether this is our own YAML or JSON, which can be saved over. Anything else is imported."""
    suffix, start = PurePath(name).suffix.lower(), data[:20_000].replace(b"\0", b"")
    if suffix in (".yaml", ".yml"):
        return True
    if suffix == ".json":
        return not re.search(rb'"(Overview|Nodes|Analysis_Mode|Ds_Rev)"\s*:', start)
    return suffix not in SUFFIXES and bool(
        re.search(rb"(?m)(^|\xbf)(format|scenarios|title):|\"format\"", start)
    )


def _read(data: bytes, name: str, mapping: ImportMapping) -> Preview:
    limits.refuse_above(len(data), limits.FILE_BYTES, name, "bytes in a file")
    if is_study_file(data, name):
        return Preview(_read_study_file(data, name), mapping=mapping)
    from .formats import read_foreign  # slow to import, and a study file has no need of it

    return read_foreign(data, name, mapping)


def _read_study_file(data: bytes, name: str) -> Study:
    refuse_other_binary(data, name)
    text = decode(data, name)
    try:
        return read_study(text, name)
    except StudyError as faults:
        language = "JSON" if text.lstrip().startswith(("{", "[")) else "YAML"
        raise other_data(read_data(text, name)[0], name, language) or faults from None


def locate(source: str | PathLike[str]) -> Path:
    """The file that a path or an example's name stands for."""
    path, shipped = Path(source), examples()
    try:
        if path.is_file():
            return path
        is_folder = path.is_dir()
    except OSError as error:
        raise LopaError(f"{source}: the file cannot be read ({error.strerror}).") from None
    if str(source) in shipped:
        return shipped[str(source)]
    if is_folder:
        raise LopaError(f"{source}: this is a folder. Name a file in it.")
    hint = "" if path.suffix else f" Nor is it an example. {suggest(str(source), shipped)}"
    raise LopaError(f"{source}: there is no such file.{hint}")


def read_bytes(path: Path) -> bytes:
    try:
        limits.refuse_above(path.stat().st_size, limits.FILE_BYTES, str(path), "bytes in a file")
        return path.read_bytes()
    except OSError as error:
        raise LopaError(f"{path}: the file cannot be read ({error.strerror}).") from None
