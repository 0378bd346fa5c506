"""The study argument that the commands share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from lopa_core import load

mapping_option = click.option(
    "--mapping", metavar="FILE", help="A saved mapping, which says what a worksheet's columns are."
)


def takes_study(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command its STUDY argument and --mapping, and call it with the study that was read."""

    @click.argument("source", metavar="STUDY")
    @mapping_option
    @wraps(command)
    def with_study(source: str, mapping: str | None, **options: Any) -> None:
        command(load(source, mapping), **options)

    return with_study
