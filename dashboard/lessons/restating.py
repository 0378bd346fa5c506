"""A task in the engine's words. With fresh numbers it replaces the author's, which hold the old ones."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lopa_core import wording
from lopa_core.evaluation import CauseResult, Step
from lopa_core.methods.bypass import bypass
from lopa_core.methods.evidence import evidence
from lopa_core.model import Basis, Cause, Layer

from ..glossary import meaning
from ..tables import Table
from .lesson import Lesson, Task
from .measures import MEASURES, Subject
from .working import BY_HAND, Chain, chains_of, dependence_of, level_of, rate_of

_PRODUCT = "Multiply each cause's frequency by the PFDs that count and by the modifiers, and add the causes."
_GAP = f"{_PRODUCT} Divide by the tolerable frequency for the RRF."
_CUT = "Cut every input at the same α, and multiply the {} ends."
HINTS = {
    "frequency": _PRODUCT,
    "band": f"{_PRODUCT} Compare the result with the limits.",
    "required_rrf": _GAP,
    "required_pfd": f"{_GAP} The PFD is its reciprocal.",
    "required_sil": f"{_GAP} Then find the SIL that holds it.",
    "cut_lower": _CUT.format("lower"),
    "cut_upper": _CUT.format("upper"),
    "mrrf_exact": f"{_CUT.format('upper')} That α is 1 − λ. Divide by the tolerable frequency.",
    "mrrf": meaning("mrrf"),
    "possibility": meaning("possibility"),
    "necessity": meaning("necessity"),
    "decision": "Compare the necessity with λ, and see how much risk reduction is missing.",
    "demand_chance": "Turn the hours into years. The chance is 1 − exp(−rate × time).",
}
"""A first step for each measure that can be asked with fresh numbers."""
_POINT_MEASURES = ("frequency", "band", "required_rrf", "required_pfd", "required_sil")
_DIGITS = 4


class Restated(NamedTuple):
    """All that a student reads of a task. It is plain text."""

    ask: str
    facts: Table
    hint: str
    answer: list[str]


def restated(lesson: Lesson, task: Task, given: Mapping[str, str]) -> Restated:
    """The question, its numbers, a hint and the worked answer, with ``given`` in place of the task's own."""
    subject = lesson.subject(task, lesson.new_study(given))
    measure, result = MEASURES[task.find], subject.result
    name = measure.name[0].lower() + measure.name[1:]
    hint, last = HINTS[task.find], f"{measure.name} is {measure.spell(measure.of(subject))}."
    if task.find == "demand_chance":
        window = bypass(subject.study, task.layer)
        rows = [["Demands on it", _per_year(window.rate)], ["Bypass", f"{_number(window.hours)} h"]]
        product = f"{_per_year(window.rate)} × {_number(window.hours)} h / 8,760 h a year"
        working = f"Rate × time is {product} = {_number(window.shortcut)}."
        ask = f"'{window.name}' is bypassed. What is {name} in that time?"
        return Restated(ask, Table(["Input", "Value"], rows), hint, [working, last])
    ask = f"With these numbers, what is {name} for '{result.name or result.scenario_name}'?"
    layers = [step for cause in result.causes for step in cause.layers]
    if any(_shares_equipment(step, subject) for step in layers):
        ask += " Credit only what is independent."
    if any(step.high_demand for step in layers):
        hint = f"First compare each layer's demand with twice its test frequency. {meaning('high-demand')}"
    return Restated(ask, _facts(task.find, subject), hint, [*_working(task.find, subject), last])


def _facts(find: str, subject: Subject) -> Table:
    """Every number that the answer needs. With several causes, each row says whose it is."""
    causes, limits = subject.result.causes, list(_limits(find, subject))
    if len(causes) == 1:
        return Table(["Input", "Value"], [*_inputs(find, causes[0], subject), *limits])
    rows = [
        [str(number), *row] for number, cause in enumerate(causes, 1) for row in _inputs(find, cause, subject)
    ]
    return Table(["Cause", "Input", "Value"], [*rows, *(["All", *row] for row in limits)])


