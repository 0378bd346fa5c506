"""Turning the param model into a `Network`."""

from collections.abc import Iterable
from itertools import chain as concatenate

import numpy as np

from .. import limits
from ..errors import LopaError, Place, suggest
from ..model import Basis, Cause, Factor, Item, Layer, Scenario, Study, Task
from ..values import Value
from .network import Chain, Head, Input, InputKind, Network, Wiring
from .shares import shares

_MISSING = (np.nan,) * 4
_ONE = (1.0,) * 4


def layer_input(layer: Layer) -> Input:
    credited = layer.credited
    cap = layer.demand_cap if credited else np.inf
    return Input("layer", ("layers", layer.id), "pfd", layer.label, layer.pfd_value, credited, cap)


def corners_of(entry: Input) -> tuple[float, ...]:
    """An input's row in the wiring."""
    return (entry.value.corners if entry.value else _MISSING) if entry.credited else _ONE


class Builder:
    """The inputs, chains and wiring of some scenarios of a study."""

    def __init__(self, study: Study, scenarios: Iterable[str]) -> None:
        self._study, self._layers, every = study, study.layers.entries, study.scenarios.entries
        self._criterion_names = {key: criterion.label for key, criterion in study.criteria.items()}
        self._layer_inputs: dict[str, int] = {}
        self._counts: list[int] = []
        self._longest = 1
        self._chains: list[Chain] = []
        self._heads: list[Head] = []
        self._shared = study.modifiers.entries
        self.inputs: list[Input] = []
        self.numbers: dict[Item, int] = {}
        """The input of each layer, each factor, and each cause whose frequency is simply stated."""
        for key in dict.fromkeys(scenarios):
            if key not in every:
                raise LopaError(f"There is no scenario '{key}'. {suggest(key, every)}")
            self._add_scenario(key, every[key])
        self.wiring = self._wire()
        rows = {key: row for row, key in enumerate(self._criterion_names)}
        self._criteria = np.array([rows.get(head.criterion, -1) for head in self._heads], dtype=np.intp)

    def network(self, tolerable: float | None = None) -> Network:
        """With the study's present lines and λ. ``tolerable`` serves outcomes that have no line."""
        study = self._study
        lines = [
            (float(criterion.tolerable or np.nan) / share, float(criterion.acceptable or np.nan) / share)
            for criterion, share in zip(study.criteria.values(), shares(study).values(), strict=True)
        ]
        for shared in (self.wiring.corners, self.wiring.caps, self.wiring.links, self.wiring.counts):
            shared.flags.writeable = False  # later results are built on the same arrays
        edges = np.array([*lines, (np.nan, np.nan)])
        if tolerable is not None:
            edges[np.isnan(edges[:, 0])] = (tolerable, np.nan)
        return Network(
            self.inputs,
            self._chains,
            self._heads,
            self.wiring,
            edges[self._criteria, 0],
            edges[self._criteria, 1],
            study.confidence,
            study.settings.redesign_rrf,
        )

    def _add_scenario(self, key: str, scenario: Scenario) -> None:
        place = ("scenarios", key)
        modifiers = self._factors("modifier", scenario.stored("modifiers"), place)
        endings = scenario.endings()
        after_release = len(modifiers) + max(len(ending.layers) for ending in endings)
        causes = []
        for cause_key, cause in scenario.stored("causes").items():
            at, label = (*place, "causes", cause_key), cause.name or cause_key
            overrides = self._factors("modifier", cause.stored("modifiers"), at, scenario.stored("modifiers"))
            release = self._up_to_release(cause, label, at)
            self._longest = max(self._longest, len(release) + after_release)
            causes.append((cause_key, label, release, overrides))
        if not causes:
            self._longest = max(self._longest, 1 + after_release)
            causes.append(("", "", [self._add(Input("initiating", place, "causes", "", None))], {}))
        listed = len(scenario.stored("outcomes"))
        terms = (len(self._chains) + len(causes) * max(1, listed)) * self._longest
        limits.refuse_above(terms, limits.TERMS, f"scenarios > {key}", "terms (outcomes × causes × factors)")
        for ending in endings:
            criterion = self._criterion_names.get(ending.criterion, "")
            harm = "Unnamed harm" if criterion.casefold().rstrip("0123456789 -") == "criterion" else criterion
            name = ending.name or (ending.id if listed else harm) or ending.id
            self._heads.append(Head(key, scenario.name or key, ending.id, name, ending.criterion, criterion))
            self._counts.append(len(causes))
            own = tuple(map(self._layer, ending.layers))
            for cause_key, label, release, overrides in causes:
                after = [overrides.get(modifier, modifiers[modifier]) for modifier in ending.modifiers]
                self._chains.append(Chain(cause_key, label, (*release, *own, *after), own))

    def _add(self, entry: Input, item: Item | None = None) -> int:
        number = len(self.inputs)
        self.inputs.append(entry)
        if item is not None:
            self.numbers[item] = number
        return number

    def _up_to_release(self, cause: Cause, label: str, place: Place) -> list[int]:
        frequency: Value | Basis | None = cause.stored("frequency")
        if isinstance(frequency, Basis):
            first, *more = frequency.factors().items()
            at = (*place, "frequency")
            name = f"Tasks a year ({label})" if isinstance(frequency, Task) else label
            numbers = [self._add(Input("initiating", at, first[0], name, first[1]))]
            numbers += [
                self._add(Input("enabling", at, k, f"{frequency.fields()[k].label}", v)) for k, v in more
            ]
        else:
            numbers = [self._add(Input("initiating", place, "frequency", label, frequency), cause)]
        numbers += self._factors("enabling", cause.stored("enabling"), place).values()
        numbers += map(self._layer, cause.stored("layers"))
        return numbers

    def _layer(self, key: str) -> int:
        if key not in self._layer_inputs:
            self._layer_inputs[key] = self._add(layer_input(self._layers[key]), self._layers[key])
        return self._layer_inputs[key]

    def _shared_modifier(self, key: str) -> int:
        shared = self._shared[key]
        if shared not in self.numbers:
            self._add(
                Input("modifier", shared.place, "probability", shared.label, shared.probability), shared
            )
        return self.numbers[shared]

    def _factors(
        self,
        kind: InputKind,
        factors: dict[str, Factor],
        owner: Place,
        named: dict[str, Factor] | None = None,
    ) -> dict[str, int]:
        numbers = {}
        for key, factor in factors.items():
            if shared := factor.stored("use"):
                numbers[key] = self._shared_modifier(shared)
                continue
            name = factor.name or (named[key].label if named else key)
            place = (*owner, "modifiers" if kind == "modifier" else "enabling", key)
            numbers[key] = self._add(Input(kind, place, "probability", name, factor.probability), factor)
        return numbers

    def _wire(self) -> Wiring:
        rows = [*map(corners_of, self.inputs), _ONE]
        lengths = np.array([len(chain.inputs) for chain in self._chains], dtype=np.intp)
        links = np.full((len(lengths), lengths.max(initial=1)), len(self.inputs), dtype=np.intp)
        used = np.arange(links.shape[1]) < lengths[:, None]
        links[used] = list(concatenate.from_iterable(chain.inputs for chain in self._chains))
        return Wiring(
            np.fromiter(concatenate.from_iterable(rows), float, 4 * len(rows)).reshape(-1, 4),
            np.array([*(entry.cap for entry in self.inputs), np.inf]),
            np.ascontiguousarray(links.T),
            np.array(self._counts, dtype=np.intp),
        )
