"""The method in plain Python, one scenario at a time. It shares no arithmetic with the package.

The tests compare the package's results with it, and a benchmark compares their speed.
"""

import math
from typing import Any, NamedTuple

from lopa_core import Cause, Scenario, Study, Value

Term = tuple[float, float, float, float, float]
"""The corners a, b, c and d of one factor, and 2 / its test interval."""


class Question(NamedTuple):
    scenario: str
    outcome: str
    causes: list[list[Term]]
    tolerable: float
    acceptable: float | None


def questions(study: Study) -> list[Question]:
    """The numbers behind each outcome of a study in which nothing is missing."""
    listed = [(s, *outcome) for s in study.scenarios.values() for outcome in _outcomes(s)]
    found = []
    for scenario, outcome, key, modifiers, layers in listed:
        criterion: Any = study.criteria[key]
        share = criterion.shared_by
        if share == "all":
            share = sum(entry[2] == key for entry in listed)
        causes = [_terms(study, scenario, cause, modifiers, layers) for cause in scenario.causes.values()]
        acceptable = criterion.acceptable and criterion.acceptable.c / share
        found.append(Question(scenario.id, outcome, causes, criterion.tolerable.c / share, acceptable))
    return found


def _outcomes(scenario: Scenario) -> list[tuple[str, str, list[str], Any]]:
    if not scenario.outcomes:
        return [(scenario.criterion, scenario.criterion, list(scenario.modifiers), ())]
    return [
        (
            key,
            outcome.criterion,
            list(scenario.modifiers if outcome.modifiers is None else outcome.modifiers),
            outcome.layers,
        )
        for key, outcome in scenario.outcomes.items()
    ]


def _terms(study: Study, scenario: Scenario, cause: Cause, modifiers: list[str], layers: Any) -> list[Term]:
    terms = [_term(value) for value in _initiating(cause.frequency)]
    terms += [_term(condition.probability) for condition in cause.enabling.values()]
    for layer in (study.layers[key] for key in (*cause.layers, *layers)):
        if layer.status == "credited":
            terms.append(
                _term(layer.pfd_value, 2 / layer.test_interval.c if layer.test_interval else math.inf)
            )
    for key in modifiers:
        factor = (cause if key in cause.modifiers else scenario).modifiers[key]
        terms.append(_term((study.modifiers[factor.use] if factor.use else factor).probability))
    return terms


def _initiating(frequency: Any) -> list[Value]:
    if isinstance(frequency, Value):
        return [frequency]
    if hasattr(frequency, "opportunities"):
        return [frequency.opportunities, frequency.probability]
    if hasattr(frequency, "rate"):
        return [frequency.rate, frequency.operating]
    from scipy.stats import chi2  # slow to import

    events, years = frequency.events, frequency.exposure.c
    if frequency.prior:
        degrees, time = 2 * events + 1, 2 * years + 1 / frequency.prior.c
        low, high = (float(chi2.ppf(share, degrees)) / time for share in (0.05, 0.95))
        return [Value(low, degrees / time, degrees / time, high), frequency.operating]
    low = float(chi2.ppf(0.05, 2 * events)) / (2 * years) if events else 0.0
    peak = (events or -math.log(0.3)) / years
    return [Value(low, peak, peak, float(chi2.ppf(0.95, 2 * events + 2)) / (2 * years)), frequency.operating]


def _term(value: Any, cap: float = math.inf) -> Term:
    return value.a, value.b, value.c, value.d, cap


def _held_back(rate: float, cap: float, pfd: float) -> float:
    """What passes a layer that is demanded more than twice between tests."""
    return rate if pfd >= 1 else min(rate, cap * max(1, 0.9 / (1 - pfd))) * pfd


def lower(causes: list[list[Term]], alpha: float) -> float:
    total = 0.0
    for terms in causes:
        rate = 1.0
        for a, b, _, _, cap in terms:
            factor = a + alpha * (b - a)
            rate = rate * factor if rate <= cap else _held_back(rate, cap, factor)
        total += rate
    return total


def upper(causes: list[list[Term]], alpha: float) -> float:
    total = 0.0
    for terms in causes:
        rate = 1.0
        for _, _, c, d, cap in terms:
            factor = d - alpha * (d - c)
            rate = rate * factor if rate <= cap else _held_back(rate, cap, factor)
        total += rate
    return total


def judge(question: Question, confidence: float, redesign_rrf: float) -> dict[str, Any]:
    """One outcome's results. A curve is searched only where it crosses the line."""
    causes, tolerable, acceptable = question.causes, question.tolerable, question.acceptable
    point, highest = upper(causes, 1), upper(causes, 0)
    rrf = _rrf(point, tolerable)
    mrrf_exact = _rrf(upper(causes, 1 - confidence), tolerable)
    band = "alarp" if rrf == 1 else "intolerable"
    action = "mitigate" if _within(mrrf_exact, redesign_rrf) else "redesign"
    sils = ("none", "below SIL 1", "SIL 1", "SIL 2", "SIL 3", "SIL 4")
    return {
        "scenario": question.scenario,
        "outcome": question.outcome,
        "frequency": point,
        "tolerable": tolerable,
        "band": "acceptable" if acceptable and _within(point, acceptable) else band,
        "required_rrf": rrf,
        "required_sil": next((sil for n, sil in enumerate(sils) if _within(rrf, 10**n)), "beyond SIL 4"),
        "possibility": _highest(lambda alpha: _within(lower(causes, alpha), tolerable)),
        "necessity": _highest(lambda level: _within(upper(causes, 1 - level), tolerable)),
        "mrrf": _rrf(highest - (1 - confidence) * (highest - point), tolerable),
        "mrrf_exact": mrrf_exact,
        "decision": "maintain" if mrrf_exact == 1 else action,
    }


def _within(number: float, edge: float) -> bool:
    return number <= edge * (1 + 1e-9)


def _rrf(frequency: float, tolerable: float) -> float:
    return 1.0 if _within(frequency, tolerable) else frequency / tolerable


def _highest(holds: Any) -> float:
    """The highest level from 0 to 1 at which something holds, to 1e-6."""
    if holds(1.0):
        return 1.0
    if not holds(0.0):
        return 0.0
    low, high = 0.0, 1.0
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return (low + high) / 2
