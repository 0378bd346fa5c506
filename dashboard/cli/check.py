"""``lopa check``: a gate for scripts, and a list for people."""

from collections import Counter

import click

from lopa_core import wording
from lopa_core.checks import check
from lopa_core.checks.acceptance import home
from lopa_core.evaluation import evaluate
from lopa_core.findings import Finding
from lopa_core.model import Study

from .console import readable
from .inputs import takes_study


@click.command("check")
@click.option("--notes", is_flag=True, help="List the notes too, such as numbers with no source.")
@takes_study
def command(study: Study, notes: bool) -> None:
    """List what an auditor would question.

    Exits 1 on an intolerable or incomplete result or an open warning, 2 on bad input, and otherwise 0.
    """
    results = evaluate(study)
    findings = check(study, results)
    failing = [result for result in results if result.band in ("intolerable", "incomplete")]
    lines = [
        f"{result.band}: {result.scenario} > {result.outcome}: {wording.outcome_frequency(result)}. "
        f"{wording.need(result)}."
        for result in failing
    ]
    if not len(results):
        lines.append("incomplete: the study has no scenarios.")
    lines += [_describe(study, finding) for finding in findings if notes or finding.level == "warning"]
    folded = Counter(finding.code for finding in findings if finding.level == "note")
    if folded and not notes:
        lines += [
            f"{code}: {wording.count(n, 'note')}. Add --notes to list them." for code, n in folded.items()
        ]
    still_open = sum(finding.is_open_warning for finding in findings)
    lines.append(
        f"Intolerable or incomplete: {len(failing):,} of {wording.count(len(results), 'outcome')}. "
        f"Open warnings: {still_open:,}. Accepted: {sum(bool(finding.reason) for finding in findings):,}."
    )
    click.echo(readable("\n".join(lines)))
    if failing or still_open or not len(results):
        click.get_current_context().exit(1)


def _describe(study: Study, finding: Finding) -> str:
    lines = [
        f"{'accepted' if finding.reason else finding.level} {finding.code}: {finding.where}",
        finding.message,
    ]
    if finding.reason:
        lines.append(f"Reason: {finding.reason}")
    elif finding.level == "warning" and finding.subject != finding.message:
        owner, key = home(study, finding)
        lines.append(f'To accept it, give a reason for "{key}" under {" > ".join(owner.place)} > accepted.')
    return "\n    ".join(lines)
