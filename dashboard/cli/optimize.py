"""``lopa optimize``: the cheapest set of alternatives."""

import json
from collections.abc import Iterator

import click

from lopa_core import OutcomeResult, Study, wording
from lopa_core.decide import cheapest_set
from lopa_core.decide.cheapest import CheapestSet
from lopa_core.wording import money

from .console import readable, table
from .inputs import takes_study


@click.command("optimize")
@takes_study
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object, with unrounded numbers.")
def command(study: Study, as_json: bool) -> None:
    """Find the cheapest set of alternatives.

    It is the set that brings every outcome of STUDY, a file or an example's name, to the study's confidence,
    on the credit that the checks allow. After 10 seconds it gives the best set so far.
    """
    best = cheapest_set(study)
    if as_json:
        click.echo(json.dumps(best.to_record(), allow_nan=False))
        for note in best.notes:
            click.echo(readable(note), err=True)
    else:
        passed_over = [each.summary for each in best.passed_over]
        paragraphs = [study.title, best.summary, *_tables(study, best), *passed_over, *best.notes]
        click.echo(readable("\n\n".join(filter(None, paragraphs))))


def _tables(study: Study, best: CheapestSet) -> Iterator[str]:
    currency = study.appraisal.currency
    if chosen := [study.alternatives[key] for key in best.chosen]:
        rows = [
            [alternative.id, alternative.name, money(alternative.cost, currency)] for alternative in chosen
        ]
        yield table([["Alternative", "Name", "Cost"], *rows, ["Total", "", money(best.cost, currency)]])
    if best.remaining:
        yield table([["Scenario", "Outcome", "What remains"], *map(_remaining_row, best.remaining)])


def _remaining_row(result: OutcomeResult) -> list[str]:
    return [result.scenario, result.outcome, wording.assurance(result)]
