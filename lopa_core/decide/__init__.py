"""What to do about a gap: SIL targets, alternatives, what matters, the cheapest set and ALARP.

The names listed here are public. Submodules are internal.
"""

from .alarp import cost_benefit, record_decision
from .alternatives import keep_as_alternative, snapshot, start_what_if
from .cheapest import cheapest_set
from .comparison import compare
from .confidence import price_of_confidence
from .doubt import ErrorFactors, Margins, widen
from .importance import layer_importance
from .progress import Cancelled
from .ranking import rank
from .sampling import monte_carlo
from .sensitivity import dominant_cause, tornado, worth_pinning_down
from .sil import sil_targets
from .targets import propose_layer, try_target, what_would_it_take

__all__ = [
    "Cancelled",
    "ErrorFactors",
    "Margins",
    "cheapest_set",
    "compare",
    "cost_benefit",
    "dominant_cause",
    "keep_as_alternative",
    "layer_importance",
    "monte_carlo",
    "price_of_confidence",
    "propose_layer",
    "rank",
    "record_decision",
    "sil_targets",
    "snapshot",
    "start_what_if",
    "tornado",
    "try_target",
    "what_would_it_take",
    "widen",
    "worth_pinning_down",
]
