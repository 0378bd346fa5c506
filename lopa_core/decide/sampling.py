"""Probability beside possibility: a seeded Monte Carlo run over the same ranges."""

from dataclasses import dataclass, field

import numpy as np

from .. import wording
from ..errors import LopaError
from ..evaluation import OutcomeResult, Results
from ..formulas import Floats
from ..formulas.judgement import at_most
from ..model import Study
from ..values import Value
from ..wording import percent
from .focus import Focus, Lever
from .progress import Meter, Progress

MOST_TRIALS = 5_000_000
_BLOCK = 20_000
_DISTRIBUTIONS = {"interval": "uniform", "triangle": "triangular", "trapezoid": "trapezoidal"}
_WHY = (
    "The fuzzy curve lets every input be at its bad end at once. The trials take the inputs to be "
    "independent, so highs and lows mostly cancel: they spread less, and miss errors that go the same way."
)


@dataclass(frozen=True)
class MonteCarlo:
    result: OutcomeResult
    seed: int
    samples: Floats = field(repr=False, compare=False)
    """The frequency in each trial."""
    probability: float | None
    """The share of trials at or below the tolerable frequency."""
    mean: float
    percentiles: tuple[float, float, float]
    """The 5th, 50th and 95th."""
    distributions: tuple[str, ...]
    """How each input was drawn."""
    summary: str
    note: str
    """Why the trials and the fuzzy curve differ."""

    def histogram(self, bins: int = 40) -> tuple[Floats, Floats]:
        """Edges that are even on a log axis, and heights with a peak of 1, to lay over the fuzzy curve.

        Both are empty where the trials do not vary.
        """
        positive = self.samples[self.samples > 0]
        if not len(positive) or at_most(positive.max(), positive.min()):
            return np.empty(0), np.empty(0)
        counts, edges = np.histogram(positive, np.geomspace(positive.min(), positive.max(), bins + 1))
        return edges, counts / counts.max()


def monte_carlo(
    study: Study | Results,
    scenario: str,
    outcome: str | None = None,
    *,
    trials: int = 20_000,
    seed: int = 0,
    progress: Progress | None = None,
) -> MonteCarlo:
    """Sample an outcome's frequency, to set probability beside possibility.

    Each input is drawn independently, once a trial, with a density in the shape of its fuzzy value on a
    linear scale. Every sample therefore lies inside the α = 0 cut.

    Parameters
    ----------
    study : Study or Results
        In a thread, pass results or a `snapshot`.
    scenario : str
    outcome : str, optional
        By default the scenario's governing outcome.
    trials : int, default 20,000
        From 1 to 5,000,000.
    seed : int, default 0
        The same seed gives the same samples.
    progress : callable, optional
        As for `cheapest_set`.

    Returns
    -------
    MonteCarlo
        The samples per year, their mean and percentiles, and the share that is tolerable.

    Examples
    --------
    S1's lowest possible frequency is its line, so no sample is below that:

    >>> from lopa_core import load
    >>> monte_carlo(load("heater"), "S1", trials=1000).probability
    0.0
    """
    if not isinstance(trials, int | np.integer) or not 1 <= trials <= MOST_TRIALS:
        raise LopaError(f"The number of trials must be a whole number from 1 to {MOST_TRIALS:,}.")
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise LopaError("The seed must be a whole number, 0 or above.")
    meter, focus = Meter(progress), Focus(study, scenario, outcome, judged=False)
    generator, samples = np.random.default_rng(seed), np.empty(trials)
    for start in range(0, trials, _BLOCK):
        meter.report(start / trials)
        shares = generator.random((min(_BLOCK, trials - start), len(focus.levers))).T
        draws = [*map(_quantile, (lever.value for lever in focus.levers), shares), np.ones(shares.shape[1])]
        samples[start : start + _BLOCK] = focus.frequency(np.array(draws))
    meter.report(1)
    samples.flags.writeable = False
    result, (low, median, high) = focus.result, np.percentile(samples, [5, 50, 95]).tolist()
    probability = None if result.tolerable is None else float(at_most(samples, result.tolerable).mean())
    summary = (
        f"In {wording.count(trials, 'trial')} with seed {seed}, the middle 90% lie from "
        f"{wording.frequency(low)} to {wording.frequency(high)}."
    )
    if probability is not None:
        summary += (
            f" The share that is tolerable is {percent(probability)}, beside a possibility of "
            f"{wording.degree(result.possibility)} and a necessity of "
            f"{wording.degree(result.necessity, result.confidence)}."
        )
    if not result.is_fuzzy:
        summary = (
            "There is nothing to sample: no input's range reaches the result, so every trial gives "
            f"{wording.outcome_frequency(result)}. That says nothing about how sure it is."
        )
    distributions = tuple(map(_distribution, focus.levers))
    note = _WHY if result.is_fuzzy else "Give an input a range, such as 0.01..0.1, to see a spread."
    mean = float(samples.mean())
    return MonteCarlo(
        result, seed, samples, probability, mean, (low, median, high), distributions, summary, note
    )


def _quantile(value: Value, shares: Floats) -> Floats:
    from scipy.stats import trapezoid  # slow to import, and only this run needs it

    a, b, c, d = value.corners
    if a == d:
        return np.full_like(shares, a)
    return np.asarray(trapezoid.ppf(shares, (b - a) / (d - a), (c - a) / (d - a), loc=a, scale=d - a))


def _distribution(lever: Lever) -> str:
    shape = lever.value.shape
    a, b, c, d = (wording.number(corner, 3) for corner in lever.value.corners)
    if shape == "single":
        return f"{lever.name}: fixed at {a}"
    top = {"triangle": f", with its peak at {b}", "trapezoid": f", flat from {b} to {c}"}.get(shape, "")
    return f"{lever.name}: {_DISTRIBUTIONS[shape]} from {a} to {d}{top}"
