"""Whether a layer claims more than its kind or its parts can bear."""

from collections.abc import Iterator
from typing import NamedTuple

from .. import wording
from ..findings import Finding
from ..formulas.judgement import at_most
from ..formulas.voting import ACCURATE_UP_TO, REDUNDANT
from ..model import Layer, Part, Parts, Study
from .audit import Audit, Doubt


class ClaimLimit(NamedTuple):
    code: str
    what: str
    pfd: float


def claim_limit(study: Study, layer: Layer) -> ClaimLimit | None:
    """The lowest PFD that a layer of this kind may claim, if there is one."""
    if layer.kind == "bpcs":
        return ClaimLimit("bpcs-credit", "a control loop", float(study.settings.bpcs_pfd or 0))
    if layer.kind == "alarm":
        least = float(study.settings.operator_pfd or 0)
        return ClaimLimit("operator-credit", "an alarm with operator response", least)
    return None


def check(audit: Audit) -> Iterator[Finding | Doubt]:
    for layer in audit.credited.values():
        if limit := claim_limit(audit.study, layer):
            yield from _claim(layer, *limit)
        if isinstance(layer.pfd, Parts) and layer.test_interval:
            for part in layer.pfd.parts.values():
                yield from _formula_range(part, layer.test_interval.point)
                yield from _common_cause(part)


def _claim(layer: Layer, code: str, what: str, limit: float) -> Iterator[Doubt]:
    if (pfd := layer.pfd_value) and not at_most(limit, pfd.point):
        least = wording.number(limit, 3, [pfd.point])
        message = (
            f"'{layer.label}' claims a PFD of {wording.number(pfd.point, edges=[limit])}, "
            f"and {what} may claim no less than {least}."
        )
        yield Doubt(Finding(code, layer.place, message, field="pfd"), f"At {least}", {layer.place: limit})


def _formula_range(part: Part, test_interval: float) -> Iterator[Finding]:
    product = float(part.undetected or 0) * test_interval
    if not at_most(product, ACCURATE_UP_TO):
        message = (
            f"λDU × test interval is {wording.number(product, edges=[ACCURATE_UP_TO])} for '{part.label}'. "
            f"Above {ACCURATE_UP_TO} the voting formulas are not accurate."
        )
        yield Finding("formula-range", part.place, message, field="undetected")


def _common_cause(part: Part) -> Iterator[Finding]:
    if part.voting not in REDUNDANT:
        return
    for key, symbol, rate in (("beta", "β", part.undetected), ("beta_detected", "βD", part.detected)):
        if getattr(part, key) is None and rate and rate.point:
            message = (
                f"'{part.label}' is voted {part.voting} with no common-cause {symbol}, so its channels count "
                "as fully independent. Common cause usually dominates a redundant group."
            )
            yield Finding("common-cause", part.place, message, subject=key, field=key)
