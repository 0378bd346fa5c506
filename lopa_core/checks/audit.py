"""What every check is handed, and what it hands back."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ..errors import Place
from ..evaluation import Results
from ..findings import Finding
from ..methods.chains import Chains, Edits
from ..model import Cause, Layer, Named, Study


class Doubt(NamedTuple):
    """A finding on a credit, whose effect is still to be computed."""

    finding: Finding
    lead: str
    """How the sentence on the effect begins, such as "Without the dike"."""
    edits: Mapping[Place, float | None]
    """The least that each input may claim. None takes an input out."""
    lines: tuple[tuple[int, float], ...] = ()
    """For a doubt on a criterion: each outcome's position, with the tolerable frequency that would stand."""


class Entry(NamedTuple):
    """One cause, with its credited layers in order."""

    place: Place
    cause: Cause
    layers: list[Layer]


class Audit:
    """The part of a study that some results cover."""

    def __init__(self, study: Study, results: Results) -> None:
        self.study, self.results, self.chains = study, results, Chains(results)
        every = study.scenarios.entries
        self.scenarios = {head.scenario: every[head.scenario] for head in results.network.heads}
        self.is_whole = len(self.scenarios) == len(every)
        register = study.layers.entries
        used = (entry.place[1] for entry in results.network.inputs if entry.kind == "layer")
        self.layers = register if self.is_whole else {key: register[key] for key in used}
        self.credited = {key: layer for key, layer in self.layers.items() if layer.credited}
        self.causes = [
            Entry(
                ("scenarios", key, "causes", name),
                cause,
                [self.credited[layer] for layer in cause.layers if layer in self.credited],
            )
            for key, scenario in self.scenarios.items()
            for name, cause in scenario.causes.items()
        ]
        self.items: dict[Place, Named] = {
            **{("scenarios", key): scenario for key, scenario in self.scenarios.items()},
            **{("layers", key): layer for key, layer in self.layers.items()},
            **{entry.place: entry.cause for entry in self.causes},
        }

    def trials(self, doubt: Doubt) -> list[tuple[int, Edits]]:
        """Each chain that a doubt touches, with its edits by input number."""
        chains, place = self.chains, doubt.finding.place
        edits = {chains.number[at]: value for at, value in doubt.edits.items() if at in chains.number}
        if place[0] != "scenarios":
            return [(chain, edits) for number in edits for _, chain in chains.through[number]]
        own = chains.of_cause[place[1], place[3]]
        return [
            (chain, edits)
            for chain in own
            if not edits.keys().isdisjoint(chains.network.chains[chain].inputs)
        ]


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """A tag or a mode as it is compared: case, spaces, hyphens and underscores make no difference."""
    return re.sub(r"[\s_‐-―-]+", " ", text).strip().casefold()
