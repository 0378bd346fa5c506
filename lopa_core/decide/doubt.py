"""How much doubt can each pass stand? Single values are given a range, to see which passes survive it."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..checks import Verdicts
from ..editing.what_if import WhatIf
from ..errors import LopaError, Place
from ..evaluation import OutcomeResult, Results, evaluate
from ..evaluation.network import Input, Network, Wiring
from ..formulas import Floats
from ..formulas.judgement import at_most
from ..formulas.possibility import upper_end
from ..gc_pause import gc_paused
from ..model import Item, Parts, Study
from ..values import Value, spell_number
from ..values.notation import Kind, parse

MOST_FACTOR = 1000.0
_HALVINGS = 40
_Field = tuple[Place, str]


@dataclass(frozen=True)
class ErrorFactors:
    """How many times too low or too high a single value could be, for each kind of input.

    Parameters
    ----------
    initiating, enabling, layer, modifier : float
        From 1, which leaves that kind alone, to 1,000. Both numbers of a task are ``initiating``.

    Examples
    --------
    >>> ErrorFactors(initiating=10).layer
    3.0
    """

    initiating: float = 3.0
    enabling: float = 3.0
    layer: float = 3.0
    modifier: float = 3.0

    def __post_init__(self) -> None:
        for kind, factor in asdict(self).items():
            if not 1 <= factor <= MOST_FACTOR:
                raise LopaError(f"{kind}: A factor lies between 1 and 1,000.")

    def of(self, entry: Input) -> float:
        """The factor for one input of a network."""
        is_task = entry.kind == "enabling" and entry.place[-2] != "enabling"
        factor: float = self.initiating if is_task else getattr(self, entry.kind)
        return factor


_USUAL = ErrorFactors()


def widen(study: Study, factors: ErrorFactors = _USUAL) -> int:
    """Give every single value an error factor, as one what-if.

    A value v becomes ``v EF k``, the triangle (v/k, v, kv). A probability stops at 1. No point value moves.
    Criteria, stated ranges, a 0 and a probability of 1 are left alone. A PFD from parts is widened as a
    whole. Calling it again replaces the factors.

    Parameters
    ----------
    study : Study
    factors : ErrorFactors
        3 for every kind, unless given.

    Returns
    -------
    int
        How many values are now widened.

    Examples
    --------
    Three values, each three times as high at worst, take 1e-4 /yr to 27 times that:

    >>> import lopa_core as lopa
    >>> study = lopa.load("cooling")
    >>> widen(study), round(lopa.evaluate(study)[0].highest, 9)
    (3, 0.0027)
    """
    already, baseline, count = widened_fields(study), WhatIf.of(study).baseline, 0
    with gc_paused(), study.batch("what-if"):
        for entry in evaluate(study).network.inputs:
            is_wide = (entry.place, entry.key) in already
            if not (is_wide or _is_single(entry)):
                continue
            item, factor = study.find(entry.place), factors.of(entry)
            single = item.stored(entry.key)
            if is_wide:
                saved = baseline[item, entry.key]
                single = saved if _point(item, saved) == single.point else Value(*[single.point] * 4)
            if factor > 1:
                item.put(entry.key, _with_factor(item, entry.key, single, factor))
                count += 1
            elif is_wide:
                is_whole = isinstance(single, Parts) or single.text or single.opinions
                item.put(entry.key, single if is_whole else replace(single, text=single.spell()))
    return count


def widened_fields(study: Study) -> set[_Field]:
    """The place and key of each single value that the present what-if gives an error factor."""
    return {(item.place, key) for item, key in _widened(study)}


def is_widened(study: Study) -> bool:
    """Whether the present what-if gives any single value an error factor."""
    return any(_widened(study))


def _widened(study: Study) -> Iterator[tuple[Item, str]]:
    for (item, key), saved in WhatIf.of(study).baseline.items():
        now = item.stored(key)
        was_single = isinstance(saved, Parts) or (isinstance(saved, Value) and saved.a == saved.d)
        if was_single and isinstance(now, Value) and " EF " in now.text:
            yield item, key


def _is_single(entry: Input) -> bool:
    value = entry.value
    return value is not None and 0 < value.a == value.d and (entry.kind == "initiating" or value.a < 1)


def _point(item: Any, held: Value | Parts) -> float:
    return held.pfd(item.test_interval.point) if isinstance(held, Parts) else held.point


def _with_factor(item: Item, key: str, single: Value | Parts, factor: float) -> Value:
    """In the user's own spelling, where that can take a factor."""
    field: Any = item.fields()[key]
    kind: Kind = field.kind
    point, suffix = _point(item, single), f" EF {spell_number(factor)}"
    if isinstance(single, Value) and single.text and not single.word:
        with suppress(LopaError):
            wide = parse(single.text + suffix, kind)
            if wide.point == point:
                return wide
    return parse(spell_number(point) + suffix, kind)


