"""``lopa check``: a gate for scripts, and a list for people."""

from collections import Counter

import click

from lopa_core import wording
from lopa_core.checks import Verdicts
from lopa_core.checks.acceptance import home
from lopa_core.findings import Finding
from lopa_core.model import Study
from lopa_core.wording import Verdict

from .console import readable
from .inputs import takes_study


@click.command("check")
@click.option("--notes", is_flag=True, help="List the notes too, such as numbers with no source.")
@takes_study
def command(study: Study, notes: bool) -> None:
    """List what an auditor would question.

    Exits 1 on an open warning or any outcome that is no plain pass, 2 on bad input, and otherwise 0.
    """
    verdicts = Verdicts(study)
    results, findings = verdicts.results, verdicts.findings
    failing = [verdict for verdict in verdicts if not verdict.passes]
    lines = [_failure(verdict) for verdict in failing]
    if not len(results):
        lines.append("incomplete: the study has no scenarios.")
    lines += [_describe(study, finding) for finding in findings if notes or finding.level == "warning"]
    folded = Counter(finding.code for finding in findings if finding.level == "note")
    if folded and not notes:
        lines += [
            f"{code}: {wording.count(n, 'note')}. Add --notes to list them." for code, n in folded.items()
        ]
    lines += [each.sentence for each in verdicts.unchecked]
    still_open = sum(finding.is_open_warning for finding in findings)
    counts = Counter(verdict.standing for verdict in failing)
    plainly = counts.pop("intolerable", 0) + counts.pop("incomplete", 0)
    others = "".join(f"{wording.STANDING_NAMES[key]}: {amount:,}. " for key, amount in counts.items())
    lines.append(
        f"Intolerable or incomplete: {plainly:,} of {wording.count(len(results), 'outcome')}. {others}"
        f"Open warnings: {still_open:,}. Accepted: {sum(bool(finding.reason) for finding in findings):,}."
    )
    click.echo(readable("\n".join(lines)))
    if failing or still_open or not len(results):
        click.get_current_context().exit(1)


def _failure(verdict: Verdict) -> str:
    result, words = verdict.result, verdict.words
    head = (
        f"{verdict.name.lower()}: {result.scenario} > {result.outcome}: {wording.outcome_frequency(result)}."
    )
    return "\n    ".join(filter(None, [head, words.plain, words.doubt, words.remedy, words.terms]))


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
