"""The PFD, RRF and SIL that each safety function needs, over all the scenarios that it protects."""

from collections.abc import Iterator

import numpy as np

from .. import wording
from ..checks.layers import claim_limit
from ..evaluation import Results
from ..model import Layer, Study
from ..values import HOURS_PER_YEAR, Value
from ..wording import outcome_name, outcome_names
from .progress import Meter, Progress
from .protected import Protected, largest
from .sil_results import LONGEST_INTERVAL, Need, SilTarget, SilTargets, Status
from .standing import Audited, audited

_SHORTEST_INTERVAL = 24 / HOURS_PER_YEAR


def safety_functions(study: Study) -> list[Layer]:
    """The layers of the kind ``sif`` that are credited or proposed."""
    return [layer for layer in study.layers.values() if layer.kind == "sif" and layer.status != "rejected"]


def sil_targets(study: Study, *, progress: Progress | None = None) -> SilTargets:
    """Find the PFD, RRF and SIL that each safety function needs, over all the scenarios that it protects.

    For an outcome with the tolerable frequency TR, let A be the frequency through the function with its PFD
    set to 1, and B that of the causes that avoid it::

        worst case = the smallest (TR − B) / A
        summed     = the smallest (TR − ΣB) / ΣA over the criteria, and never above the worst case

    The sum takes each scenario's most frequent outcome under a criterion, and leaves out a criterion with
    ``shared_by``. Where B ≥ TR the function cannot get there alone. Under the high-demand rule the PFD is
    solved for numerically. The function's own PFD and status play no part. This method is our own.

    Parameters
    ----------
    study : Study
        Its credited and proposed layers of the kind ``sif`` are the functions. ``settings.sil_target`` says
        which basis is the target. It is not changed. In a thread, pass a `snapshot`.
    progress : callable, optional
        As for `cheapest_set`.

    Returns
    -------
    SilTargets
        For each function: both bases, at point values and at λ; whether it meets the target; and the
        longest test interval, in years, with which it would.

    Examples
    --------
    The alarm passes 0.1 × 0.3162 /yr to the trip, against a line of 1e-5 /yr:

    >>> from lopa_core import load
    >>> trip = sil_targets(load("heater")).functions[0]
    >>> trip.layer, trip.worst.sil, round(trip.worst.rrf), trip.status
    ('FZAL-137', 'SIL 3', 3162, 'short')
    """
    return targets_from(study, audited(study), progress)


def targets_from(study: Study, whole: Audited, progress: Progress | None = None) -> SilTargets:
    """As `sil_targets`, for a caller that has audited the whole study already."""
    meter, layers = Meter(progress), safety_functions(study)
    users = _users(whole.claimed)
    summed = frozenset(key for key, criterion in study.criteria.items() if criterion.shared_by == 1)
    functions = []
    for done, layer in enumerate(layers):
        meter.report(done / len(layers))
        audit, outcomes = whole, users.get(layer.id, [])
        if not layer.credited:
            with study.journal.trial():
                layer.status = "credited"
                audit = audited(study, [whole.claimed.network.heads[index].scenario for index in outcomes])
            outcomes = _users(audit.claimed).get(layer.id, [])
        functions.append(_target(study, layer, audit, outcomes, summed))
    meter.report(1)
    covered = {index for layer in layers for index in users.get(layer.id, ())}
    short = np.flatnonzero(whole.allowed.solution.mrrf_exact > 1).tolist()
    uncovered = tuple(whole.allowed[index] for index in short if index not in covered)
    unkinded = tuple(layer.id for layer in layers_without_kind(study))
    basis, summary = study.settings.sil_target, _summary(functions, study.confidence)
    return SilTargets(tuple(functions), basis, study.confidence, uncovered, unkinded, summary)


def _users(results: Results) -> dict[str, list[int]]:
    """The outcomes that each layer stands in the way of, credited or not."""
    network = results.network
    found: dict[str, dict[int, None]] = {}
    for index in range(len(results)):
        for chain in network.chains_of(index):
            for number in chain.inputs:
                if network.inputs[number].kind == "layer":
                    found.setdefault(network.inputs[number].place[1], {})[index] = None
    return {key: list(outcomes) for key, outcomes in found.items()}


def _target(
    study: Study, layer: Layer, audit: Audited, outcomes: list[int], summed: frozenset[str]
) -> SilTarget:
    claimed, basis, alpha = audit.claimed, study.settings.sil_target, 1 - study.confidence
    every = Protected(claimed, outcomes, layer.id, 1.0, frozenset()) if outcomes else None
    known = every.is_complete if every else []
    judged = [index for index, complete in zip(outcomes, known, strict=True) if complete]
    unjudged = [claimed[index] for index, complete in zip(outcomes, known, strict=True) if not complete]
    needs = [Need(None, ())] * 4
    allowed_need = Need(None, ())
    status: Status = "incomplete"
    longest = None
    warnings: list[str] = []
    if every and judged:
        base = Protected(claimed, judged, layer.id, 1.0, frozenset()) if unjudged else every
        sums = {"worst": frozenset[str](), "summed": summed}
        cases = {(level, key): base.at(level, sums[key]) for level in (1.0, alpha) for key in sums}
        needs = [Need(*cases[level, key].limit()) for level in (1.0, alpha) for key in sums]
        allowed = Protected(audit.allowed, judged, layer.id, alpha, sums[basis])
        status = _status(layer, needs[basis == "summed"], cases[1.0, basis], cases[alpha, basis], allowed)
        warnings += _disagreements(needs, study.confidence)
        allowed_need = Need(*allowed.limit())
        warnings += _doubts(audit, judged, allowed_need, needs[2 + (basis == "summed")], status)
        longest = None if unjudged else _longest_interval(study, layer, allowed)
    if unjudged:
        status = "incomplete" if status in ("meets", "no-pfd") else status
        warnings.append(f"It may need more: {outcome_names(unjudged)} cannot be judged yet.")
    if not outcomes:
        warnings.append("No cause or outcome lists it, so it has no target.")
    worst, total, worst_uncertain, total_uncertain = needs
    return SilTarget(
        layer.id,
        layer.label,
        layer.credited,
        tuple(dict.fromkeys(claimed.network.heads[index].scenario for index in outcomes)),
        layer.pfd_value,
        layer.test_interval.point if layer.test_interval else None,
        worst,
        total,
        worst_uncertain,
        total_uncertain,
        allowed_need,
        basis,
        status,
        longest,
        tuple(warnings),
    )


