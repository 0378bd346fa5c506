"""Numbers and verdicts in words. The screen, the reports and the command line share them."""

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
from .verdicts import BAND_NAMES, BAND_SIGNS, DECISION_NAMES, assurance, need

__all__ = [
    "BAND_NAMES",
    "BAND_SIGNS",
    "DECISION_NAMES",
    "MISSING",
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
    "tally",
]
