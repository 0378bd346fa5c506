"""Panel widgets for the parts of a study. Each changes the study and follows it.

The names listed here are public. Importing them also teaches ``pn.Param`` the fields of a study.
"""

from ..notebook import load_extensions
from .item_inputs import CauseInput, CriterionInput, LayerInput, ModifierInput
from .param_pane import register
from .results_table import ResultsTable
from .scenario_inputs import ScenarioInputs
from .value_input import ValueInput

__all__ = [
    "CauseInput",
    "CriterionInput",
    "LayerInput",
    "ModifierInput",
    "ResultsTable",
    "ScenarioInputs",
    "ValueInput",
]

register()
load_extensions()
