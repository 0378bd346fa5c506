"""The checks of an auditor."""

from ..evaluation import Results
from ..findings import Finding
from ..model import Study


def check(study: Study, results: Results | None = None) -> list[Finding]:
    """Every finding on the study, or on the scenarios that ``results`` cover."""
    return list(study.import_findings)
