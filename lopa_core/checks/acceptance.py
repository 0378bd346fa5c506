"""Accepting a finding with a written reason, which holds for the numbers that it was written for."""

import math
from collections.abc import Iterable
from dataclasses import replace

from .. import wording
from ..errors import LopaError, Place
from ..findings import Finding
from ..formulas.judgement import at_most
from ..model import Named, Study
from ..model.claims import claim_of, join_reason, split_reason
from ..model.settings import Settings
from .audit import Audit


def accept(study: Study, finding: Finding, reason: str) -> None:
    """Accept this finding and no other, for as long as its numbers get no more hopeful than they are now.

    It is an edit of the study, never a what-if.

    Parameters
    ----------
    study : Study
    finding : Finding
        One of the study's present findings.
    reason : str
        Why it can stand. It must not be blank.
    """
    if not reason.strip():
        raise LopaError("Accepting a finding needs a written reason.")
    owner, key = home(study, finding)
    claim = math.prod(_claims(study, finding).values())
    with study.batch("edit"):
        owner.accepted = {**owner.accepted, key: join_reason(reason.strip(), claim)}


def reopen(study: Study, finding: Finding) -> None:
    """Take the reason away. One given for the bare code goes too, or the finding would stay accepted."""
    owner, key = home(study, finding)
    with study.batch("edit"):
        owner.accepted = {k: reason for k, reason in owner.accepted.items() if k not in (key, finding.code)}


def with_reason(audit: Audit, finding: Finding) -> Finding:
    """The finding with its reason, or with its former reason where its numbers have got more hopeful."""
    item = audit.items.get(finding.place)
    owner, key = home(audit.study, finding) if item is None else (item, finding.key)
    if not owner.accepted:
        return finding
    key = key if key in owner.accepted else finding.code
    if key not in owner.accepted:
        return finding
    words, then = split_reason(owner.accepted[key])
    claims = _claims(audit.study, finding)
    if then is None:
        first = audit.study.remembered.setdefault((owner.place, key, words), {})
        then = math.prod(first.setdefault(at, claim) for at, claim in claims.items() if not math.isnan(claim))
    now = math.prod(claims.values())
    is_limit = finding.place[:1] == ("criteria",)  # a limit is more hopeful when it is higher
    if math.isnan(now) or (at_most(now, then) if is_limit else at_most(then, now)):
        return replace(finding, reason=words)
    numbers = f"{wording.number(then, 3, [now])}, not for {wording.number(now, 3, [then])}"
    message = f"{finding.message} It was accepted for {numbers}, with the reason “{words}”."
    return replace(finding, message=message, former=join_reason(words, then))


def write_down(study: Study, findings: Iterable[Finding]) -> None:
    """Add its number to each lapsed reason that names none, so that a saved file does not revive it.

    This follows from the change that made the reason lapse, so it is no step of its own in the history.
    """
    with study.batch("restore"):
        for finding in findings:
            if finding.former:
                owner, key = home(study, finding)
                owner.accepted = {**owner.accepted, key: finding.former}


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


def _claims(study: Study, finding: Finding) -> dict[Place, float]:
    """The numbers that a finding questions: those that it doubts or names, or else its own item's."""
    own = finding.place[:2] if finding.place[:1] == ("layers",) else finding.place
    places = [*finding.doubted, *(("layers", key) for key in finding.layers)] or [own]
    try:
        claims = {place: claim_of(study.find(place)) for place in places}
    except KeyError:  # an import's finding can outlive its item
        return {own: math.nan}
    if finding.code == "task-probability":  # more tasks must not make up for a lower probability
        return {(*place, "probability"): float(study.find(place).probability) for place in places}
    if finding.code == "high-demand":  # there, the same PFD over a longer interval claims more
        for key in finding.layers:
            if interval := study.layers[key].test_interval:
                claims["layers", key, "test_interval"] = 1 / interval.point
    return claims
