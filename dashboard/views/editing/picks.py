"""Typical values that a new item can start from."""

from dataclasses import dataclass

from lopa_core.methods import presets
from lopa_core.model.fields import Data


@dataclass(frozen=True)
class Pick:
    """One entry of a pick list, with the fields that it gives to the new item."""

    label: str
    shown: str
    """Its value, as the list shows it."""
    data: Data
    per_task: bool = False
    """Whether it is an error probability, which needs the tasks a year to become a frequency."""

    @property
    def name(self) -> str:
        return str(self.data["name"])

    @property
    def kind(self) -> str:
        return str(self.data.get("kind", ""))

    @property
    def source(self) -> str:
        return str(self.data["source"])


CAUSE_PICKS = tuple(
    Pick(each.label, f"{each.value} a task" if each.per_task else each.value, each.to_data(), each.per_task)
    for each in presets.TYPICAL_CAUSES
)
LAYER_PICKS = tuple(Pick(each.label, f"PFD {each.value}", each.to_data()) for each in presets.TYPICAL_LAYERS)
MODIFIER_PICKS = tuple(
    Pick(
        f"{role.capitalize()}: {each.label}",
        each.value,
        {"name": role.capitalize(), "kind": role, "probability": each.value, "source": each.source},
    )
    for role, suggestions in presets.MODIFIER_PRESETS.items()
    for each in suggestions
)
CRITERION_PICKS = tuple(
    Pick(each.label, f"{each.tolerable}/yr, broadly acceptable {each.acceptable}/yr", each.to_data())
    for each in presets.CRITERION_PRESETS
)
