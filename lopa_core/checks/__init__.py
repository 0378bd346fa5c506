"""The checks of an auditor. A check never changes a number."""

from ..evaluation import Results, evaluate
from ..findings import Finding
from ..model import Study
from . import causes, criteria, demand, imported, independence, layers, sources
from .acceptance import accept, reopen, with_reason
from .audit import Audit, Doubt
from .effects import with_effects

__all__ = ["accept", "check", "reopen"]

_CHECKS = (imported, independence, layers, causes, demand, criteria, sources)


def check(study: Study, results: Results | None = None) -> list[Finding]:
    """Every finding on the study, or on the scenarios that ``results`` cover, with their layers.

    Open warnings come first, then accepted ones, then notes.
    """
    audit = Audit(study, evaluate(study) if results is None else results)
    found: list[Finding | Doubt] = [entry for module in _CHECKS for entry in module.check(audit)]
    judged = (with_reason(audit, finding) for finding in with_effects(audit, found))
    return sorted(judged, key=lambda finding: (finding.level == "note", bool(finding.reason)))