def widened(results: Results, factors: ErrorFactors = _USUAL) -> Results:
    """The results that `widen` would give. No study is changed."""
    network = results.network
    corners = network.wiring.corners.copy()
    for number, entry in enumerate(network.inputs):
        if entry.credited and _is_single(entry):
            point, factor = corners[number, 2], factors.of(entry)
            corners[number, 0], corners[number, 3] = point / factor, min(point * factor, _ceiling(entry))
    return Results(replace(network, wiring=replace(network.wiring, corners=corners)))


def _ceiling(entry: Input) -> float:
    return math.inf if entry.kind == "initiating" else 1.0


class Margin(NamedTuple):
    """How much doubt one passing outcome can stand."""

    result: OutcomeResult
    holds: bool
    """Whether it still passes at λ once its single values have their factors."""
    largest: float
    """The largest factor, the same on all of them, at which it passes. Infinite from 1,000 on."""
    pin: list[Input]
    """The input whose range costs it most, and any that cost as much. The most widely used is first."""
    pinned_holds: bool
    """Whether it passes once the first of those is known to be its point value."""


class Margins:
    """How much doubt each pass can stand, the frailest first.

    At confidence λ, a single value v with the factor k counts as ``v + λ(kv − v)``, where kv stops at 1
    for a probability. An outcome holds while its frequency from those values is tolerable. So a product of
    n single values that is m times below its line stands ``k = 1 + (m^(1/n) − 1) / λ``. This measure is ours.

    Only the credit that the checks allow is counted. Stated ranges count as they are. The answer is the
    same before and after `widen`.

    Parameters
    ----------
    study : Study
    factors : ErrorFactors
        A kind with the factor 1 is taken to be exact.
    verdicts : Verdicts, optional
        Of the study as it is now, or of some of its scenarios.

    Examples
    --------
    >>> leak = {"criterion": "fire", "causes": {"seal": {"frequency": 0.1, "layers": ["dike"]}}}
    >>> study = Study(
    ...     criteria={"fire": {"tolerable": 9e-3}}, layers={"dike": {"pfd": 0.01}}, scenarios={"leak": leak}
    ... )
    >>> margin = Margins(study)[0]
    >>> margin.holds, round(margin.largest, 6)
    (True, 5.0)
    """

    def __init__(
        self, study: Study, factors: ErrorFactors = _USUAL, verdicts: Verdicts | None = None
    ) -> None:
        verdicts = Verdicts(study) if verdicts is None else verdicts
        self._results = verdicts.results
        self._network: Network = verdicts.allowed.network
        corners, level = self._network.wiring.corners, 1 - self._network.confidence
        self._claimed, self._factors, self._ceilings = self._doubted_rows(study, factors)
        is_open = ~np.isnan(self._claimed)
        self.count = int(is_open[: len(self._results.network.inputs)].sum())
        """How many single values are doubted."""
        self.waiting = int((self._factors > 1).sum())
        """How many of them `widen` has yet to widen."""
        self._points = corners[:, 2]
        self._exact = np.where(is_open, self._points, upper_end(self._points, corners[:, 3], level))
        top = np.fmax(corners[:, 3], np.minimum(self._claimed * self._factors, self._ceilings))
        self._wide = np.asarray(upper_end(self._points, top, level))
        wiring, lines = self._network.wiring, self._network.tolerable
        passing = np.flatnonzero(at_most(wiring.frequency(self._exact), lines))
        holds = at_most(wiring.frequency(self._wide), lines)[passing]
        largest = self._largest(wiring.take(passing), lines[passing])
        order = np.lexsort((largest, holds))
        self._outcomes, self._holds, self._largest_factors = passing[order], holds[order], largest[order]

    def _doubted_rows(self, study: Study, factors: ErrorFactors) -> tuple[Floats, Floats, Floats]:
        """For each row of the wiring: the single value that is claimed, or NaN; its factor; its ceiling."""
        already, claimed = widened_fields(study), {}
        for entry in self._results.network.inputs:
            field = (entry.place, entry.key)
            if entry.value and field in already:
                claimed[field] = (entry.value.point, 1.0, _ceiling(entry))  # it has its factor
            elif entry.value and _is_single(entry) and factors.of(entry) > 1:
                claimed[field] = (entry.value.point, factors.of(entry), _ceiling(entry))
        exact = (math.nan, 1.0, math.inf)
        rows = [claimed.get((e.place, e.key), exact) if e.credited else exact for e in self._network.inputs]
        values, each_factor, ceilings = np.array([*rows, exact]).T
        return values, each_factor, ceilings

    def _largest(self, wiring: Wiring, lines: Floats) -> Floats:
        """By bisection. Each outcome tries a factor of its own, so each link gets a row of its own."""
        links, level = wiring.links, 1 - self._network.confidence
        rows = links.ravel()
        apart = replace(wiring, caps=wiring.caps[rows], links=np.arange(links.size).reshape(links.shape))
        claimed, ceilings, points, exact = (
            each[links] for each in (self._claimed, self._ceilings, self._points, self._exact)
        )

        def holds(factor: Floats) -> Any:
            top = np.minimum(claimed * np.repeat(factor, wiring.counts), ceilings)
            values = np.fmax(exact, upper_end(points, top, level))
            return at_most(apart.frequency(values.ravel()), lines)

        factor = np.ones(len(lines))
        for halving in range(1, _HALVINGS + 1):
            tried = factor * MOST_FACTOR ** (0.5**halving)
            factor = np.where(holds(tried), tried, factor)
        return np.where(holds(np.full(len(lines), MOST_FACTOR)), np.inf, factor)

    @property
    def lost(self) -> int:
        """How many of the passes do not hold at the factors."""
        return int((~self._holds).sum())

    def __len__(self) -> int:
        return len(self._outcomes)

    def __iter__(self) -> Iterator[Margin]:
        return (self[position] for position in range(len(self)))

    def __getitem__(self, position: int) -> Margin:
        index = int(self._outcomes[position])
        pin, pinned = self._worth_pinning(index)
        return Margin(
            self._results[index],
            bool(self._holds[position]),
            float(self._largest_factors[position]),
            pin,
            bool(at_most(pinned, self._network.tolerable[index])),
        )

    @cached_property
    def _uses(self) -> Any:
        return np.bincount(self._network.wiring.links.ravel())

    def _worth_pinning(self, index: int) -> tuple[list[Input], float]:
        """The inputs that lower the frequency most when held at their point value, and that frequency."""
        wiring = self._network.wiring.take(np.array([index]))
        rows, links = np.unique(wiring.links, return_inverse=True)
        own = replace(wiring, caps=wiring.caps[rows], links=links.reshape(wiring.links.shape))
        trials = np.where(np.eye(len(rows), dtype=bool), self._points[rows, None], self._wide[rows, None])
        pinned, unpinned = own.frequency(trials)[0], own.frequency(self._wide[rows])[0]
        best = rows[at_most(pinned, pinned.min()) & ~at_most(unpinned, pinned)].tolist()
        best.sort(key=lambda row: -self._uses[row])
        return [self._network.inputs[row] for row in best], float(pinned.min())
