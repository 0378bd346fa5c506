"""The study argument that the commands share."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from lopa_core import LopaError, Study
from lopa_core.files.importing.preview import Preview
from lopa_core.files.loading import locate, preview, read_bytes

mapping_option = click.option(
    "--mapping", metavar="FILE", help="A saved mapping, which says what a worksheet's columns are."
)


def previewed(source: str, mapping: str | None) -> Preview:
    """What a file, or the example of that name, reads as."""
    path = locate(source)
    return preview(read_bytes(path), source if path == Path(source) else path.name, mapping)


def question_text(found: Preview) -> str:
    """The import's open questions, or nothing."""
    if not found.questions:
        return ""
    from .questions import open_questions  # slow to import, and a study file has no need of it

    return open_questions(found)


def opened(source: str, mapping: str | None) -> Study:
    """The study. An import's questions go to standard error, so that the output stays what it is."""
    found = previewed(source, mapping)
    if asked := question_text(found):
        click.echo(asked, err=True)
    if found.study is None:
        raise LopaError("\n".join(found.problems))
    return found.study


def takes_study(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command its STUDY argument and --mapping, and call it with the study that was read."""

    @click.argument("source", metavar="STUDY")
    @mapping_option
    @wraps(command)
    def with_study(source: str, mapping: str | None, **options: Any) -> None:
        command(opened(source, mapping), **options)

    return with_study
