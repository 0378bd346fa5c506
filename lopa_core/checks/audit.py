"""What every check is handed, and what it hands back."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .. import wording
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
    chain: int | None = None
    """For a doubt that holds for one outcome of its cause alone: that chain's position."""
    top: float = 0.0
    """The least that the top corner of an edited input may claim."""
    question: str = ""
    """Once the finding's message gives the effect too: the message without it."""


class Entry(NamedTuple):
    """One cause, with each run of credited layers that leads from it to an outcome."""

    place: Place
    cause: Cause
    routes: list[list[Layer]]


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
                [[self.credited[k] for k in route if k in self.credited] for route in scenario.routes(cause)],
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
        if not edits:
            return []
        if doubt.chain is not None:
            return [(doubt.chain, edits)]
        if place[0] == "layers":
            return [(chain, edits) for number in edits for _, chain in chains.through[number]]
        if place[0] == "modifiers":
            users = np.isin(chains.links, list(edits)).any(axis=0)
            return [(chain, edits) for chain in np.flatnonzero(users).tolist()]
        causes = [place[3]] if place[2] == "causes" else self.scenarios[place[1]].causes
        # An outcome's own layer is in doubt only where it meets the others that the finding names.
        named = {chains.number["layers", key] for key in doubt.finding.layers}
        own = (
            (n, chains.network.chains[n].inputs) for cause in causes for n in chains.of_cause[place[1], cause]
        )
        return [
            (n, edits) for n, inputs in own if named.issubset(inputs) and not edits.keys().isdisjoint(inputs)
        ]


def layer_kind(layer: Layer) -> str:
    """The kind that the checks hold a layer to: the stated one, or else what its name or id suggests."""
    return layer.kind or wording.suggest_layer_kind(layer.name) or wording.suggest_layer_kind(layer.id)


def cause_kind(cause: Cause) -> str:
    """As `layer_kind`, for a cause."""
    return cause.kind or wording.suggest_cause_kind(cause.name) or wording.suggest_cause_kind(cause.id)


def by_name(*items: Layer | Cause) -> str:
    """A sentence for a finding that rests on a suggested kind, or else nothing."""
    guessed = [item.label for item in items if not item.kind]
    return (
        f" The kind of {wording.listed(guessed)} is taken from the name: state it if that is wrong."
        if guessed
        else ""
    )


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """A tag or a mode as it is compared: case, spaces, hyphens and underscores make no difference."""
    return re.sub(r"[\s_‐-―-]+", " ", text).strip().casefold()
