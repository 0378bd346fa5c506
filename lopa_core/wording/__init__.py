"""Numbers and verdicts in words. The screen, the reports and the command line share them."""

from .kinds import CAUSE_KINDS, FACTOR_KINDS, LAYER_KINDS, suggest_cause_kind, suggest_layer_kind
from .numbers import (
    MISSING,
    at_best,
    count,
    degree,
    directed,
    frequency,
    fuzzy,
    line,
    number,
    once_in,
    outcome_frequency,
    power_of_ten,
    rrf,
)
from .phrases import agreement, listed, money, outcome_name, outcome_names, percent, series, tally
from .sentences import assurance, need
from .verdicts import BAND_NAMES, BAND_SIGNS, DECISION_NAMES, STANDING_NAMES, STANDING_SIGNS, Verdict

__all__ = [
    "BAND_NAMES",
    "BAND_SIGNS",
    "CAUSE_KINDS",
    "DECISION_NAMES",
    "FACTOR_KINDS",
    "LAYER_KINDS",
    "MISSING",
    "STANDING_NAMES",
    "STANDING_SIGNS",
    "Verdict",
    "agreement",
    "assurance",
    "at_best",
    "count",
    "degree",
    "directed",
    "frequency",
    "fuzzy",
    "line",
    "listed",
    "money",
    "need",
    "number",
    "once_in",
    "outcome_frequency",
    "outcome_name",
    "outcome_names",
    "percent",
    "power_of_ten",
    "rrf",
    "series",
    "suggest_cause_kind",
    "suggest_layer_kind",
    "tally",
]