def _inputs(find: str, cause: CauseResult, subject: Subject) -> Iterator[list[str]]:
    for step in cause.steps:
        item = subject.study.find(step.place)
        words = _value(find, step, subject)
        if isinstance(item, Layer) and step.credited and item.test_interval:
            words += f", tested every {item.test_interval}"
        if step.kind == "layer" and not step.credited and not _shares_equipment(step, subject):
            words = "no credit"
        elif isinstance(item, Layer | Cause) and item.uses:
            words += f"; uses {', '.join(item.uses)}"
        yield [step.name, words]


def _value(find: str, step: Step, subject: Subject) -> str:
    is_point = find in _POINT_MEASURES
    words = _number(step.value.point) if step.value and is_point else wording.fuzzy(step.value, _DIGITS)
    if step.kind == "layer":
        return f"PFD {words}"
    item = subject.study.find(step.place)
    basis = item.frequency if isinstance(item, Cause) else item
    if is_point and isinstance(basis, Basis) and _is_plain_count(basis):
        return f"{wording.count(basis.stored('events'), 'event')} in {basis.stored('exposure')}"
    return f"{words} /yr" if step.kind == "initiating" else words


def _is_plain_count(basis: Basis) -> bool:
    """Whether the rate is just events over exposure, which the student can be left to work out."""
    stated = {key for key in basis.to_data() if basis.fields()[key].what_if}
    return stated == {"events", "exposure"} and basis.stored("events") > 0


def _shares_equipment(step: Step, subject: Subject) -> bool:
    """Whether a layer has no credit for a reason that the student can see in what it uses."""
    finding = None if step.credited or not step.value else dependence_of(subject, step.id)
    if finding is None or finding.code != "shared-equipment":
        return False
    return len(finding.layers) == 1 and len(subject.result.causes) == 1


def _limits(find: str, subject: Subject) -> Iterator[list[str]]:
    result = subject.result
    if find in ("cut_lower", "cut_upper"):
        yield ["α", _number(subject.alpha)]
    elif find != "frequency":
        yield ["Tolerable frequency", _per_year(result.tolerable)]
    if find == "band" and result.acceptable:
        yield ["Broadly acceptable", _per_year(result.acceptable)]
    if find in ("mrrf", "mrrf_exact", "decision"):
        yield ["Confidence, λ", _number(result.confidence)]


def _working(find: str, subject: Subject) -> Iterator[str]:
    result = subject.result
    if find not in BY_HAND:
        for alpha, lower, upper in result.cuts([0, 0.5, 1]).tolist():
            yield f"At α = {alpha:g}, the result's cut is {_number(lower)} to {_per_year(upper)}."
        yield f"The tolerable frequency is {_per_year(result.tolerable)}."
        return
    alpha, chains = level_of(find, subject), chains_of(find, subject)
    if alpha is not None:
        yield f"Take each input's {'lower' if find == 'cut_lower' else 'upper'} end at α = {_number(alpha)}."
    for cause, chain in zip(result.causes, chains, strict=True):
        found = evidence(subject.study.scenarios[result.scenario].causes[cause.id])
        if found and alpha is None and chain[0].step.key == "events":
            yield f"{cause.name}: {found.summary}"
        yield from (f"'{term.step.name}' has no credit." for term in chain if not term.counted)
        yield f"{cause.name}: {_product(chain)} = {_per_year(rate_of(chain))}."
    total = sum(map(rate_of, chains))
    if len(chains) > 1:
        yield f"The causes add: {' + '.join(_number(rate_of(each)) for each in chains)} = {_per_year(total)}."
    if find not in ("frequency", "cut_lower", "cut_upper") and result.tolerable:
        ratio = wording.number(total / result.tolerable, _DIGITS, [1, 10, 100, 1000, 10_000, 100_000])
        yield f"Against the limit: {_number(total)} / {_number(result.tolerable)} = {ratio}."
        if find == "required_pfd":
            yield "That is the RRF, and the PFD is its reciprocal."


def _product(chain: Chain) -> str:
    terms = [term for term in chain if term.counted]
    text = _per_year(terms[0].number)
    for position, term in enumerate(terms[1:], 1):
        after = rate_of(terms[: position + 1])
        if after < rate_of(terms[:position]) * term.number * (1 - 1e-9):
            text = f"min({text}, {_per_year(after / term.number)} in high demand)"
        text += f" × {_number(term.number)}"
    return text


def _number(value: float | None) -> str:
    return wording.number(value, _DIGITS)


def _per_year(value: float | None) -> str:
    return wording.frequency(value, _DIGITS)
