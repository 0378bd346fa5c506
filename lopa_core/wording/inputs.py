"""What the screen and the reports call an input."""

from ..model import Cause, Factor, Item, Named, Scenario

_AXES = {"frequency": "Frequency, /yr", "rate": "Rate while running, /yr", "probability": "Probability"}


def input_name(item: Item) -> str:
    """The name of the item that holds a value, or of the cause whose evidence does."""
    owner = item.parent
    if not isinstance(item, Named):
        assert owner is not None
        return input_name(owner)
    if isinstance(item, Factor) and isinstance(owner, Cause) and item.place[-2] == "modifiers":
        assert isinstance(owner.parent, Scenario)
        return f"{owner.parent.modifiers[item.id].label}, for {owner.label}"
    return item.label


def input_axis(item: Item, key: str) -> str:
    """What a field holds, with its unit."""
    return _AXES.get(key) or str(item.fields()[key].label)