def _status(layer: Layer, need: Need, point: Protected, uncertain: Protected, allowed: Protected) -> Status:
    if need.pfd is None:
        return "unreachable"
    if layer.pfd_value is None:
        return "no-pfd"
    if not point.holds(None):
        return "short"
    if not uncertain.holds(None):
        return "short-at-confidence"
    return "meets" if allowed.holds(None) else "doubted"


def _disagreements(needs: list[Need], confidence: float) -> Iterator[str]:
    worst, summed, worst_uncertain, summed_uncertain = needs
    if worst.pfd is None:
        name = outcome_name(worst.governing[0])
        yield f"In {name}, the causes that avoid it already use up the tolerable frequency."
    elif worst.sil != summed.sil:
        yield f"The worst case and the sum give different SILs: {worst} against {summed}."
    elif worst_uncertain.sil != summed_uncertain.sil:
        both = f"{worst_uncertain} against {summed_uncertain}"
        yield f"At λ = {confidence:g}, the worst case and the sum give different SILs: {both}."


def _doubts(audit: Audited, judged: list[int], allowed: Need, claimed: Need, status: Status) -> Iterator[str]:
    reasons = " ".join(audit.reasons(tuple(audit.claimed[index] for index in judged)))
    if str(allowed) != str(claimed):
        yield f"On the credit that the checks allow, its target at λ is: {allowed}. {reasons}"
    elif status == "doubted":
        yield reasons


def _longest_interval(study: Study, layer: Layer, protected: Protected) -> float | None:
    if layer.test_interval is None or layer.pfd_value is None:
        return None
    limit, alpha = claim_limit(study, layer), 1 - study.confidence
    least_pfd = limit.pfd if limit else 0.0

    def holds(interval: float) -> bool:
        tried = Value(interval, interval, interval, interval)
        pfd, counted = layer.pfd_at(tried), layer.counted_interval(tried)
        return pfd is not None and protected.holds(max(pfd.cut(alpha)[1], least_pfd), counted)

    if isinstance(layer.pfd, Value):
        # A stated PFD follows its interval, so it does best where it has just come down to the least.
        best = layer.test_interval.point * least_pfd / layer.pfd.cut(alpha)[1]
        if not holds(min(max(best, _SHORTEST_INTERVAL), LONGEST_INTERVAL)):
            return None
    too_long = None
    for interval in np.geomspace(LONGEST_INTERVAL, _SHORTEST_INTERVAL, 14).tolist():
        if holds(interval):
            return float(f"{largest(holds, interval, too_long):.8g}") if too_long else LONGEST_INTERVAL
        too_long = interval
    return None


def layers_without_kind(study: Study) -> list[Layer]:
    """The layers that may be safety functions, with those first whose names suggest it."""
    layers = [layer for layer in study.layers.values() if not layer.kind and layer.status != "rejected"]
    return sorted(layers, key=lambda layer: wording.suggest_layer_kind(layer.label) != "sif")


def _summary(functions: list[SilTarget], confidence: float) -> str:
    if not functions:
        return "The study has no safety function: no credited or proposed layer has the kind 'sif'."
    if len(functions) == 1:
        only = functions[0]
        return f"{only.name}. Target: {_to_meet(only, confidence)}. {only.status_name}."
    meeting = sum(function.status == "meets" and function.credited for function in functions)
    verb = "meets its target" if meeting == 1 else "meet their targets"
    summary = f"{meeting:,} of {len(functions):,} safety functions {verb}."
    needing = [function for function in functions if function.target_uncertain.numbers]
    if hardest := min(needing, key=lambda function: function.target_uncertain.pfd or 1, default=None):
        summary += f" The highest target, for {hardest.name}, is {_to_meet(hardest, confidence)}."
    needs = ((each.name, each.target_uncertain) for each in functions)
    if beyond := [name for name, need in needs if need.pfd is None and need.governing]:
        summary += f" No PFD is enough for {wording.series(beyond)}."
    return summary


def _to_meet(function: SilTarget, confidence: float) -> str:
    """The target that the function is judged against, which is the one at λ."""
    point, uncertain = str(function.target), str(function.target_uncertain)
    return point if point == uncertain else f"{uncertain} at λ = {confidence:g}, and {point} on point values"
