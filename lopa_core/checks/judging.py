"""Where there is no numerical criterion: the scenarios to compare with, and the team's judgement."""

import datetime
from collections.abc import Iterable

import numpy as np

from ..errors import LopaError
from ..evaluation import OutcomeResult, Results
from ..model import Outcome, Scenario, Study


def can_be_judged(result: OutcomeResult) -> bool:
    """Whether an outcome has a frequency, and no tolerable frequency to set it against."""
    return result.tolerable is None and bool(result.frequency)


def holder(study: Study, scenario: str, outcome: str) -> Scenario | Outcome:
    """The item that holds an outcome's judgement: the outcome, or its scenario where that lists none."""
    owner = study.scenarios[scenario]
    return owner.outcomes.entries.get(outcome, owner)


def similar_outcomes(
    study: Study, results: Results, result: OutcomeResult, most: int = 5
) -> list[OutcomeResult]:
    """One outcome from each of the other scenarios that are most like this one.

    The order is ours. Those that the team has compared it with come first, then those under the same
    criterion, then those with the same receptor and severity. Among equals, the nearest in frequency leads.

    Parameters
    ----------
    study : Study
    results : Results
        Of the whole study.
    result : OutcomeResult
        The outcome to be judged. It must have a frequency.
    most : int
        How many to give, unless the team has compared it with more.
    """
    heads = results.network.heads
    compared = holder(study, result.scenario, result.outcome).judgement.similar
    harms = {key: (each.receptor.casefold(), each.severity) for key, each in study.criteria.items()}
    harm = harms.get(result.criterion, ())
    alike = {key for key in harms if any(harm) and harms[key] == harm}
    with np.errstate(divide="ignore"):
        distance = np.abs(np.log10(results.solution.frequency / (result.frequency or 1)))
    ranks = (
        distance,
        [head.criterion not in alike for head in heads],
        [head.criterion != result.criterion for head in heads],
        [head.scenario not in compared for head in heads],
    )
    found: dict[str, int] = {}
    for index in np.lexsort(np.array(ranks)).tolist():
        if len(found) >= max(most, len(compared)):
            break
        if heads[index].scenario != result.scenario and not np.isnan(distance[index]):
            found.setdefault(heads[index].scenario, index)
    return [results[index] for index in found.values()]


def record_judgement(
    study: Study, result: OutcomeResult, choice: str, reason: str, similar: Iterable[str] = (), by: str = ""
) -> None:
    """Put the team's judgement in the study, with today's date. It holds until the frequency rises.

    Parameters
    ----------
    study : Study
    result : OutcomeResult
        An outcome of the study as it is now, with a frequency and no tolerable frequency.
    choice : {"tolerable", "reduce"}
    reason : str
    similar : iterable of str
        The ids of the scenarios that it was compared with.
    by : str, optional
        Who judged.
    """
    if not can_be_judged(result):
        raise LopaError("The team judges only an outcome that has a frequency and no tolerable frequency.")
    if not choice:
        raise LopaError("Choose whether the risk is tolerable.")
    if not reason.strip():
        raise LopaError("Give the reason for the judgement.")
    with study.batch("edit"):
        holder(study, result.scenario, result.outcome).judgement = {
            "choice": choice,
            "reason": reason.strip(),
            "similar": list(similar),
            "frequency": f"{result.frequency:.12g}",
            "by": by.strip(),
            "date": datetime.date.today(),
        }
