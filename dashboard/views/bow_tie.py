"""A scenario's main plot as the user chooses it: the staircase, or the bow-tie whose layers are switches."""

from markupsafe import Markup

from ..charts.bow_tie import bow_tie
from ..charts.chart import Spot
from ..screen.controls import Controls
from ..screen.fields import set_credit
from ..screen.figures import clickable_figure
from ..state import State

_KEY = "scenario/plot"
_PLOTS = {"staircase": "Staircase", "bow-tie": "Bow-tie"}


def shows_bow_tie(ui: Controls) -> bool:
    return ui.kept(_KEY, lambda: "staircase") == "bow-tie"


def plot_choice(ui: Controls) -> Markup:
    chosen = "bow-tie" if shows_bow_tie(ui) else "staircase"
    return ui.choice(_KEY, chosen, _PLOTS, lambda plot: ui.keep(_KEY, plot), "Plot")


def bow_tie_figure(ui: Controls, state: State, key: str) -> Markup:
    """A click on a layer switches its credit as a what-if. One on a cause or an outcome chooses it."""
    chart = bow_tie(state.study, list(state.verdicts(key)), state.saved_results(key))

    def click(spot: Spot) -> None:
        kind, chosen = spot.key[:2]
        if kind == "layer":
            set_credit(state.study.layers[chosen], not spot.pressed)
        else:
            state.param.update({kind: chosen})

    ui.hint = "Click a layer in the bow-tie to switch it off or on, as a what-if."
    return clickable_figure(ui, chart, click)
