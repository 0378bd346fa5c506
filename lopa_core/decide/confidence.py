"""The price of confidence: what each λ asks for, in risk reduction and in money."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from .. import wording
from ..errors import LopaError
from ..evaluation import OutcomeResult, Results, evaluate
from ..evaluation.results import LEVELS
from ..model import Study
from ..wording import money, outcome_name
from .cheapest import CheapestSet, cheapest_at
from .progress import Meter, Progress
from .search.problem import Search


@dataclass(frozen=True)
class Price:
    """What one λ asks for."""

    confidence: float
    results: Results
    """The study without alternatives at this λ: each outcome's ``mrrf_exact`` is its required RRF."""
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
    study: Study, levels: Iterable[float] | None = None, *, progress: Progress | None = None
) -> PriceOfConfidence:
    """The required RRF and the least cost at each λ: by default 0.1 to 1 in tenths, and the study's own.

    In a thread, pass a `snapshot`.
    """
    wanted = [*LEVELS[1:].tolist(), study.confidence] if levels is None else levels
    if not (rising := sorted({Study(confidence=level).confidence for level in wanted})):
        raise LopaError("Give at least one level of confidence.")
    meter = Meter(progress)
    meter.report()
    search = Search(study)
    network, prices = evaluate(search.study).network, []
    for done, level in enumerate(rising):
        results = Results(replace(network, confidence=level))
        judged = (result for result in results if result.decision)
        worst = max(judged, key=lambda result: result.mrrf_exact or 0, default=None)
        part = meter.part(done / len(rising), (done + 1) / len(rising))
        prices.append(Price(level, results, worst, cheapest_at(search, level, part)))
    return PriceOfConfidence(tuple(prices), _summary(prices, search.study.appraisal.currency))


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
    if not all(price.cheapest.optimal for price in prices):
        sentences.append("Not all of this is proven: see the notes on each cheapest set.")
    return " ".join(sentences)
