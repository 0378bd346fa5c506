"""The study argument that the commands share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from lopa_core import load


def takes_study(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command its STUDY argument, and call it with the study that was read."""

    @click.argument("source", metavar="STUDY")
    @wraps(command)
    def with_study(source: str, **options: Any) -> None:
        command(load(source), **options)

    return with_study
