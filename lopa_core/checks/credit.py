"""The results with only the credit that the checks allow."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..evaluation import Results
from ..evaluation.network import Input, Network
from ..formulas import Floats
from ..values import Value
from .audit import Audit, Doubt

_Floor = tuple[float, float] | None
"""The least for each corner, and the least for the top corner. None takes the input out."""


def limited(audit: Audit, doubts: Iterable[Doubt]) -> Results:
    """The audit's results with these doubts' edits made together. Where two meet, the harsher holds."""
    floors: dict[int, dict[int, _Floor]] = {}
    tolerable = audit.results.network.tolerable.copy()
    for doubt in doubts:
        for outcome, line in doubt.lines:
            tolerable[outcome] = min(tolerable[outcome], line)
        for chain, edits in audit.trials(doubt):
            own = floors.setdefault(chain, {})
            for number, floor in edits.items():
                earlier = own.get(number, (0.0, 0.0))
                if floor is None or earlier is None:
                    own[number] = None
                else:
                    own[number] = max(floor, earlier[0]), max(floor, doubt.top, earlier[1])
    network = audit.results.network
    if not floors and np.array_equal(tolerable, network.tolerable, equal_nan=True):
        return audit.results
    acceptable = np.minimum(network.acceptable, tolerable)
    return Results(replace(_rewired(network, floors), tolerable=tolerable, acceptable=acceptable))


def _rewired(network: Network, floors: dict[int, dict[int, _Floor]]) -> Network:
    """A limited input is a new one, because other causes may keep the credit of the old."""
    wiring, count = network.wiring, len(network.inputs)
    chains, added = list(network.chains), dict[tuple[int, _Floor], int]()
    for chain, edits in floors.items():
        numbers = [
            added.setdefault((number, edits[number]), count + len(added)) if number in edits else number
            for number in chains[chain].inputs
        ]
        chains[chain] = chains[chain]._replace(inputs=tuple(numbers))
    links = np.where(wiring.links == count, count + len(added), wiring.links)  # the padding stays last
    for chain in floors:
        links[: len(chains[chain].inputs), chain] = chains[chain].inputs
    corners = [np.ones(4) if floor is None else _raised(wiring.corners[n], floor) for n, floor in added]
    caps = [np.inf if floor is None else wiring.caps[n] for n, floor in added]
    return replace(
        network,
        inputs=[*network.inputs, *(_limited_input(network.inputs[n], floor) for n, floor in added)],
        chains=chains,
        wiring=replace(
            wiring,
            corners=np.vstack([wiring.corners[:-1], *corners, wiring.corners[-1]]),
            caps=np.array([*wiring.caps[:-1], *caps, wiring.caps[-1]]),
            links=links,
        ),
    )


def _raised(corners: ArrayLike, floor: tuple[float, float]) -> Floats:
    least, top = floor
    return np.maximum(corners, [least, least, least, top])


def _limited_input(entry: Input, floor: _Floor) -> Input:
    if floor is None:
        return entry._replace(credited=False, cap=np.inf)
    if entry.value is None:
        return entry
    a, b, c, d = _raised(entry.value.corners, floor).tolist()
    return entry._replace(value=Value(a, b, c, d))
