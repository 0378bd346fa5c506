"""An outcome's verdict in words."""

from ..evaluation import OutcomeResult
from .numbers import at_best, degree, rrf

BAND_NAMES = {
    "intolerable": "Intolerable",
    "incomplete": "Incomplete",
    "alarp": "Tolerable if ALARP",
    "acceptable": "Broadly acceptable",
}
BAND_SIGNS = {"intolerable": "▲", "incomplete": "?", "alarp": "◆", "acceptable": "●"}
DECISION_NAMES = {"maintain": "Maintain the layers", "mitigate": "Reduce the risk", "redesign": "Redesign"}


def need(result: OutcomeResult) -> str:
    """What the point value calls for."""
    if result.band == "incomplete":
        return f"Needs {' and '.join(result.missing)} before it can be judged"
    if result.band == "intolerable":
        return (
            f"Needs {rrf(result.required_rrf)}× more risk reduction: "
            f"{result.required_sil}, PFD ≤ {at_best(result.required_pfd)}"
        )
    if result.band == "alarp":
        return "Meets the tolerable frequency: reduce further where reasonably practicable"
    return "Broadly acceptable: keep the layers as good as they are claimed"


def assurance(result: OutcomeResult) -> str:
    """What the fuzzy value calls for."""
    if result.decision is None:
        return need(result)
    necessity = f"Necessity {degree(result.necessity, result.confidence)}"
    if result.decision == "maintain":
        return f"{necessity} reaches λ = {result.confidence:g}: maintain the layers"
    action = "redesign, as it needs" if result.decision == "redesign" else "needs"
    return (
        f"{necessity} is short of λ = {result.confidence:g}: "
        f"{action} {rrf(result.mrrf_exact)}× more risk reduction"
    )
