"""The ``lopa`` command. Each subcommand is the ``command`` of its own module, imported when it is run."""

from importlib import import_module
from typing import Any

import click

from lopa_core import LopaError

from .console import readable, spell_out_what_is_lacking

_COMMANDS = {
    "serve": "serve",
    "eval": "evaluate",
    "check": "check",
    "compare": "compare",
    "convert": "convert",
    "optimize": "optimize",
    "sil": "sil",
    "report": "report",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f".{_COMMANDS[cmd_name]}", __name__).command
        return command

    def main(self, *args: Any, **options: Any) -> Any:
        spell_out_what_is_lacking()
        return super().main(*args, **options)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except LopaError as error:
            click.echo(readable(str(error)), err=True)
            ctx.exit(2)


@click.group(cls=_Commands, invoke_without_command=True)
@click.version_option(package_name="lopa-dashboard")
@click.pass_context
def main(ctx: click.Context) -> None:
    """Layer of Protection Analysis. With no command, opens the dashboard on the example studies."""
    if ctx.invoked_subcommand is None:
        ctx.invoke(import_module(".serve", __name__).command)
