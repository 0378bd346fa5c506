"""What a bypass of one layer risks."""

import math
import re
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from .. import wording
from ..errors import LopaError, suggest
from ..evaluation import OutcomeResult, Results, evaluate
from ..evaluation.steps import known
from ..formulas import Floats, judgement
from ..formulas.bypass import demand_chance, longest_window
from ..formulas.frequency import final_rate
from ..formulas.possibility import upper_end
from ..model import Basis, Cause, Layer, Study
from ..values import HOURS_PER_YEAR
from ..wording.verdicts import standing
from .chains import Chains
from .demand import Demand, demands_on, running_share


@dataclass(frozen=True)
class BypassedOutcome:
    """One outcome in a year with one bypass."""

    result: OutcomeResult
    """Without the bypass."""
    frequency: float | None
    band: str
    standing: str
    """The band, unless that is a pass which fails at the study's λ or on the credit that the checks allow."""

    @property
    def summary(self) -> str:
        result = self.result
        name = f"'{result.name}' in '{result.scenario_name}'"
        if self.frequency is None:
            return f"{name} is not known while an input is missing."
        lines = (result.tolerable, result.acceptable)
        before = wording.frequency(result.frequency, 3, lines)
        after = wording.frequency(self.frequency, 3, lines)
        change = f"stays at {before}" if before == after else f"goes from {before} to {after}"
        return f"In a year with this bypass, {name} {change}: {wording.STANDING_NAMES[self.standing]}."


@dataclass(frozen=True)
class Bypass:
    """A window without one layer. Rates are per year and lengths in hours. What lacks an input is None."""

    layer: str
    name: str
    demands: tuple[Demand, ...]
    rate: float | None
    """What reaches the layer while the equipment runs, from all causes, or else the window's own rate."""
    hours: float | None
    accepted_chance: float | None
    outcomes: tuple[BypassedOutcome, ...]
    """Every outcome that lists the layer. Empty until the bypass has a length."""
    credited: bool
    usual_rate: float | None = None
    """What the causes send to the layer while the equipment runs."""
    has_own_rate: bool = False
    warning: str = ""
    """Why the causes' rates may not hold in this window, if they may not."""

    @property
    def shortcut(self) -> float | None:
        """Rate × length: the expected number of demands."""
        return None if self.rate is None or self.hours is None else self.rate * self.hours / HOURS_PER_YEAR

    @property
    def chance(self) -> float | None:
        """The chance of at least one demand during the bypass."""
        return None if self.shortcut is None else float(demand_chance(self.shortcut, 1.0))

    @property
    def shortcut_error(self) -> float | None:
        """By what share the shortcut overstates the chance."""
        chance, shortcut = self.chance, self.shortcut
        return shortcut / chance - 1 if chance and shortcut else chance

    @property
    def longest_hours(self) -> float | None:
        """The longest bypass for the accepted chance: infinite where nothing reaches the layer."""
        if self.rate is None or self.accepted_chance is None:
            return None
        return longest_window(self.rate / HOURS_PER_YEAR, self.accepted_chance)

    @property
    def too_long(self) -> bool:
        chance, accepted = self.chance, self.accepted_chance
        return chance is not None and accepted is not None and not judgement.at_most(chance, accepted)

    @property
    def summary(self) -> str:
        """The chance of a demand, beside the shortcut."""
        if not (self.demands or self.has_own_rate):
            return "No cause lists this layer, so nothing demands it."
        if self.rate is None:
            return "The demand rate is not known until every input before this layer is given."
        when = "in this window" if self.has_own_rate else "while the equipment runs"
        demanded = f"Demanded {wording.frequency(self.rate, 3)} {when}."
        if self.hours is None:
            return f"{demanded} Give the length of the bypass."
        percent = 100 * (self.shortcut_error or 0)
        return (
            f"{demanded} The chance of a demand in {wording.number(self.hours, 4)} h is "
            f"{wording.number(self.chance, 3, [self.accepted_chance])}. The shortcut, rate × time, gives "
            f"{wording.number(self.shortcut, 3)}, which is "
            f"{wording.number(percent) if percent >= 0.01 else 'under 0.01'}% more."
        )

    @property
    def limit(self) -> str:
        """The longest bypass, rounded down. Empty where there is no demand rate to limit it."""
        if not self.rate:
            return ""
        if self.accepted_chance is None:
            return "Give the accepted chance of a demand to find the longest bypass."
        within = "within it only at the rate of normal running" if self.warning else "within it"
        verdict = "" if self.hours is None else f" This one is {'too long' if self.too_long else within}."
        return (
            f"For a chance of {wording.number(self.accepted_chance, 3)}, the longest bypass is "
            f"{wording.at_best(self.longest_hours, 3)} h.{verdict}"
        )

    @property
    def assumptions(self) -> list[str]:
        """How the rate was summed, in words, to be shown with it."""
        if self.has_own_rate:
            usual = (
                f", in place of the usual {wording.frequency(self.usual_rate, 3)}" if self.usual_rate else ""
            )
            return [f"The window has a rate of its own{usual}. The causes share it as they do the usual one."]
        repeats = sum(demand.repeat for demand in self.demands)
        said = [f"The rate is the sum over {wording.count(len(self.demands) - repeats, 'cause')}."]
        if repeats:
            said.append(
                f"It leaves out {wording.count(repeats, 'repeat')} of the same cause in other scenarios. "
                "If they are separate events, give them different names."
            )
        if any(demand.running < 1 for demand in self.demands):
            said.append("The whole bypass is taken to fall in operating time and time at risk.")
        if not self.credited:
            said.append("The layer has no credit, so the yearly results are the same without it.")
        return said

    def curve(self, points: int = 61) -> Floats:
        """Rows of hours, chance and shortcut, over whole decades that hold both marked lengths."""
        if not self.rate:
            return np.empty((0, 3))
        marks = [1.0, 1000.0, *filter(None, [self.hours, self.longest_hours])]
        hours = np.logspace(math.floor(math.log10(min(marks))), math.ceil(math.log10(max(marks))), points)
        hourly = self.rate / HOURS_PER_YEAR
        return np.column_stack([hours, demand_chance(hourly, hours), hourly * hours])


