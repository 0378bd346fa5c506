"""What matters to one outcome: its inputs, its causes, and the uncertainty that is worth removing."""

from dataclasses import dataclass

import numpy as np

from .. import wording
from ..evaluation import OutcomeResult, Results
from ..evaluation.network import Wiring
from ..evaluation.solver import solve
from ..evaluation.steps import known
from ..formulas.judgement import at_most
from ..model import Study
from ..model.decisions import Appraisal
from ..wording import percent, series
from .focus import Focus, Lever

_LEVELS = (np.arange(100) + 0.5) / 100


@dataclass(frozen=True)
class Bar:
    """The outcome's frequency with one input at each end, and the others at their point values."""

    lever: Lever
    assumed: bool
    """Whether the input is a single value, whose ends come from the swing factor."""
    low_input: float
    high_input: float
    low: float
    high: float

    @property
    def ratio(self) -> float:
        return self.high / self.low if self.low else np.inf if self.high else 1.0


@dataclass(frozen=True)
class Tornado:
    result: OutcomeResult
    bars: tuple[Bar, ...]
    """Widest first, on a log axis."""
    swing: float
    summary: str
    note: str


def tornado(
    study: Study, scenario: str, outcome: str | None = None, *, swing: float | None = None
) -> Tornado:
    """Move each input of an outcome over its range, with the others at their point values.

    A single value x moves from ``x / swing`` to ``x × swing``, and a probability stops at 1. A layer or a
    modifier that several causes share moves for all of them.

    Parameters
    ----------
    study : Study
    scenario : str
    outcome : str, optional
        By default the scenario's governing outcome.
    swing : float, optional
        Above 1. By default the study's ``appraisal.swing``.

    Returns
    -------
    Tornado
        A `Bar` for each input, with the frequency per year at each end. The widest comes first.

    Examples
    --------
    The cause moves from 0.01 to 1 a year:

    >>> from lopa_core import load
    >>> round(tornado(load("heater"), "S1", swing=10).bars[0].ratio)
    100
    """
    swing = study.appraisal.swing if swing is None else Appraisal(swing=swing).swing
    focus = Focus(study, scenario, outcome, judged=False)
    lowest, _, point, highest = focus.corners.T
    single = (lowest == highest)[:-1]
    lows = np.where(single, point[:-1] / swing, lowest[:-1])
    highs = np.minimum(np.where(single, point[:-1] * swing, highest[:-1]), [x.ceiling for x in focus.levers])
    columns = (single, lows, highs, focus.each_moved(point, lows), focus.each_moved(point, highs))
    bars = list(map(Bar, focus.levers, *(column.tolist() for column in columns)))
    bars.sort(key=lambda bar: -float(f"{bar.ratio:.9g}"))
    top = bars[0]
    if at_most(top.ratio, 1):
        summary = "No input moves the result by itself."
    elif len(widest := [bar.lever.name for bar in bars if at_most(top.ratio, bar.ratio)]) > 1:
        summary = f"{series(widest)} move the result most: each by a factor of {wording.number(top.ratio)}."
    else:
        span = f"from {wording.frequency(top.low)} to {wording.frequency(top.high)}"
        summary = f"{top.lever.name} moves the result most: {span}."
    note = "Each input moves over its range, with the others at their point values."
    if single.any():
        note += f" A single value moves down and up by a factor of {swing:g}; a probability stops at 1."
    return Tornado(focus.result, tuple(bars), swing, summary, note)


@dataclass(frozen=True)
class CauseShare:
    cause: str
    name: str
    frequency: float
    share: float


@dataclass(frozen=True)
class Causes:
    result: OutcomeResult
    shares: tuple[CauseShare, ...]
    """Largest first."""
    summary: str


