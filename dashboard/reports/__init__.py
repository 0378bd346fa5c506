"""Reports to take away: one HTML file, a PDF for the record, or a PowerPoint deck."""

from importlib import import_module
from os import PathLike
from pathlib import Path

from lopa_core import LopaError, Study, load
from lopa_core.decide.progress import Meter, Progress
from lopa_core.files.atomic import write_atomic

from .model import Report

__all__ = ["Report", "report", "write"]

_WRITERS = {".html": "html", ".htm": "html", ".pdf": "pdf", ".pptx": "pptx"}


def write(content: Report, suffix: str, progress: Progress | None = None) -> tuple[bytes, str]:
    """The file, and what the user should be told, which is usually nothing."""
    meter = Meter(progress)
    written: tuple[bytes, str] = import_module(f".{_WRITERS[suffix]}", __name__).write(content, meter)
    meter.report(1)
    return written


def report(
    study: Study | str | PathLike[str], path: str | PathLike[str], *, progress: Progress | None = None
) -> str:
    """Write a report on a study, a file or an example, as the .html, .pdf or .pptx file that ``path`` names.

    Returns what the user should be told, such as a font that is missing. That is usually nothing.
    ``progress`` is called with the share that is done, and cancels the work if it returns False.
    """
    suffix = Path(path).suffix.lower()
    if suffix not in _WRITERS:
        raise LopaError(f"{path}: a report is written as .html, .pdf or .pptx. End the name in one of these.")
    data, note = write(Report(study if isinstance(study, Study) else load(study)), suffix, progress)
    write_atomic(path, data)
    return note
