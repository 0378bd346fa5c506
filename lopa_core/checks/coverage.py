"""The checks that could not run, because the study does not say enough."""

from typing import NamedTuple

from .. import wording
from .audit import Audit, cause_kind, layer_kind


class Unchecked(NamedTuple):
    """One check that could not run on some of the credited layers and the causes."""

    check: str
    lacks: str
    layers: int
    causes: int

    @property
    def brief(self) -> str:
        return f"{self.check} ({wording.count(self.layers + self.causes, 'item')})"

    @property
    def sentence(self) -> str:
        counts = ((self.layers, "layer"), (self.causes, "cause"))
        items = " and ".join(wording.count(amount, noun) for amount, noun in counts if amount)
        return f"The check of {self.check} could not run on {items} with no {self.lacks}."


def unchecked(audit: Audit) -> list[Unchecked]:
    """Each check that had to pass over a cause, or over a credited layer that is in use."""
    layers = {layer for entry in audit.causes for route in entry.routes for layer in route}
    protected = [entry.cause for entry in audit.causes if any(entry.routes)]
    found = [
        Unchecked(
            "independence",
            "equipment tags",
            sum(not layer.uses for layer in layers),
            sum(not cause.uses for cause in protected),
        ),
        Unchecked(
            "credit by kind",
            "kind, stated or suggested by the name",
            sum(not layer_kind(layer) for layer in layers),
            sum(not cause_kind(entry.cause) for entry in audit.causes),
        ),
        Unchecked(
            "demands between tests",
            "test interval",
            sum(layer.test_interval is None and layer_kind(layer) != "passive" for layer in layers),
            0,
        ),
    ]
    return [each for each in found if each.layers or each.causes]
