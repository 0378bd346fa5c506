"""``lopa sil``: the target of each safety function."""

import json
from collections.abc import Iterator

import click

from lopa_core import Study, wording
from lopa_core.decide import sil_targets
from lopa_core.decide.sil_results import Need, SilTarget, SilTargets
from lopa_core.wording import outcome_names, series

from .console import readable, table
from .inputs import takes_study


@click.command("sil")
@takes_study
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object, with unrounded numbers.")
def command(study: Study, as_json: bool) -> None:
    """Find the SIL that each safety function needs.

    It gives the PFD, RRF and SIL for each sif layer of STUDY, a file or an example's name, over all the
    scenarios that the layer protects.
    """
    found = sil_targets(study)
    if as_json:
        click.echo(json.dumps(found.to_record(), allow_nan=False))
        for hint in _hints(study, found):
            click.echo(readable(hint), err=True)
        return
    functions = [_function(each, found.confidence) for each in found.functions]
    note = found.note if functions else ""
    paragraphs = [study.title, found.summary, *functions, note, *_hints(study, found)]
    click.echo(readable("\n\n".join(filter(None, paragraphs))))


def _function(each: SilTarget, confidence: float) -> str:
    def row(name: str, need: Need) -> list[str]:
        numbers = [wording.at_best(need.pfd), wording.rrf(need.rrf)]
        return [name, need.heading, *numbers, outcome_names(need.governing)]

    rows = [row("Worst case", each.worst), row("Summed", each.summed)]
    if (each.worst.pfd, each.summed.pfd) != (each.worst_uncertain.pfd, each.summed_uncertain.pfd):
        level = f"at λ = {confidence:g}"
        rows += [
            row(f"Worst case {level}", each.worst_uncertain),
            row(f"Summed {level}", each.summed_uncertain),
        ]
    now = f"{'Has' if each.credited else 'Proposed with'} PFD {wording.fuzzy(each.pfd)}. " if each.pfd else ""
    name = each.name if each.name == each.layer else f"{each.name} ({each.layer})"
    lines = [f"{name}: {now}{each.status_name}.", table([["", "Needs", "PFD ≤", "RRF", "Set by"], *rows])]
    if each.interval_in_words:
        lines.append(f"Longest test interval: {each.interval_in_words.lower()}.")
    return "\n".join([*lines, *(f"Warning: {warning}" for warning in each.warnings)])


def _hints(study: Study, found: SilTargets) -> Iterator[str]:
    """The way to a target, for gaps and layers that have none yet."""
    if found.uncovered:
        rows = [
            [result.scenario, result.outcome, str(Need(1 / (result.mrrf_exact or 1), (result,)))]
            for result in found.uncovered
        ]
        head = ["Scenario", "Outcome", f"A new function would need, at λ = {found.confidence:g}"]
        yield f"Gaps that no safety function covers:\n{table([head, *rows])}"
    if found.unkinded:
        names = series(f"'{study.layers[key].label}'" for key in found.unkinded)
        yield f"No kind is stated for {names}. Give each that is a trip 'kind: sif', to see its target."
