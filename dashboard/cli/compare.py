"""``lopa compare``: what changed between two revisions, and what it did."""

import json

import click

from lopa_core import load, wording
from lopa_core.decide.revisions import Revisions, compare_revisions
from lopa_core.gc_pause import gc_paused

from ..tables import caveat
from .console import readable, table
from .inputs import mapping_option


@click.command("compare")
@gc_paused()
@click.argument("old")
@click.argument("new")
@mapping_option
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object, with unrounded numbers.")
def command(old: str, new: str, mapping: str | None, as_json: bool) -> None:
    """List what changed from OLD to NEW, and the results that moved. Each is a file or an example's name."""
    studies = [load(source, mapping) for source in (old, new)]
    for source, study in zip((old, new), studies, strict=True):
        if study.import_warnings:
            warnings = wording.count(len(study.import_warnings), "warning")
            click.echo(readable(f"{source}: its import gave {warnings}. 'lopa check' lists them."), err=True)
    found = compare_revisions(*studies)
    click.echo(json.dumps(found.to_record(), allow_nan=False) if as_json else readable(_in_words(found)))


def _in_words(found: Revisions) -> str:
    moves = [
        [each.latest.scenario, each.latest.outcome, _result(each.old), _result(each.new)]
        for each in found.moves
    ]
    changes = [f"{each.where}: {each.old or '(none)'} → {each.new or '(none)'}" for each in found.changes]
    parts = [
        found.summary,
        table([["Scenario", "Outcome", "Old", "New"], *moves]) if moves else "",
        "\n".join(" ".join(line.split()) for line in changes),
    ]
    return "\n\n".join(filter(None, parts))


def _result(verdict: wording.Verdict | None) -> str:
    if verdict is None:
        return "not there"
    remark = f" ({words})" if (words := caveat(verdict)) else ""
    return f"{wording.outcome_frequency(verdict.result)}, {verdict.name}{remark}"
