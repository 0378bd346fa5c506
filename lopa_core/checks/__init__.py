"""The checks of an auditor. A check never changes a number."""

from collections.abc import Iterator
from dataclasses import replace

from ..evaluation import Results, evaluate
from ..findings import Finding
from ..model import Study
from . import causes, demand, independence, layers, sources, totals
from .acceptance import accept, reopen, with_reason
from .audit import Audit, Doubt
from .effects import with_effects

__all__ = ["accept", "check", "reopen"]

_CHECKS = (independence, layers, causes, demand, totals, sources)


def check(study: Study, results: Results | None = None) -> list[Finding]:
    """Every finding on the study, or on the scenarios that ``results`` cover, with their layers.

    Open warnings come first, then accepted ones, then notes.
    """
    audit = Audit(study, evaluate(study) if results is None else results)
    found: list[Finding | Doubt] = [entry for module in _CHECKS for entry in module.check(audit)]
    findings = [*_imported(audit), *with_effects(audit, found)]
    judged = (with_reason(study, finding) for finding in findings)
    return sorted(judged, key=lambda finding: (finding.level == "note", bool(finding.reason)))


def _imported(audit: Audit) -> Iterator[Finding]:
    covered = {("scenarios", key) for key in audit.scenarios} | {("layers", key) for key in audit.layers}
    for finding in audit.study.import_findings:
        if audit.is_whole or finding.place[:2] in covered:
            yield finding if finding.subject else replace(finding, subject=finding.message)
