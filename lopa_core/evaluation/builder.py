"""Turning the param model into a `Network`."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain as concatenate

import numpy as np

from ..errors import LopaError, Place, suggest
from ..formulas.frequency import demand_cap
from ..model import Basis, Cause, Factor, Scenario, Study
from ..values import Value
from .network import Chain, Head, Input, InputKind, Network, Wiring

_MISSING = (np.nan,) * 4
_ONE = (1.0,) * 4


def build_network(
    study: Study, scenarios: Iterable[str] | None = None, tolerable: float | None = None
) -> Network:
    """The network of a study, or of some scenarios. ``tolerable`` serves outcomes with no criterion."""
    builder = _Builder(study)
    for key in study.scenarios if scenarios is None else scenarios:
        if key not in study.scenarios:
            raise LopaError(f"There is no scenario '{key}'. {suggest(key, study.scenarios)}")
        builder.add_scenario(study.scenarios[key])
    lines = _lines(study)
    edges = np.array([lines.get(head.criterion, (np.nan, np.nan)) for head in builder.heads]).reshape(-1, 2)
    if tolerable is not None:
        edges[np.isnan(edges[:, 0])] = (tolerable, np.nan)
    return Network(
        builder.inputs,
        builder.chains,
        builder.heads,
        builder.wiring(),
        edges[:, 0],
        edges[:, 1],
        study.confidence,
        study.settings.redesign_rrf,
    )


def shares(study: Study) -> dict[str, int]:
    """The number that each criterion's lines are divided by."""
    stated = {key: criterion.shared_by for key, criterion in study.criteria.items()}
    users: Counter[str] = Counter()
    if "all" in stated.values():
        for scenario in study.scenarios.values():
            users.update(
                [outcome.criterion for outcome in scenario.outcomes.values()] or [scenario.criterion]
            )
    return {key: share if isinstance(share, int) else max(1, users[key]) for key, share in stated.items()}


def _lines(study: Study) -> dict[str, tuple[float, ...]]:
    return {
        key: tuple(
            float(line or np.nan) / share
            for line in (study.criteria[key].tolerable, study.criteria[key].acceptable)
        )
        for key, share in shares(study).items()
    }


class _Builder:
    def __init__(self, study: Study) -> None:
        self._layers = study.layers.entries
        self._criterion_names = {key: criterion.label for key, criterion in study.criteria.items()}
        self._layer_inputs: dict[str, int] = {}
        self._counts: list[int] = []
        self.inputs: list[Input] = []
        self.chains: list[Chain] = []
        self.heads: list[Head] = []

    def add_scenario(self, scenario: Scenario) -> None:
        place = ("scenarios", scenario.id)
        modifiers = self._factors("modifier", scenario.modifiers.entries, (*place, "modifiers"))
        causes = []
        for key, cause in scenario.causes.items():
            at = (*place, "causes", key)
            overrides = self._factors("modifier", cause.modifiers.entries, (*at, "modifiers"), modifiers)
            causes.append((key, cause.label, self._up_to_release(cause, at), modifiers | overrides))
        if not causes:
            causes.append(("", "", [self._add(Input("initiating", place, "causes", "", None))], modifiers))
        for ending in scenario.endings():
            criterion = self._criterion_names.get(ending.criterion, "")
            name = ending.name or (ending.id if scenario.outcomes else criterion) or ending.id
            self.heads.append(Head(scenario.id, scenario.label, ending.id, name, ending.criterion, criterion))
            self._counts.append(len(causes))
            self.chains += [
                Chain(key, label, (*release, *[factors[modifier] for modifier in ending.modifiers]))
                for key, label, release, factors in causes
            ]

    def _add(self, entry: Input) -> int:
        self.inputs.append(entry)
        return len(self.inputs) - 1

    def _up_to_release(self, cause: Cause, place: Place) -> list[int]:
        frequency: Value | Basis | None = cause.frequency
        if isinstance(frequency, Basis):
            first, *more = frequency.factors().items()
            at = (*place, "frequency")
            numbers = [self._add(Input("initiating", at, first[0], cause.label, first[1]))]
            numbers += [
                self._add(Input("enabling", at, k, f"{frequency.fields()[k].label}", v)) for k, v in more
            ]
        else:
            numbers = [self._add(Input("initiating", place, "frequency", cause.label, frequency))]
        numbers += self._factors("enabling", cause.enabling.entries, (*place, "enabling")).values()
        return numbers + [self._layer(key) for key in cause.layers]

    def _factors(
        self, kind: InputKind, factors: dict[str, Factor], place: Place, named: dict[str, int] | None = None
    ) -> dict[str, int]:
        numbers = {}
        for key, factor in factors.items():
            name = factor.name or (self.inputs[named[key]].name if named else key)
            numbers[key] = self._add(Input(kind, (*place, key), "probability", name, factor.probability))
        return numbers

    def _layer(self, key: str) -> int:
        if key not in self._layer_inputs:
            layer = self._layers[key]
            credited, interval = layer.credited, layer.test_interval
            cap = demand_cap(interval.point if interval and credited else None)
            entry = Input("layer", ("layers", key), "pfd", layer.label, layer.pfd_value, credited, cap)
            self._layer_inputs[key] = self._add(entry)
        return self._layer_inputs[key]

    def wiring(self) -> Wiring:
        rows = [(i.value.corners if i.value else _MISSING) if i.credited else _ONE for i in self.inputs]
        lengths = np.array([len(chain.inputs) for chain in self.chains], dtype=np.intp)
        links = np.full((len(lengths), lengths.max(initial=1)), len(rows), dtype=np.intp)
        used = np.arange(links.shape[1]) < lengths[:, None]
        links[used] = list(concatenate.from_iterable(chain.inputs for chain in self.chains))
        return Wiring(
            np.array([*rows, _ONE], dtype=float),
            np.array([*(entry.cap for entry in self.inputs), np.inf]),
            np.ascontiguousarray(links.T),
            np.array(self._counts, dtype=np.intp),
        )
