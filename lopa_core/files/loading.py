"""Opening a study from any readable file, or an example by its name."""

from os import PathLike
from pathlib import Path

from .. import limits
from ..errors import LopaError, suggest
from ..model import Study
from .examples import examples
from .study_file import read_study
from .text import decode


def load(source: str | PathLike[str]) -> Study:
    """The study in a file, or the example of that name. Raises `LopaError` with every fault."""
    path = locate(source)
    return read_study(decode(read_bytes(path), str(source)), str(source))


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
