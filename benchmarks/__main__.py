"""``python -m benchmarks [NAME...]``: run each ``bench_NAME.py``, and print its figures."""

import os
import platform
from importlib import import_module
from pathlib import Path

import click

from lopa_dashboard.cli.console import spell_out_what_is_lacking, table

from .figures import Figure

_NAMES = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
_VERDICTS = {True: "met", False: "MISSED", None: ""}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(_NAMES))
def main(names: tuple[str, ...]) -> None:
    """Run the named benchmarks, or all of them. Exits 1 if a target is missed."""
    spell_out_what_is_lacking()
    click.echo(f"Python {platform.python_version()}, {platform.platform()}, {os.cpu_count()} cores")
    missed = False
    for name in names or _NAMES:
        click.echo(f"\n{name}")
        figures: list[Figure] = import_module(f".bench_{name}", __package__).run()
        rows = [[figure.what, figure.measured, figure.target, _VERDICTS[figure.met]] for figure in figures]
        click.echo(table([["What", "Measured", "Target", "Verdict"], *rows]))
        missed |= any(figure.met is not None and not figure.met for figure in figures)
    raise SystemExit(int(missed))


if __name__ == "__main__":
    main()
