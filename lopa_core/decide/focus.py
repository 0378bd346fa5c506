"""One outcome with just its own inputs, for questions that move them one at a time."""

from dataclasses import dataclass, replace

import numpy as np

from .. import wording
from ..errors import LopaError, Place, suggest
from ..evaluation import OutcomeResult, Results, evaluate
from ..evaluation.network import InputKind, Wiring
from ..formulas import Floats
from ..model import Study
from ..values import Value
from ..wording import outcome_name


@dataclass(frozen=True)
class Lever:
    """A number that the outcome depends on. A layer is one lever, however many causes use it."""

    kind: InputKind
    place: Place
    """The item that holds the number, as `Study.find` takes it."""
    key: str
    name: str
    """Unique within the outcome."""
    value: Value

    @property
    def ceiling(self) -> float:
        return np.inf if self.kind == "initiating" else 1.0


class Focus:
    """One outcome, with its inputs as `levers`. Rows of `corners` are those, and a last row of ones."""

    def __init__(self, source: Study | Results, scenario: str, outcome: str | None, *, judged: bool) -> None:
        results = evaluate(source, scenario) if isinstance(source, Study) else source
        self.result = result = pick_outcome(results, scenario, outcome)
        if result.frequency is None or (judged and result.tolerable is None):
            raise LopaError(f"{outcome_name(result)}: {wording.need(result)}.")
        network = results.network
        index = [(head.scenario, head.outcome) for head in network.heads].index((scenario, result.outcome))
        whole, chains = network.wiring.take(np.array([index])), network.chains_of(index)
        cause_of = {n: chain.name for chain in chains for n in chain.inputs if network.inputs[n].credited}
        levers: list[Lever] = []
        for number, cause in cause_of.items():
            kind, place, key, name, value, *_ = network.inputs[number]
            assert value is not None
            if kind != "initiating" and "causes" in place[2:3] and len(chains) > 1:
                name = f"{name} ({cause})"
            levers.append(Lever(kind, place, key, name, value))
        self.levers = _told_apart(levers)
        rows = [*cause_of, len(whole.corners) - 1]
        renumbered = np.full(len(whole.corners), len(levers))
        renumbered[rows] = np.arange(len(rows))
        self.wiring = Wiring(whole.corners[rows], whole.caps[rows], renumbered[whole.links], whole.counts)
        self.corners = self.wiring.corners

    def frequency(self, values: Floats) -> Floats:
        """The frequency for each column of ``values``."""
        frequencies: Floats = self.wiring.frequency(values)[0]
        return frequencies

    def each_moved(self, values: Floats, moved: Floats) -> Floats:
        """The frequency with each lever in turn at its ``moved`` value, and the others at ``values``."""
        trials = np.repeat(values[:, None], len(self.levers), axis=1)
        np.fill_diagonal(trials, moved)
        return self.frequency(trials)

    def pinned(self, lever: int) -> Wiring:
        """The wiring with one lever known to be at its point value."""
        corners = self.corners.copy()
        corners[lever] = self.levers[lever].value.point
        return replace(self.wiring, corners=corners)


def pick_outcome(results: Results, scenario: str, outcome: str | None) -> OutcomeResult:
    """The outcome with these ids, or the scenario's governing one. An unknown id raises `LopaError`."""
    if not (outcomes := {result.outcome: result for result in results.of(scenario)}):
        known = dict.fromkeys(head.scenario for head in results.network.heads)
        raise LopaError(f"There is no scenario '{scenario}'. {suggest(scenario, known)}")
    if outcome is None:
        return results.governing(scenario)
    if outcome not in outcomes:
        raise LopaError(f"The scenario '{scenario}' has no outcome '{outcome}'. {suggest(outcome, outcomes)}")
    return outcomes[outcome]


def _told_apart(levers: list[Lever]) -> tuple[Lever, ...]:
    names = [lever.name for lever in levers]
    return tuple(
        replace(lever, name=f"{lever.name} [{names[: n + 1].count(lever.name)}]")
        if names.count(lever.name) > 1
        else lever
        for n, lever in enumerate(levers)
    )
