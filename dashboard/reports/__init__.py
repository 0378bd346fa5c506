"""Reports to take away, in full or in brief: one HTML file, a PDF or a PowerPoint deck."""

from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from lopa_core import LopaError, Study, load
from lopa_core.decide.progress import Meter, Progress
from lopa_core.files.atomic import write_atomic

from .model import Report

if TYPE_CHECKING:
    from .templates import Template

__all__ = ["Report", "report", "write"]

_WRITERS = {".html": "html", ".htm": "html", ".pdf": "pdf", ".pptx": "pptx"}


def write(
    content: Report,
    suffix: str,
    progress: Progress | None = None,
    *,
    brief: bool = False,
    template: "Template | None" = None,
) -> tuple[bytes, str]:
    """The file, and what the user should be told, which is usually nothing. Only a deck takes a template."""
    meter, folder = Meter(progress), ".brief" if brief else ""
    writer = import_module(f"{folder}.{_WRITERS[suffix]}", __name__)
    options = {"template": template} if suffix == ".pptx" else {}
    written: tuple[bytes, str] = writer.write(content, meter, **options)
    meter.report(1)
    return written


def report(
    study: Study | str | PathLike[str],
    path: str | PathLike[str],
    *,
    brief: bool = False,
    template: str | PathLike[str] | None = None,
    progress: Progress | None = None,
) -> str:
    """Write a report on a study.

    Parameters
    ----------
    study : Study, str or path
        A study, a file or an example's name.
    path : str or path
        The file to write. Its ending chooses the format: .html, .pdf or .pptx.
    brief : bool, default False
        Only what a meeting needs: at most 14 slides, or three pages. What it leaves out, it counts.
    template : str or path, optional
        A .pptx or .potx file to build a deck on.
    progress : callable, optional
        Called with the share that is done, from 0 to 1. It cancels the work by returning False.

    Returns
    -------
    str
        What the user should be told, such as a font that is missing. That is usually nothing.

    Raises
    ------
    LopaError
        For an unknown ending, a template that cannot be used, or a file that cannot be written.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     report("heater", Path(folder, "meeting.html"), brief=True)
    ''
    """
    suffix = Path(path).suffix.lower()
    if suffix not in _WRITERS:
        raise LopaError(f"{path}: a report is written as .html, .pdf or .pptx. End the name in one of these.")
    base = None if template is None else _template_for(Path(path), template)
    content = Report(study if isinstance(study, Study) else load(study))
    data, note = write(content, suffix, progress, brief=brief, template=base)
    write_atomic(path, data)
    return note


def _template_for(deck: Path, path: str | PathLike[str]) -> "Template":
    from .templates import Template  # python-pptx is slow to import, and only a deck needs it

    if deck.suffix.lower() != ".pptx":
        raise LopaError(f"{deck}: only a deck takes a template. End the name in .pptx.")
    template = Template.read(path)
    if deck.exists() and deck.samefile(path):
        raise LopaError(f"{deck}: this is the template itself. Give the deck another name.")
    return template