def bypass(
    study: Study, layer: str, results: Results | None = None, allowed: Results | None = None
) -> Bypass:
    """Assess the window without a layer that its ``bypass`` and ``bypass_chance`` describe.

    Parameters
    ----------
    study : Study
    layer : str
        The layer's id.
    results : Results, optional
        They save work where they cover every scenario that lists the layer.
    allowed : Results, optional
        What `lopa_core.checks.allowed` makes of such ``results``. Without it, no credit is in doubt.

    Returns
    -------
    Bypass
        The chance of a demand, ``1 − exp(−rate × length)``, and the longest window: see `formulas.bypass`.

    Examples
    --------
    >>> from lopa_core import load
    >>> study = load("cooling")
    >>> study.layers["relief"].bypass = "876 h"
    >>> round(bypass(study, "relief").shortcut, 9)  # 0.1 /yr × 0.1 × 0.1 yr
    0.001
    """
    if layer not in study.layers:
        raise LopaError(f"There is no layer '{layer}'. {suggest(layer, study.layers)}")
    users, item = study.scenarios_using(layer), study.layers[layer]
    if results is None or not {head.scenario for head in results.network.heads}.issuperset(users):
        results, allowed = evaluate(study, users), None
    return assess(study, item, results, allowed)


def assess(study: Study, item: Layer, results: Results, allowed: Results | None = None) -> Bypass:
    """As `bypass`, counting only the demands from the scenarios that the ``results`` cover."""
    demands = demands_on(study, Chains(results), item.id)
    rates = [demand.while_running for demand in demands if not demand.repeat]
    usual = None if None in rates else math.fsum(filter(None, rates))
    return Bypass(
        item.id,
        item.label,
        demands,
        item.bypass_rate.point if item.bypass_rate else usual,
        item.bypass.point * HOURS_PER_YEAR if item.bypass else None,
        item.bypass_chance.point if item.bypass_chance else None,
        _outcomes(results, allowed or results, item, demands, usual),
        item.credited,
        usual,
        item.bypass_rate is not None,
        start_up_warning(study, item),
    )


