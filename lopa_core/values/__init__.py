"""The fuzzy value and its notation."""

from .value import HOURS_PER_YEAR, Shape, Value, spell_number

__all__ = ["HOURS_PER_YEAR", "Shape", "Value", "spell_number"]
