"""The study as param objects."""

from .basis import Basis, Counted, Running, Task
from .criterion import Criterion
from .decisions import Alternative, Decision
from .item import Item, Named
from .layer import Layer, Part, Parts
from .scenario import Cause, Factor, Outcome, Scenario
from .study import Study

__all__ = [
    "Alternative",
    "Basis",
    "Cause",
    "Counted",
    "Criterion",
    "Decision",
    "Factor",
    "Item",
    "Layer",
    "Named",
    "Outcome",
    "Part",
    "Parts",
    "Running",
    "Scenario",
    "Study",
    "Task",
]