def start_up_warning(study: Study, layer: Layer) -> str:
    """Words for a start-up window whose demand rate comes from normal running. Empty if it does not."""
    if layer.bypass_during != "start-up" or layer.bypass_rate:
        return ""
    scenarios = (study.scenarios[key] for key in study.scenarios_using(layer.id))
    causes = (
        cause
        for scenario in scenarios
        for cause in scenario.causes.values()
        if any(layer.id in route for route in scenario.routes(cause))
    )
    if all(_is_of_start_up(cause) for cause in causes):
        return ""
    return (
        f"'{layer.label}' is out of service during start-up, but its demand rate comes from normal running. "
        "Demands are often far more frequent in a start-up: give the window a rate of its own."
    )


def _is_of_start_up(cause: Cause) -> bool:
    """Whether its rate is one that holds while the plant starts, and not an average over the year."""
    basis = cause.frequency
    mode = (basis.mode if isinstance(basis, Basis) else "") or cause.mode
    return re.sub(r"\W|_", "", mode.casefold()) == "startup" and running_share(cause) < 1


def _outcomes(
    results: Results, allowed: Results, layer: Layer, demands: tuple[Demand, ...], usual: float | None
) -> tuple[BypassedOutcome, ...]:
    if layer.bypass is None or not demands or (layer.bypass_rate and not usual):
        return ()
    chains = Chains(results)
    places = chains.through[chains.number["layers", layer.id]]
    positions, affected = map(list, zip(*places, strict=True))
    running = {(demand.scenario, demand.cause): demand.running for demand in demands}
    window = layer.bypass.point / np.array([running.get(chains.causes[c], 1.0) for c in affected])
    share = np.minimum(1, window)
    unguarded = window * layer.bypass_rate.point / usual if layer.bypass_rate and usual else share

    def judged(of: Results) -> tuple[Floats, NDArray[np.str_]]:
        frequency = _in_a_year(Chains(of), (positions, affected), share, unguarded)
        return frequency, judgement.band(frequency, of.network.tolerable, of.network.acceptable)

    def needs(of: Results) -> Floats:
        return np.asarray(judgement.required_rrf(judged(_at_confidence(of))[0], of.network.tolerable))

    frequency, bands = judged(results)
    standings = standing(bands, needs(results), judged(allowed)[1], needs(allowed))
    return tuple(
        BypassedOutcome(results[index], known(frequency[index]), str(bands[index]), str(standings[index]))
        for index in np.unique(chains.outcome[affected]).tolist()
    )


def _in_a_year(chains: Chains, at: tuple[list[int], list[int]], share: Floats, unguarded: Floats) -> Floats:
    """Each outcome's frequency, with the layer at these (positions, chains) out for a share of the year."""
    # Later layers see the year's whole rate. Capping it for the window alone would understate the result.
    reaching, values, caps = chains.reaching[at], chains.values.copy(), chains.caps.copy()
    most = chains.raised_caps[at]
    counted = np.divide(most, reaching, out=np.ones_like(reaching), where=reaching > most)
    values[at], caps[at] = (1 - share) * counted * values[at] + unguarded, np.inf
    return chains.summed(final_rate(values, caps))


def _at_confidence(results: Results) -> Results:
    """With each input at the upper end of its cut at α = 1 − λ."""
    network = results.network
    _, _, c, d = network.wiring.corners.T
    corners = np.column_stack([upper_end(c, d, 1 - network.confidence)] * 4)
    return Results(replace(network, wiring=replace(network.wiring, corners=corners)))
