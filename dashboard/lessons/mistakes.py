"""The usual mistakes. Each is made on the task's own study, to see whether it gives the student's answer."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from lopa_core.evaluation import Step
from lopa_core.methods.bypass import bypass
from lopa_core.values import HOURS_PER_YEAR

from .measures import Subject
from .working import BY_HAND, Chain, Term, chains_of, dependence_of, measure_from, rate_of

_MOST_GUESSES = 2
"""An answer that more kinds of mistake would give says nothing about which was made."""


class Slip(NamedTuple):
    """One way to go wrong, and where it leads."""

    mistake: str
    """A key of `MISTAKES`."""
    how: str
    """It ends the sentence "You get that if you …"."""
    answer: Any
    layer: str = ""
    """The layer that it gives credit to or takes it from."""


def slips_behind(find: str, subject: Subject, fits: Callable[[Any], bool]) -> list[Slip]:
    """The usual mistakes that would give a wrong answer.

    Parameters
    ----------
    find : str
        The measure that was asked for.
    subject : Subject
        The study and the outcome, with the numbers of the question.
    fits : callable
        Whether a value of the measure agrees with the student's answer.

    Returns
    -------
    list of Slip
        One for each kind of mistake. It is empty if none fits, or if too many kinds do.
    """
    kinds: dict[str, list[Slip]] = {}
    for slip in _slips(find, subject):
        if slip.answer is not None and fits(slip.answer):
            slip = _with_dependence(slip, subject)
            kinds.setdefault(slip.mistake, []).append(slip)
    if len(kinds) > _MOST_GUESSES:
        return []
    return [
        same[0]._replace(how=", or ".join(list(dict.fromkeys(slip.how for slip in same))[:_MOST_GUESSES]))
        for same in kinds.values()
    ]


def _with_dependence(slip: Slip, subject: Subject) -> Slip:
    finding = dependence_of(subject, slip.layer) if slip.layer else None
    if finding is None:
        return slip
    if slip.mistake == "no-credit":
        # The finding goes on to the frequency without the layer, which is what the student is to work out.
        why = finding.message.partition(". Without ")[0].rstrip(".")
        return slip._replace(mistake="not-independent", how=f"{slip.how} ({why})")
    return slip._replace(how=f"{slip.how} (the checks doubt it too, but the question takes it as credited)")


def _slips(find: str, subject: Subject) -> Iterator[Slip]:
    if find == "demand_chance":
        yield from _bypass_slips(subject)
    if find not in BY_HAND or subject.result.frequency is None:
        return
    chains = chains_of(find, subject)
    for make in (_adding, _inverting, _other_unit, _leaving_out, _crediting, _ignoring_tests):
        for slip in make(chains):
            yield slip._replace(answer=measure_from(find, slip.answer, subject))
    if find in ("required_rrf", "required_pfd", "mrrf_exact") and subject.result.tolerable:
        right = measure_from(find, _total(chains), subject)
        how = (
            "give the RRF in place of the PFD"
            if find == "required_pfd"
            else "give the PFD in place of the RRF"
        )
        yield Slip("rrf-for-pfd", how, 1 / right)


def _bypass_slips(subject: Subject) -> Iterator[Slip]:
    demands = bypass(subject.study, subject.layer).shortcut
    if demands is None:
        return
    how = "multiply a rate per year by a time in hours"
    yield Slip("per-hour", how, demands * HOURS_PER_YEAR)
    yield Slip("per-hour", how, -math.expm1(-demands * HOURS_PER_YEAR))
    yield Slip("per-hour", "turn hours into years twice", demands / HOURS_PER_YEAR)
    for step in (step for cause in subject.result.causes for step in cause.layers):
        if step.id == subject.layer and step.value:
            yield Slip("no-credit", f"count '{step.name}' while it is bypassed", demands * step.value.point)


# Each of the following gives the frequency that its mistake leads to.


def _adding(chains: list[Chain]) -> Iterator[Slip]:
    def added(chain: Chain, kinds: tuple[str, ...]) -> float:
        summed = [term.number for term in chain if term.counted and term.step.kind in kinds]
        others = [term.number for term in chain if term.counted and term.step.kind not in kinds]
        return math.prod(others) * (sum(summed) if summed else 1)

    groups = {
        "the PFDs": ("layer",),
        "the modifiers": ("modifier",),
        "the probabilities": ("enabling", "layer", "modifier"),
        "the frequency and the probabilities": ("initiating", "enabling", "layer", "modifier"),
    }
    seen = {sum(added(chain, ()) for chain in chains)}
    for words, kinds in groups.items():
        frequency = sum(added(chain, kinds) for chain in chains)
        if not any(math.isclose(frequency, other) for other in seen):
            seen.add(frequency)
            yield Slip("adding", f"add {words}", frequency)


def _inverting(chains: list[Chain]) -> Iterator[Slip]:
    def inverted(term: Term) -> Term:
        return term._replace(number=1 / term.number, cap=None) if term.number else term

    layers = [step for step in _steps(chains, "layer") if step.credited]
    for step in layers:
        how = f"multiply by the RRF of '{step.name}', or divide by its PFD"
        yield Slip("rrf-for-pfd", how, _total(chains, [step], inverted))
    if len(layers) > 1:
        how = "multiply by the RRFs, or divide by the PFDs"
        yield Slip("rrf-for-pfd", how, _total(chains, layers, inverted))


def _other_unit(chains: list[Chain]) -> Iterator[Slip]:
    frequency = _total(chains)
    yield Slip("per-hour", "work per hour in place of per year", frequency / HOURS_PER_YEAR)
    yield Slip("per-hour", "take a rate per year for one per hour", frequency * HOURS_PER_YEAR)


def _leaving_out(chains: list[Chain]) -> Iterator[Slip]:
    def left_out(term: Term) -> Term:
        return term._replace(counted=False)

    factors = [step for step in _steps(chains, "enabling", "modifier") if step.value and step.value.a < 1]
    for step in factors:
        yield Slip("forgotten-modifier", f"leave out '{step.name}'", _total(chains, [step], left_out))
    if len(factors) > 1:
        yield Slip("forgotten-modifier", "leave out all the modifiers", _total(chains, factors, left_out))
    for step in _steps(chains, "layer"):
        if step.credited:
            frequency = _total(chains, [step], left_out)
            yield Slip("forgotten-layer", f"leave out '{step.name}'", frequency, step.id)
    for chain in chains if len(chains) > 1 else ():
        others = [other for other in chains if other is not chain]
        yield Slip("forgotten-cause", f"leave out '{chain[0].step.name}'", _total(others))


def _crediting(chains: list[Chain]) -> Iterator[Slip]:
    for step in _steps(chains, "layer"):
        if not step.credited:
            frequency = _total(chains, [step], lambda term: term._replace(counted=True))
            yield Slip("no-credit", f"give credit to '{step.name}'", frequency, step.id)


def _ignoring_tests(chains: list[Chain]) -> Iterator[Slip]:
    frequency = _total(chains, _steps(chains, "layer"), lambda term: term._replace(cap=None))
    yield Slip("high-demand", "take the plain product", frequency)


def _steps(chains: list[Chain], *kinds: str) -> list[Step]:
    """Each input of these kinds, once, however many causes it stands against."""
    found = {term.step.place: term.step for chain in chains for term in chain if term.step.kind in kinds}
    return list(found.values())


def _total(
    chains: list[Chain], steps: list[Step] | None = None, change: Callable[[Term], Term] | None = None
) -> float:
    """The frequency from all causes, with a change to the terms of some steps."""
    places = {step.place for step in steps or ()}
    return sum(
        rate_of([change(term) if change and term.step.place in places else term for term in chain])
        for chain in chains
    )
