"""Advice gives no credit for testing less often.

The high-demand rule counts at most two demands in a test interval. A stated PFD that follows its interval
makes up for that. A PFD from parts makes up for only some of it, and one that had no interval for none.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from ..checks.audit import Doubt
from ..evaluation import Results
from ..findings import Effect, Finding
from ..formulas.frequency import demand_cap
from ..formulas.judgement import at_most
from ..model import Layer, Parts, Study

Intervals = Mapping[str, float | None]
"""Test intervals in years, by layer."""


def intervals_before(study: Study, alternatives: Iterable[str]) -> Intervals:
    """The present interval of each layer that these alternatives retest without stating its PFD too."""
    moves = [
        (key, "pfd" in changes)
        for alternative in alternatives
        if alternative in study.alternatives
        for key, changes in study.alternatives[alternative].layers.items()
        if key in study.layers and isinstance(changes, Mapping) and "test_interval" in changes
    ]
    intervals = {key: study.layers[key].test_interval for key, _ in moves if (key, True) not in moves}
    return {key: interval.point if interval else None for key, interval in intervals.items()}


def without_gain(study: Study, results: Results, before: Intervals) -> tuple[Results, list[Doubt]]:
    """The results with no layer holding back more than at its former interval, and where that matters."""
    doubts = []
    for key, interval in before.items():
        layer = study.layers.get(key)
        if layer is None or (least := _least_cap(layer, interval)) is None:
            continue
        network = results.network
        own = np.array([*(entry.place == layer.place for entry in network.inputs), False])
        caps = np.where(own, np.maximum(network.wiring.caps, least), network.wiring.caps)
        held = Results(replace(network, wiring=replace(network.wiring, caps=caps)))
        raised = np.flatnonzero(~at_most(held.solution.highest, results.solution.highest)).tolist()
        effects = tuple(
            Effect(was.scenario, was.outcome, was.frequency, now.frequency, was.tolerable)
            for was, now in ((results[index], held[index]) for index in raised)
            if was.frequency is not None and now.frequency is not None
        )
        message = (
            f"The new test interval of '{layer.label}' lowers a result only through the high-demand rule. "
            "State the PFD that goes with it."
        )
        doubts.append(
            Doubt(Finding("high-demand", layer.place, message, subject="interval", effects=effects), "", {})
        )
        results = held
    return results, doubts


def _least_cap(layer: Layer, before: float | None) -> float | None:
    if layer.test_interval is None or not layer.credited:
        return None
    if before is None:
        return np.inf
    now = layer.test_interval.point
    if now <= before or not isinstance(layer.pfd, Parts):
        return None
    return demand_cap(before) * layer.pfd.pfd(before) / layer.pfd.pfd(now)
