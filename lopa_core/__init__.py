"""Conventional and fuzzy Layer of Protection Analysis.

The names listed here are the public API. Submodules are internal.
"""

from . import decide
from .checks import check
from .errors import LopaError, StudyError
from .evaluation import OutcomeResult, Results, evaluate
from .files.loading import load
from .files.saving import save
from .findings import Finding
from .model import Alternative, Cause, Criterion, Factor, Layer, Outcome, Scenario, Study
from .values import Value
from .values.notation import parse

__all__ = [
    "Alternative",
    "Cause",
    "Criterion",
    "Factor",
    "Finding",
    "Layer",
    "LopaError",
    "Outcome",
    "OutcomeResult",
    "Results",
    "Scenario",
    "Study",
    "StudyError",
    "Value",
    "check",
    "decide",
    "evaluate",
    "load",
    "parse",
    "save",
]
