"""A criterion's details: presets, and a total that is shared among outcomes."""

from lopa_core import Criterion
from lopa_core.methods.criteria import describe_total
from lopa_core.methods.presets import CRITERION_PRESETS

from ...screen.controls import Controls, key_of
from ...screen.fields import labelled
from ...screen.markup import Content, tag
from ...state import State
from ..parts import totals_of
from .details import in_the_whole_study, take_preset, titled


def criterion_details(ui: Controls, state: State, criterion: Criterion) -> Content:
    presets = {preset.label: preset for preset in CRITERION_PRESETS}

    def take(label: str) -> None:
        if not label:
            return
        data = presets[label].to_data()
        keys = ["tolerable", "acceptable", "source"]
        if criterion.shared_by == 1:
            keys.append("shared_by")
        take_preset(state, criterion, {key: data[key] for key in keys})

    lines = (str(criterion.tolerable), str(criterion.acceptable), criterion.source)
    taken = next(
        (label for label, p in presets.items() if (p.tolerable, p.acceptable, p.source) == lines), ""
    )
    options = {"": "Choose…"} | {
        p.label: f"{p.label}: {p.tolerable} and {p.acceptable}" for p in presets.values()
    }
    key = key_of("preset", *criterion.place)

    def total() -> Content:
        every = totals_of(state)
        return [tag("p", describe_total(each)) for each in every if each.result.criterion == criterion.id]

    return [
        titled("Preset", ui.select(key, taken, options, take, f"Presets for {criterion.label}")),
        labelled(ui, criterion, "shared_by"),
        tag("p.hint", "1: each outcome has these lines. A number, or all: they are totals to be shared."),
        labelled(ui, criterion, "source"),
        in_the_whole_study(ui, state, criterion, total),
    ]
