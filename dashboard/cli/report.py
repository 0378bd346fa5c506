"""``lopa report``: a study as an HTML page, a PDF or a PowerPoint deck."""

import sys
from pathlib import Path

import click

from lopa_core import Study
from lopa_core.decide import start_what_if

from ..reports import report
from .console import readable
from .inputs import takes_study

_STEPS = 100


@click.command("report")
@takes_study
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="OUT",
    type=click.Path(path_type=Path),
    help="The file to write: .html, .pdf or .pptx.",
)
@click.option(
    "--alternative",
    "alternatives",
    multiple=True,
    metavar="ID",
    help="Lay it over the study, as a what-if. Repeatable.",
)
@click.option("--brief", is_flag=True, help="Only what a meeting needs: at most 14 slides, or three pages.")
@click.option(
    "--template",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="Build the deck on this .pptx or .potx file.",
)
def command(
    study: Study, output: Path, alternatives: tuple[str, ...], brief: bool, template: Path | None
) -> None:
    """Write a report on STUDY, a file or an example's name."""
    start_what_if(study)
    study.apply(*alternatives)
    with click.progressbar(
        length=_STEPS, show_eta=False, file=sys.stderr, hidden=not sys.stderr.isatty()
    ) as bar:
        warning = report(
            study,
            output,
            brief=brief,
            template=template,
            progress=lambda share: bar.update(int(share * _STEPS) - bar.pos),
        )
    if warning:
        click.echo(readable(warning), err=True)
    click.echo(readable(f"Wrote {output}."))
