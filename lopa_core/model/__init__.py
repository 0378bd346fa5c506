"""The study as param objects."""

from .basis import Basis, Counted, Running, Task
from .criterion import Criterion
from .decisions import Alternative, Decision
from .item import Item, Named
from .layer import Layer, Part, Parts
from .matrix import Matrix
from .record import Action, Hazop, Meeting
from .scenario import Cause, Factor, Outcome, Scenario
from .study import Study
from .words import Word

__all__ = [
    "Action",
    "Alternative",
    "Basis",
    "Cause",
    "Counted",
    "Criterion",
    "Decision",
    "Factor",
    "Hazop",
    "Item",
    "Layer",
    "Matrix",
    "Meeting",
    "Named",
    "Outcome",
    "Part",
    "Parts",
    "Running",
    "Scenario",
    "Study",
    "Task",
    "Word",
]
