"""Whether a stated bypass is too long, or costs an outcome its pass in the year that has it."""

from collections.abc import Iterator

from .. import wording
from ..evaluation import evaluate
from ..findings import Finding
from ..methods.bypass import Bypass, BypassedOutcome, assess
from ..model import Layer
from .audit import Audit


def check(audit: Audit) -> Iterator[Finding]:
    for layer in audit.credited.values():
        if layer.bypass and (users := _users(audit, layer)):
            found = assess(audit.study, layer, evaluate(audit.study, users))
            if faults := _faults(found):
                message = f"'{layer.label}' is bypassed for {layer.bypass}, which the results leave out."
                # The window is the subject, so that accepting one accepts no longer or busier one.
                window = " at ".join(map(str, filter(None, [layer.bypass, layer.bypass_rate])))
                yield Finding(
                    "bypass-risk", layer.place, " ".join([message, *faults]), subject=window, field="bypass"
                )


def _users(audit: Audit, layer: Layer) -> list[str]:
    """The audit's scenarios that list it. A window's own rate is shared among all of the study's."""
    if layer.bypass_rate:
        return audit.study.scenarios_using(layer.id)
    chains = audit.chains
    through = chains.through.get(chains.number.get(layer.place, -1), [])
    return list(dict.fromkeys(chains.causes[chain][0] for _, chain in through))


def _faults(found: Bypass) -> list[str]:
    chance, accepted = found.chance, found.accepted_chance
    faults = []
    if found.too_long:
        faults.append(
            f"The chance of a demand in that time is at least {wording.number(chance, 3, [accepted])}, "
            f"where {wording.number(accepted, 3, [chance])} is accepted."
        )
    if lost := [outcome for outcome in found.outcomes if _loses_its_pass(outcome)]:
        faults.append(lost[0].summary)
        if len(lost) > 1:
            faults.append(f"It costs {wording.count(len(lost) - 1, 'other outcome')} a pass too.")
    return faults


def _loses_its_pass(outcome: BypassedOutcome) -> bool:
    usual = wording.Verdict(outcome.result).standing
    return outcome.standing in ("intolerable", "unsure") and outcome.standing != usual
