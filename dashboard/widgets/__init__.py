"""Panel widgets for the parts of a study. The names listed here are public."""

from .value_input import ValueInput

__all__ = ["ValueInput"]
