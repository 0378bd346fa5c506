"""Conventional and fuzzy Layer of Protection Analysis.

The names listed here are the public API. Submodules are internal.
"""

from .errors import LopaError, StudyError
from .evaluation import OutcomeResult, Results, evaluate
from .files.loading import load
from .model import Alternative, Cause, Criterion, Factor, Layer, Outcome, Scenario, Study
from .notation import parse
from .values import Value

__all__ = [
    "Alternative",
    "Cause",
    "Criterion",
    "Factor",
    "Layer",
    "LopaError",
    "Outcome",
    "OutcomeResult",
    "Results",
    "Scenario",
    "Study",
    "StudyError",
    "Value",
    "evaluate",
    "load",
    "parse",
]
