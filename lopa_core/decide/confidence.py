"""The price of confidence: what each λ asks for, in risk reduction and in money."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from .. import wording
from ..errors import LopaError
from ..evaluation import OutcomeResult, Results
from ..evaluation.results import LEVELS
from ..model import Study
from ..wording import money, outcome_name
from .cheapest import SECONDS, CheapestSet, cheapest_at, search_meter
from .progress import Progress
from .search.problem import Problem


@dataclass(frozen=True)
class Price:
    """What one λ asks for."""

    confidence: float
    results: Results
    """The study without alternatives at this λ, as the checks allow it: ``mrrf_exact`` is a required RRF."""
    worst: OutcomeResult | None
    """The outcome that needs the most, among those that can be judged."""
    cheapest: CheapestSet

    @property
    def required_rrf(self) -> float | None:
        return self.worst.mrrf_exact if self.worst else None

    @property
    def cost(self) -> float | None:
        """The least cost, or None where no set is enough."""
        return self.cheapest.cost if self.cheapest.feasible else None


@dataclass(frozen=True)
class PriceOfConfidence:
    prices: tuple[Price, ...]
    """By rising λ."""
    summary: str


def price_of_confidence(
    study: Study,
    levels: Iterable[float] | None = None,
    *,
    seconds: float = SECONDS,
    progress: Progress | None = None,
) -> PriceOfConfidence:
    """Find the required RRF and the least cost at each confidence λ, on the credit that the checks allow.

    Parameters
    ----------
    study : Study
        It is not changed. In a thread, pass a `snapshot`.
    levels : iterable of float, optional
        The values of λ, above 0 and up to 1. By default 0.1 to 1 in tenths, and the study's own.
    seconds : float, default 10
        The time for all the searches together. The study's own λ comes first, and may take half of it.
    progress : callable, optional
        As for `cheapest_set`.

    Returns
    -------
    PriceOfConfidence
        One `Price` for each λ. Its RRF is the largest ``upper end at α = 1 − λ / tolerable frequency``.

    Examples
    --------
    >>> from lopa_core import load
    >>> round(price_of_confidence(load("heater"), [0.5]).prices[0].required_rrf, 2)
    65.81
    """
    wanted = [*LEVELS[1:].tolist(), study.confidence] if levels is None else levels
    if not (rising := sorted({Study(confidence=level).confidence for level in wanted})):
        raise LopaError("Give at least one level of confidence.")
    meter = search_meter(progress, seconds)
    problem, prices = Problem(study, meter), []
    # After the study's own, the highest first: a set that is enough there is enough at every lower λ.
    for done, level in enumerate(sorted(rising, key=lambda level: (level != study.confidence, -level))):
        results = problem.answers[frozenset()].at(level).allowed
        needs = results.solution.mrrf_exact
        worst = None if np.isnan(needs).all() else results[int(np.nanargmax(needs))]
        time = max(1 / (len(rising) - done), 0.5 if level == study.confidence else 0.0)
        part = meter.part(done / len(rising), (done + 1) / len(rising), time)
        prices.append(Price(level, results, worst, cheapest_at(problem, level, part)))
    prices.sort(key=lambda price: price.confidence)
    return PriceOfConfidence(tuple(prices), _summary(prices, study.appraisal.currency))


def _summary(prices: list[Price], currency: str) -> str:
    first, last = prices[0], prices[-1]
    if last.worst is None:
        return "No outcome can be judged yet."
    needs = [f"{wording.rrf(p.required_rrf)} at λ = {p.confidence:g}" for p in (first, last)]
    most = f", for {outcome_name(last.worst)}" if last.required_rrf != 1 else ""
    sentences = [f"The largest required RRF is {' and '.join(dict.fromkeys(needs))}{most}."]
    if met := [price for price in prices if price.cost is not None]:
        costs = [f"{money(p.cost, currency)} at λ = {p.confidence:g}" for p in (met[0], met[-1])]
        if len(met) > 1 and met[0].cost == met[-1].cost:
            costs = [
                f"{money(met[0].cost, currency)} from λ = {met[0].confidence:g} to {met[-1].confidence:g}"
            ]
        sentences.append(f"The least cost is {' and '.join(dict.fromkeys(costs))}.")
    if unmet := [price for price in prices if price.cost is None]:
        found = "is" if unmet[0].cheapest.optimal else "was found to be"
        sentences.append(f"No set of alternatives {found} enough at λ = {unmet[0].confidence:g} or above.")
    if not any(result.is_fuzzy for result in last.results):
        sentences.append("No result has a range, so λ cannot move the RRF. That is no sign of certainty.")
    if not all(price.cheapest.optimal for price in prices):
        sentences.append("Not all of this is proven: see the notes on each cheapest set.")
    return " ".join(sentences)
