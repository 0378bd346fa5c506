"""The words by which a sheet says that a layer it lists does not count."""

import re
from functools import lru_cache
from typing import NamedTuple

from .vocabulary import ideas, plain

_ANYWHERE = {
    "rejected": r"(?:un|not |non )credited|(?:no|without|zero) credit"
    r"|not (?:be )?(?:claimed|counted|credited)"
    r"|(?:non|not|not an?|not a valid) ipls?|not independent|does not (?:count|qualify)|no longer \w+"
    r"|nicht (?:angerechnet|unabhangig)|non (?:creditee?|retenue?)|no acreditad[oa]|sin credito",
    "proposed": r"propos(?:ed|al|ee|t[oa])|vorgeschlagen\w*|propuest[oa]|voorgesteld\w*"
    r"|(?:to|will|should) be (?:added|installed|fitted|provided|implemented|built|commissioned)"
    r"|not (?:yet )?(?:installed|fitted|in place|implemented|built|commissioned)",
}
_AS_A_LABEL = {
    "rejected": "removed|disabled|bypassed|inhibited|rejected|decommissioned|out of service|ausser betrieb",
    "proposed": r"planned|recommended|recommendations?|future|on order|geplant\w*|prevue?|propose",
}
"""Words that also occur in honest names: "Planned inspection", "Ignition sources removed"."""
_CLAUSES = re.compile(r"[()\[\],;:\n]| [-–—] ")
_LEGEND = re.compile(r"\bif\b|^(?:1|1 0|blank) (?:no|not|for|means)\b")
"""As in "PFD (1 = no credit)"."""


class Uncredited(NamedTuple):
    status: str
    words: str


@lru_cache(maxsize=4096)
def uncredited(text: str) -> Uncredited | None:
    """
    >>> uncredited("Alarm (removed in rev B)"), uncredited("Non-return valve")
    (Uncredited(status='rejected', words='removed'), None)
    """
    clauses = [plain(clause) for clause in _CLAUSES.split(text[:500])]
    clauses = ["" if _LEGEND.search(clause) else clause for clause in clauses]
    for status, anywhere in _ANYWHERE.items():
        for position, clause in enumerate(clauses):
            found = re.search(rf"\b(?:{anywhere})\b", clause) or _label(status, clause, position > 0)
            if found:
                return Uncredited(status, found[0])
    return None


def only_denies_credit(text: str) -> bool:
    """Whether a text names no layer of its own: "not credited", "Proposed safeguards"."""
    found = uncredited(text)
    rest = plain(text).replace(found.words, "").split() if found else []
    return bool(found) and all("layer" in ideas(word) for word in rest)


def _label(status: str, clause: str, is_aside: bool) -> re.Match[str] | None:
    """Such a word counts alone, at the start of an aside, or right beside the word for a device."""
    if not (found := re.search(rf"\b(?:{_AS_A_LABEL[status]})\b", clause)):
        return None
    before = [word for word in clause[: found.start()].split() if word not in ("is", "was", "now")]
    after = clause[found.end() :].split()
    if before:
        return found if not after and (before[-1].isdigit() or _is_device(before[-1])) else None
    if not after or after[0].isdigit() or after[0] in ("new", "additional") or _is_device(" ".join(after)):
        return found
    return found if is_aside and (status == "rejected" or after[0] in ("for", "in", "by")) else None


def _is_device(words: str) -> bool:
    return bool(ideas(re.sub("shutdown|operator|mechanical", "", words)) & {"device", "layer", "sil"})
