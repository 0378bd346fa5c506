"""Across a study: which layers carry the most risk, and what happens with one out of service."""

from dataclasses import dataclass

import numpy as np

from .. import wording
from ..evaluation import OutcomeResult, Results, evaluate
from ..formulas.judgement import at_most
from ..methods.chains import Chains
from ..model import Study
from ..wording import outcome_names, percent
from .progress import Meter, Progress


@dataclass(frozen=True)
class Outage:
    """One outcome while a layer is out of service."""

    result: OutcomeResult
    """With the layer in service."""
    frequency: float
    turns_intolerable: bool


@dataclass(frozen=True)
class LayerImportance:
    layer: str
    name: str
    risk: float
    """The rise in frequency without the layer, over each outcome's tolerable frequency, summed."""
    share: float
    """Of the `risk` of all layers."""
    outages: tuple[Outage, ...]
    unjudged: tuple[OutcomeResult, ...]
    """Incomplete outcomes that use the layer. They are not in `risk`."""
    summary: str

    @property
    def turn_intolerable(self) -> tuple[OutcomeResult, ...]:
        return tuple(outage.result for outage in self.outages if outage.turns_intolerable)


@dataclass(frozen=True)
class Importance:
    layers: tuple[LayerImportance, ...]
    """The credited layers that are in use, the most important first."""
    summary: str


def layer_importance(study: Study | Results, *, progress: Progress | None = None) -> Importance:
    """Take each credited layer out in turn, at point values, to see which hold back the most risk.

    ``risk = Σ (frequency without the layer − frequency with it) / tolerable frequency``, over the outcomes
    that use the layer. This measure is our own.

    Parameters
    ----------
    study : Study or Results
        In a thread, pass results or a `snapshot`.
    progress : callable, optional
        As for `cheapest_set`.

    Returns
    -------
    Importance
        Each layer's risk, its share, and the outcomes that turn intolerable without it.

    Examples
    --------
    Without its trip, S1 would be 3,162 times its line. No other layer holds back as much:

    >>> from lopa_core import load
    >>> layer_importance(load("heater")).layers[0].layer
    'FZAL-137'
    """
    meter, results = Meter(progress), evaluate(study) if isinstance(study, Study) else study
    chains, outcomes, inputs = Chains(results), list(results), results.network.inputs
    found = []
    for done, (number, uses) in enumerate(chains.through.items()):
        meter.report(done / len(chains.through))
        if not inputs[number].credited:
            continue
        through = [chain for _, chain in uses]
        rises = chains.edited([(chain, {number: None}) for chain in through]) - chains.frequency[through]
        users, which = np.unique(chains.outcome[through], return_inverse=True)
        risk, outages, unjudged = 0.0, [], []
        for index, rise in zip(users.tolist(), np.bincount(which, rises).tolist(), strict=True):
            result = outcomes[index]
            if result.frequency is None or result.tolerable is None:
                unjudged.append(result)
                continue
            risk += rise / result.tolerable
            turns = result.band != "intolerable" and not at_most(result.frequency + rise, result.tolerable)
            outages.append(Outage(result, result.frequency + rise, turns))
        found.append((risk, inputs[number], tuple(outages), tuple(unjudged)))
    total = sum(risk for risk, *_ in found) or 1.0
    layers = tuple(
        LayerImportance(entry.place[-1], entry.name, risk, risk / total, out, unjudged, _words(out, unjudged))
        for risk, entry, out, unjudged in sorted(found, key=lambda each: -each[0])
    )
    meter.report(1)
    if not layers or not layers[0].risk:
        return Importance(layers, "No credited layer lowers an outcome that can be judged.")
    critical = wording.count(sum(bool(layer.turn_intolerable) for layer in layers), "layer")
    return Importance(
        layers,
        f"{layers[0].name} carries the most risk: {percent(layers[0].share)} of what all layers hold back. "
        f"For {critical} of {len(layers):,}, an outage turns an outcome intolerable.",
    )


def _words(outages: tuple[Outage, ...], unjudged: tuple[OutcomeResult, ...]) -> str:
    groups = {
        "Intolerable without it": [outage.result for outage in outages if outage.turns_intolerable],
        "Intolerable even with it": [o.result for o in outages if o.result.band == "intolerable"],
        "Incomplete, so not counted": list(unjudged),
    }
    sentences = [f"{heading}: {outcome_names(group)}." for heading, group in groups.items() if group]
    return " ".join(sentences) or "Every outcome that uses it stays tolerable without it."
