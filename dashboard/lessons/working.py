"""A task's calculation as a student makes it by hand: one number for each factor of each cause."""

import math
from typing import Any, NamedTuple

import numpy as np

from lopa_core import Finding, Study
from lopa_core.checks import check
from lopa_core.evaluation import Step
from lopa_core.formulas import judgement
from lopa_core.formulas.frequency import final_rate

from .measures import Subject

BY_HAND = (
    "frequency",
    "band",
    "required_rrf",
    "required_pfd",
    "required_sil",
    "cut_lower",
    "cut_upper",
    "mrrf_exact",
)
"""The measures that follow from one product for each cause."""
_DEPENDENCE = ("shared-equipment", "bpcs-count", "alarm-count")


class Term(NamedTuple):
    """One factor. A layer without credit has a term too, which is not ``counted``."""

    step: Step
    number: float
    counted: bool
    cap: float | None
    """Twice the test frequency, per year, where the high-demand rule can apply."""


Chain = list[Term]
"""The terms of one cause, from its frequency on."""


def level_of(find: str, subject: Subject) -> float | None:
    """The α of the cut that a measure is taken from, or None for point values."""
    if find == "mrrf_exact":
        return 1 - subject.result.confidence
    return subject.alpha if find in ("cut_lower", "cut_upper") else None


def chains_of(find: str, subject: Subject) -> list[Chain]:
    """Each cause's terms: point values, or the ends of the cut that the measure needs."""
    alpha = level_of(find, subject)

    def term(step: Step) -> Term:
        assert step.value is not None
        end = 0 if find == "cut_lower" else 1
        number = step.value.point if alpha is None else step.value.cut(alpha)[end]
        return Term(step, number, step.credited, None if math.isinf(step.plain_cap) else step.plain_cap)

    return [[term(step) for step in cause.steps if step.value is not None] for cause in subject.result.causes]


def rate_of(chain: Chain) -> float:
    """The product of the counted terms, per year, under the high-demand rule."""
    terms = [term for term in chain if term.counted]
    return float(final_rate(np.array([term.number for term in terms]), [term.cap for term in terms]))


def measure_from(find: str, frequency: float, subject: Subject) -> Any:
    """What one of the measures `BY_HAND` comes to, if the chains add up to this frequency per year."""
    if find in ("frequency", "cut_lower", "cut_upper"):
        return frequency
    tolerable, acceptable = subject.result.tolerable, subject.result.acceptable
    if tolerable is None:
        return None
    if find == "band":
        return str(judgement.band(frequency, tolerable, acceptable or np.nan))
    rrf = float(judgement.required_rrf(frequency, tolerable))
    if find == "required_sil":
        return str(judgement.required_sil(rrf))
    return 1 / rrf if find == "required_pfd" else rrf


def dependences(study: Study, scenario: str) -> list[Finding]:
    """A scenario's open warnings that credited layers are not independent."""
    return [
        finding
        for finding in check(study)
        if finding.is_open_warning
        and finding.code in _DEPENDENCE
        and finding.concerns(("scenarios", scenario))
    ]


def dependence_of(subject: Subject, layer: str) -> Finding | None:
    """Why a layer is not independent in the subject's scenario, or would not be if it had credit."""
    study = subject.study.copy()
    study.layers[layer].status = "credited"
    return next((each for each in dependences(study, subject.result.scenario) if layer in each.layers), None)
