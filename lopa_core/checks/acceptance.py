"""Accepting a finding with a written reason, which the study then keeps."""

from dataclasses import replace

from ..errors import LopaError
from ..findings import Finding
from ..model import Named, Study
from ..model.settings import Settings
from .audit import Audit


def accept(study: Study, finding: Finding, reason: str) -> None:
    """Accept this finding and no other. It is an edit of the study, never a what-if."""
    if not reason.strip():
        raise LopaError("Accepting a finding needs a written reason.")
    owner, key = home(study, finding)
    with study.batch("edit"):
        owner.accepted = {**owner.accepted, key: reason.strip()}


def reopen(study: Study, finding: Finding) -> None:
    """Take the reason away. One given for the bare code goes too, or the finding would stay accepted."""
    owner, key = home(study, finding)
    with study.batch("edit"):
        owner.accepted = {k: reason for k, reason in owner.accepted.items() if k not in (key, finding.code)}


def with_reason(audit: Audit, finding: Finding) -> Finding:
    item = audit.items.get(finding.place)
    owner, key = home(audit.study, finding) if item is None else (item, finding.key)
    reasons = owner.accepted
    reason = reasons and (reasons.get(key) or reasons.get(finding.code))
    return replace(finding, reason=str(reason)) if reason else finding


def home(study: Study, finding: Finding) -> tuple[Named | Settings, str]:
    """The item and the key that hold the reason: the nearest item with an id, or else the settings."""
    place = finding.place
    for length in range(len(place), 1, -1):
        try:
            owner = study.find(place[:length])
        except KeyError:
            continue
        if isinstance(owner, Named):
            return owner, _key(finding, length)
    return study.settings, _key(finding, 0)


def _key(finding: Finding, length: int) -> str:
    below = " > ".join(finding.place[length:])
    return f"{finding.key} at {below}" if below else finding.key
