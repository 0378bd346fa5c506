"""What reading the study from a worksheet brought to light."""

from collections.abc import Iterator
from dataclasses import replace
from weakref import WeakKeyDictionary

from ..errors import Place
from ..findings import Finding
from ..model import Study
from .audit import Audit

_Index = dict[Place, list[Finding]]
_indexes: WeakKeyDictionary[Study, tuple[tuple[Finding, ...], _Index]] = WeakKeyDictionary()


def check(audit: Audit) -> Iterator[Finding]:
    findings = audit.study.import_findings
    if findings and not audit.is_whole:
        index = _by_item(audit.study)
        findings = tuple(finding for place in audit.items for finding in index.get(place, ()))
    # One item can have several with the same code, and each is accepted on its own.
    return (replace(f, subject=f.subject or f.message, field=f.field or "source") for f in findings)


def _by_item(study: Study) -> _Index:
    """Kept between calls, so that checking one scenario does not read the findings of all."""
    indexed, index = _indexes.get(study, ((), {}))
    if indexed != study.import_findings:
        index = {}
        for finding in study.import_findings:
            index.setdefault(finding.place[:2], []).append(finding)
        _indexes[study] = study.import_findings, index
    return index
