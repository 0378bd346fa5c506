"""What would it take: the value of one input at which an outcome just reaches λ."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from .. import editing, wording
from ..checks.layers import claim_limit
from ..editing.what_if import WhatIf
from ..errors import LopaError, StudyError
from ..evaluation import OutcomeResult, Results
from ..formulas import Floats
from ..formulas.judgement import EDGE_TOLERANCE, at_most
from ..formulas.possibility import upper_end
from ..model import Counted, Layer, Running, Study
from ..values import Value
from ..values.notation import parse
from ..wording import outcome_name
from ..wording.phrases import its_limit
from .focus import Focus, Lever
from .standing import Standing, audited

_DECADES = 150  # the search covers factors from 10^-150 to 10^150
_HALVINGS = 64
_DIGITS = 11  # enough to land on the criterion, and few enough to leave 0.01 as 0.01


@dataclass(frozen=True)
class Target:
    """What one input would have to be, with all the others as they are."""

    lever: Lever
    status: Literal["needed", "refused", "unreachable", "margin", "any"]
    """``refused``: the checks would not allow `value`. ``margin``: the outcome is met, until the input
    rises to `value`. ``any``: it stays met."""
    value: Value | None
    """The input with every corner multiplied by `factor`, so that it keeps its shape."""
    factor: float | None
    summary: str
    objection: str = ""
    """Why it is refused."""

    @property
    def now_in_words(self) -> str:
        return _in_words(self.lever, self.lever.value)

    @property
    def value_in_words(self) -> str:
        """Rounded down, or nothing where there is no value."""
        return _in_words(self.lever, self.value, wording.at_best(self.value.point, 3)) if self.value else ""


@dataclass(frozen=True)
class Targets:
    result: OutcomeResult
    """On the credit that the checks allow."""
    targets: tuple[Target, ...]
    required_pfd: float | None
    """The PFD that one more layer would need at λ, or None if the outcome is met."""
    summary: str
    notes: tuple[str, ...] = ()
    """The credits that were not counted, and a shared total that is exceeded."""

    @property
    def demand(self) -> tuple[Target, ...]:
        """Lowering the demand: initiating frequencies and enabling conditions."""
        return tuple(target for target in self.targets if target.lever.kind in ("initiating", "enabling"))

    @property
    def layers(self) -> tuple[Target, ...]:
        return tuple(target for target in self.targets if target.lever.kind == "layer")

    @property
    def modifiers(self) -> tuple[Target, ...]:
        return tuple(target for target in self.targets if target.lever.kind == "modifier")


def what_would_it_take(study: Study | Results, scenario: str, outcome: str | None = None) -> Targets:
    """Find, for each input of an outcome, the value at which the outcome just reaches λ.

    Each input is scaled by itself until ``upper end at α = 1 − λ`` equals the tolerable frequency, under
    the high-demand rule. It starts from the credit that the checks allow, and each value is put through them.

    Parameters
    ----------
    study : Study or Results
        It is not changed. The checks need the study: results are taken as they are.
    scenario : str
    outcome : str, optional
        By default the scenario's governing outcome.

    Returns
    -------
    Targets
        A `Target` for each input, and the PFD that one more layer would need.

    Examples
    --------
    >>> from lopa_core import load
    >>> needed = what_would_it_take(load("heater"), "S1")
    >>> round(1 / needed.required_pfd, 2), [target.status for target in needed.layers]
    (65.81, ['refused', 'needed'])
    """
    if not isinstance(study, Study):
        return _targets(Focus(study, scenario, outcome, judged=True))
    audit = audited(study, [scenario])
    found = _targets(Focus(audit.allowed, scenario, outcome, judged=True))
    result, notes = found.result, []
    if reasons := audit.reasons([result]):
        notes.append(" ".join(["Only the credit that the checks allow is counted.", *reasons]))
    if study.criteria[result.criterion].shared_by not in (1, "all"):
        notes += [each.summary for each in Standing.of(study).exceeded if each.criterion == result.criterion]
    limit = claim_limit(study, Layer(kind="sif"))
    if limit and found.required_pfd and not at_most(limit.pfd, found.required_pfd):
        notes.append(f"One layer cannot claim that much: {limit.what} may claim no less than {limit.pfd:g}.")
    targets = tuple(_through_the_checks(study, result, target, reasons) for target in found.targets)
    return replace(found, targets=targets, notes=tuple(notes))


def _through_the_checks(
    study: Study, result: OutcomeResult, target: Target, known: tuple[str, ...]
) -> Target:
    """The target, refused if the outcome would reach λ only through a credit under an open warning."""
    if target.status != "needed" or target.value is None:
        return target
    point, highest = target.value.c, target.value.d  # a count's range can start at 0, which cannot be typed
    try:
        with study.journal.trial():
            _put(study, replace(target, value=Value(point, point, point, highest)))
            audit = audited(study, [result.scenario])
    except StudyError as error:
        return _refused(target, error.problems[0].message)
    after = audit.allowed.get(result.scenario, result.outcome)
    if after is None or after.decision == "maintain" or not (reasons := audit.reasons([after])):
        return target
    name = f"'{target.lever.name}'"
    return _refused(target, min(reasons, key=lambda reason: (name not in reason, reason in known)))


def _refused(target: Target, objection: str) -> Target:
    words = f"{target.summary} An audit would refuse this: {objection}"
    return replace(target, status="refused", summary=words, objection=objection)


def _targets(focus: Focus) -> Targets:
    result = focus.result
    assert result.tolerable is not None and result.mrrf_exact is not None
    values = np.asarray(upper_end(focus.corners[:, 2], focus.corners[:, 3], 1 - result.confidence))
    factors = _largest_factors(focus, values, result.tolerable)
    floors = focus.each_moved(values, np.zeros(len(focus.levers)))
    targets = tuple(
        map(lambda *each: _target(result, *each), focus.levers, factors.tolist(), floors.tolist())
    )
    name, level = outcome_name(result), its_limit([result])
    if result.decision == "maintain":
        return Targets(result, targets, None, f"{name} already meets {level}.")
    pfd = 1 / result.mrrf_exact
    summary = (
        f"{name} needs {wording.rrf(result.mrrf_exact)}× more risk reduction to meet {level}: "
        f"one more layer with PFD ≤ {wording.at_best(pfd, 3)} would do."
    )
    return Targets(result, targets, pfd, summary)


def _largest_factors(focus: Focus, values: Floats, tolerable: float) -> Floats:
    """How far each lever can be scaled. Caps make the frequency piecewise linear, but it always rises."""
    line = tolerable * (1 - 0.999 * EDGE_TOLERANCE)  # aim at the line itself, not at the end of its tolerance
    exponents, step = np.full(len(focus.levers), -float(_DECADES)), float(_DECADES)
    for _ in range(_HALVINGS):
        exponents += step * at_most(focus.each_moved(values, values[:-1] * 10 ** (exponents + step)), line)
        step /= 2
    return np.asarray(10**exponents)


def _target(result: OutcomeResult, lever: Lever, factor: float, floor: float) -> Target:
    assert result.tolerable is not None
    met = result.decision == "maintain"
    if not met and at_most(result.tolerable, floor):
        rest = wording.frequency(floor, 2, [result.tolerable])
        words = f"{lever.name} alone cannot get there: the other causes give {rest} at this λ."
        return Target(lever, "unreachable", None, None, words)
    factor = max(factor, 1.0) if met else factor
    if met and (factor > 10 ** (_DECADES - 1) or not at_most(lever.value.d * factor, lever.ceiling)):
        reach = "at any rate" if lever.kind == "initiating" else "even if its range is moved up to end at 1"
        return Target(lever, "any", None, None, f"{lever.name}: the outcome stays met {reach}.")
    a, b, c, d = (min(float(f"{x * factor:.{_DIGITS}g}"), lever.ceiling) for x in lever.value.corners)
    value = Value(a, b, c, d)
    old, new = _in_words(lever, lever.value), _in_words(lever, value, wording.at_best(value.point, 3))
    if not met:
        words = f"{lever.name}: from {old} to {new}, {wording.rrf(1 / factor)}× lower."
        return Target(lever, "needed", value, factor, words)
    room = "has no margin" if at_most(factor, 1) else f"could rise from {old} to {new}"
    return Target(lever, "margin", value, factor, f"{lever.name} {room}.")


def _in_words(lever: Lever, value: Value, point: str = "") -> str:
    shown = (point or wording.number(value.point, 3)) + (" /yr" if lever.kind == "initiating" else "")
    if value.shape != "single":
        shown += (
            f" ({wording.number(value.a, 3)} to {(wording.at_best if point else wording.number)(value.d, 3)})"
        )
    return f"PFD {shown}" if lever.kind == "layer" else shown


def try_target(study: Study, target: Target) -> None:
    """Put a target's value in the study, as a what-if.

    Parameters
    ----------
    study : Study
    target : Target
        From `what_would_it_take`, with a value. That stands in for a count of events or a PFD from parts.

    Examples
    --------
    >>> from lopa_core import evaluate, load
    >>> heater = load("heater")
    >>> try_target(heater, what_would_it_take(heater, "S1").layers[1])
    >>> evaluate(heater, "S1")[0].decision
    'maintain'
    """
    WhatIf.of(study)
    with study.batch("what-if"):
        _put(study, target)


def _put(study: Study, target: Target) -> None:
    lever, value = target.lever, target.value
    if value is None:
        raise LopaError(f"There is no value to try. {target.summary}")
    try:
        item, key = study.find(lever.place), lever.key
        if key not in item.fields():
            raise KeyError(key)
    except (KeyError, AttributeError):
        raise LopaError(f"'{lever.name}' is no longer in the study as it was. Ask again.") from None
    if isinstance(item, Running) and item.operating:
        value = value.scaled(1 / item.operating.point)
    elif isinstance(item, Counted):
        item, key = item.parent, "frequency"
    setattr(item, key, value)


def propose_layer(
    study: Study, scenario: str, outcome: str | None = None, *, name: str = "", kind: str = ""
) -> Layer:
    """Add a proposed layer, last for each of the scenario's causes, with the PFD that the outcome needs at λ.

    The PFD is rounded down to three digits. The layer changes no result until it is credited.

    Parameters
    ----------
    study : Study
    scenario : str
    outcome : str, optional
        By default the scenario's governing outcome. It must be short of λ.
    name : str, optional
    kind : str, optional
        The layer's kind. With ``sif`` it appears in `sil_targets`.

    Returns
    -------
    Layer

    Examples
    --------
    S1 needs an RRF of 65.81, and 1 / 65.81 is 0.01519:

    >>> from lopa_core import load
    >>> layer = propose_layer(load("heater"), "S1")
    >>> layer.status, layer.pfd.point
    ('proposed', 0.0151)
    """
    needed = what_would_it_take(study, scenario, outcome)
    if needed.required_pfd is None:
        raise LopaError(f"{needed.summary} It needs no further layer.")
    result = needed.result
    with study.batch("edit"):
        layer: Layer = editing.add(
            study,
            "layers",
            name or f"New {'safety function' if kind == 'sif' else 'layer'} for {scenario}",
            kind=kind,
            pfd=parse(wording.at_best(needed.required_pfd, 3), "pfd").spell(),
            status="proposed",
            notes=f"The PFD that {outcome_name(result)} needs to reach λ = {result.confidence:g}.",
        )
        for cause in study.scenarios[scenario].causes.values():
            cause.layers = (*cause.layers, layer.id)
    return layer