def dominant_cause(study: Study | Results, scenario: str, outcome: str | None = None) -> Causes:
    """Find each cause's share of an outcome's point frequency.

    Parameters
    ----------
    study : Study or Results
    scenario : str
    outcome : str, optional
        By default the scenario's governing outcome.

    Returns
    -------
    Causes
        Each cause's frequency per year, and that over their sum. The largest comes first.

    Examples
    --------
    >>> from lopa_core import load
    >>> dominant_cause(load("heater"), "S1").shares[0].share
    1.0
    """
    result = Focus(study, scenario, outcome, judged=False).result
    parts = sorted(((cause.frequency or 0.0, cause) for cause in result.causes), key=lambda part: -part[0])
    total = sum(frequency for frequency, _ in parts)
    shares = tuple(CauseShare(cause.id, cause.name, f, f / total if total else 0.0) for f, cause in parts)
    top = shares[0]
    if len(shares) == 1:
        summary = f"{top.name} is the only cause."
    elif len(equal := [share.name for share in shares if at_most(top.share, share.share)]) > 1:
        summary = f"No one cause dominates: {series(equal)} each give {percent(top.share)} of the frequency."
    else:
        verb = "is the largest cause" if at_most(top.share, 0.5) else "dominates"
        summary = f"{top.name} {verb}, with {percent(top.share)} of the frequency."
    return Causes(result, shares, summary)


@dataclass(frozen=True)
class Pinned:
    """The outcome if one uncertain input were known to be at its point value."""

    lever: Lever
    narrowing: float
    """The share of the result's width that goes."""
    lowest: float
    highest: float
    necessity: float | None


@dataclass(frozen=True)
class Narrowing:
    result: OutcomeResult
    inputs: tuple[Pinned, ...]
    """The one that narrows the result most comes first."""
    summary: str
    note: str


def worth_pinning_down(study: Study | Results, scenario: str, outcome: str | None = None) -> Narrowing:
    """Find how much of an outcome's width each uncertain input accounts for.

    ``narrowing = 1 − width with the input at its point value / width``. Width is the mean length of the
    α-cuts on a log axis, or on a linear axis where they reach 0. This measure is our own.

    Parameters
    ----------
    study : Study or Results
    scenario : str
    outcome : str, optional
        By default the scenario's governing outcome.

    Returns
    -------
    Narrowing
        Each uncertain input, with the range per year and the necessity that pinning it would leave.

    Examples
    --------
    The trip spans one decade at every α, and the alarm half a decade on average:

    >>> from lopa_core import load
    >>> [round(each.narrowing, 2) for each in worth_pinning_down(load("heater"), "S1").inputs]
    [0.67, 0.33]
    """
    focus = Focus(study, scenario, outcome, judged=False)
    result, on_log_axis = focus.result, bool(focus.wiring.lower(_LEVELS[0])[0] > 0)

    def width(wiring: Wiring) -> float:
        _, lower, upper = wiring.cuts(_LEVELS)[0].T
        return float(np.mean(np.log10(upper / lower) if on_log_axis else upper - lower))

    note = (
        "Each input is pinned at its point value in turn. Width is the mean length of the α-cuts, "
        f"on a {'log axis' if on_log_axis else 'linear axis, as the result can be 0'}."
    )
    if not (whole := width(focus.wiring)):
        return Narrowing(result, (), "The result is a single value: there is nothing to narrow.", note)
    line, inputs = np.array([result.tolerable or np.nan]), []
    for number, lever in enumerate(focus.levers):
        if lever.value.shape != "single":
            wiring = focus.pinned(number)
            after = solve(wiring, line, line, result.confidence)
            ends = float(after.lowest[0]), float(after.highest[0])
            inputs.append(Pinned(lever, 1 - width(wiring) / whole, *ends, known(after.necessity[0])))
    inputs.sort(key=lambda pinned: -round(pinned.narrowing, 9))
    top = inputs[0]
    names = [pinned.lever.name for pinned in inputs if round(top.narrowing - pinned.narrowing, 9) <= 0]
    which = names[0] if len(names) == 1 else f"any one of {series(names)}"
    summary = f"Pinning down {which} would narrow the result most: by {percent(top.narrowing)}."
    return Narrowing(result, tuple(inputs), summary, note)
