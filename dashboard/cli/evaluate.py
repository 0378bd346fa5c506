"""``lopa eval``: a study's results, as tables or as JSON."""

import json
from collections.abc import Iterator

import click

from lopa_core import LopaError, Study, evaluate, wording
from lopa_core.checks import Verdicts
from lopa_core.findings import Finding
from lopa_core.gc_pause import gc_paused
from lopa_core.wording import Verdict

from ..tables import fuzzy_cells, point_cells
from .console import readable, table
from .inputs import takes_study

_TWO_RRFS = "The minimum RRF is exact. The published formula takes the curve's edge as straight."


@click.command("eval")
@gc_paused()
@takes_study
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object, with unrounded numbers.")
@click.option(
    "--alternative", "alternatives", multiple=True, metavar="ID", help="Lay it over the study. Repeatable."
)
@click.option("--confidence", metavar="LEVEL", help="The necessity to reach: above 0 and at most 1.")
@click.option("--tolerable", metavar="F", help="The tolerable frequency for outcomes that have no criterion.")
def command(
    study: Study, as_json: bool, alternatives: tuple[str, ...], confidence: str | None, tolerable: str | None
) -> None:
    """Print the results of STUDY, a file or an example's name."""
    study.apply(*alternatives)
    if confidence is not None:
        if not confidence.strip():
            raise LopaError("confidence: This needs a value, such as 0.5.")
        study.confidence = confidence
    results = evaluate(study, tolerable=tolerable)
    verdicts = Verdicts(study, results)
    findings = verdicts.findings
    if as_json:
        found = [finding.to_record() for finding in findings]
        output = {"results": results.to_records(), "findings": found, "verdicts": verdicts.to_records()}
        click.echo(json.dumps(output, allow_nan=False))
    else:
        parts = [_heading(study, alternatives, verdicts), *_tables(verdicts), *_findings(findings)]
        click.echo(readable("\n\n".join(filter(None, parts))))


def _heading(study: Study, alternatives: tuple[str, ...], verdicts: Verdicts) -> str:
    laid = ", ".join(study.alternatives[key].label for key in alternatives)
    bands = ", ".join(f"{n:,} {_band(band)}" for band, n in verdicts.counts().items() if n)
    summary = wording.count(len(verdicts), "outcome") + (bands and f": {bands}")
    return "\n".join(
        filter(None, [study.title, laid and f"With: {laid}", summary, verdicts.exceeded_in_words])
    )


def _band(band: str) -> str:
    name = wording.STANDING_NAMES[band]
    return name[0].lower() + name[1:]


def _tables(verdicts: Verdicts) -> Iterator[str]:
    results, every = verdicts.results, list(verdicts)
    if not every:
        return
    heading = ["Scenario", "Outcome", "Frequency /yr", "Tolerable /yr", "Verdict", "RRF", "A further layer"]
    yield "Point values\n" + table([heading, *map(_point_row, every)])
    if fuzzy := [verdict for verdict in every if verdict.result.is_fuzzy and verdict.decision]:
        heading = ["Scenario", "Outcome", "Possibility", "Necessity", "Min. RRF", "By formula", "Decision"]
        title = f"With uncertainty, at confidence {results.network.confidence:g}"
        yield f"{title}\n{table([heading, *map(_fuzzy_row, fuzzy)])}\n{_TWO_RRFS}"
    yield "\n".join(remark for verdict in every for remark in _remarks(verdict))


def _point_row(verdict: Verdict) -> list[str]:
    return [verdict.result.scenario, verdict.result.outcome, *point_cells(verdict)]


def _fuzzy_row(verdict: Verdict) -> list[str]:
    return [verdict.result.scenario, verdict.result.outcome, *fuzzy_cells(verdict)]


def _remarks(verdict: Verdict) -> Iterator[str]:
    """What the tables cannot show."""
    result = verdict.result
    name = f"{result.scenario} > {result.outcome}"
    if not verdict.passes and verdict.standing != "intolerable":
        yield f"{name}: {verdict.words.plain}"
    if result.mrrf_falls_short:
        yield f"{name}: The published minimum RRF is too small under high demand."


def _findings(findings: list[Finding]) -> Iterator[str]:
    shown = [finding for finding in findings if finding.code != "missing-source"]
    if shown:
        yield "Findings\n" + "\n".join(map(_finding, shown))
    if unsourced := len(findings) - len(shown):
        yield f"{wording.count(unsourced, 'note')} on numbers with no source: --json lists each."


def _finding(finding: Finding) -> str:
    state, reason = ("accepted", f" Reason: {finding.reason}") if finding.reason else (finding.level, "")
    return f"{state} {finding.code} at {finding.where}\n    {finding.message}{reason}"
