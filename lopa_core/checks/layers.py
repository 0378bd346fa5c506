"""Whether a layer claims more than its kind or its parts can bear."""

from collections.abc import Iterator
from typing import NamedTuple

from .. import wording
from ..findings import Finding
from ..formulas.judgement import at_most
from ..formulas.voting import ACCURATE_UP_TO, REDUNDANT, hidden_time
from ..model import Layer, Part, Parts, Study
from .audit import Audit, Doubt, by_name, layer_kind


class ClaimLimit(NamedTuple):
    code: str
    what: str
    pfd: float


_LIMITS = {
    "bpcs": ("bpcs-credit", "a control loop", "bpcs_pfd"),
    "alarm": ("operator-credit", "an alarm with operator response", "operator_pfd"),
    "sif": ("sif-credit", "a safety instrumented function", "sif_pfd"),
    "relief": ("relief-credit", "a relief device", "relief_pfd"),
    "passive": ("passive-credit", "a passive barrier", "passive_pfd"),
}
_ANY_OTHER = ("layer-credit", "a single layer", "other_pfd")


def claim_limit(study: Study, layer: Layer) -> ClaimLimit:
    """The lowest PFD that a layer may claim, by its stated kind or the one that its name suggests."""
    code, what, setting = _LIMITS.get(layer_kind(layer), _ANY_OTHER)
    return ClaimLimit(code, what, float(study.settings.stored(setting) or 0))


def check(audit: Audit) -> Iterator[Finding | Doubt]:
    for layer in audit.credited.values():
        yield from _claim(layer, *claim_limit(audit.study, layer))
        if isinstance(layer.pfd, Parts) and layer.test_interval:
            for part in layer.pfd.parts.values():
                yield from _formula_range(part, layer.test_interval.point)
                yield from _common_cause(layer, part, float(audit.study.settings.assumed_beta or 0))


def _claim(layer: Layer, code: str, what: str, limit: float) -> Iterator[Doubt]:
    pfd = layer.pfd_value
    if pfd and pfd.point < limit and not at_most(limit, pfd.point):
        least = wording.number(limit, 3, [pfd.point])
        message = (
            f"'{layer.label}' claims a PFD of {wording.number(pfd.point, edges=[limit])}, "
            f"and {what} may claim no less than {least}.{by_name(layer) if layer_kind(layer) else ''}"
        )
        yield Doubt(Finding(code, layer.place, message, field="pfd"), f"At {least}", {layer.place: limit})


def _formula_range(part: Part, test_interval: float) -> Iterator[Finding]:
    numbers = part.reliability()
    hidden = hidden_time(test_interval, numbers.get("coverage", 1.0), numbers.get("mission", 0.0))
    product = float(part.undetected or 0) * hidden
    if not at_most(product, ACCURATE_UP_TO):
        missed = "" if at_most(hidden, test_interval) else ", with the mission time for what the test misses,"
        message = (
            f"λDU × test interval{missed} is {wording.number(product, edges=[ACCURATE_UP_TO])} "
            f"for '{part.label}'. "
            f"Above {ACCURATE_UP_TO} the voting formulas are not accurate."
        )
        yield Finding("formula-range", part.place, message, field="undetected")


def _common_cause(layer: Layer, part: Part, beta: float) -> Iterator[Doubt]:
    if part.voting not in REDUNDANT:
        return
    for key, symbol, rate in (("beta", "β", part.undetected), ("beta_detected", "βD", part.detected)):
        if getattr(part, key) is None and rate and rate.point:
            message = (
                f"'{part.label}' is voted {part.voting} with no common-cause {symbol}, so its channels count "
                "as fully independent. Common cause usually dominates a redundant group."
            )
            finding = Finding("common-cause", part.place, message, subject=key, field=key)
            lead = f"With {wording.number(beta)} for each β that is missing"
            yield Doubt(finding, lead, {layer.place: _pfd_with(layer, beta)})


def _pfd_with(layer: Layer, beta: float) -> float:
    """The layer's PFD with this share of common-cause failures wherever its parts state none.

    With no repair time, a βD takes a little off the formula's result. A doubt must never earn credit.
    """
    assert layer.test_interval is not None
    stated, years = layer.stored("pfd"), layer.test_interval.point
    assumed = {"beta": beta, "beta_detected": beta}
    parts = (Part(**(assumed | part.to_data())) for part in stated.parts.values())
    return min(1.0, max(stated.pfd(years), sum(part.pfd(years) for part in parts)))
