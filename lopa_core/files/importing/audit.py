"""Recomputing the results that a file states."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from operator import mul

from ... import wording
from ...formulas.frequency import demand_cap
from ...formulas.judgement import at_most, required_sil
from ..tabular.grid import Numeric
from .cells import respelt
from .drafts import CauseDraft, OutcomeDraft, ScenarioDraft, Stated, Term
from .worded_values import split_remark

_EVERY_COLUMN = math.inf
_MOST_SUBTOTALS = 20
_OF_ONE_CAUSE = ("stated-layers", "stated-product")
_NAMES = {
    "stated-frequency": "frequency",
    "stated-unmitigated": "unmitigated frequency",
    "stated-intermediate": "intermediate frequency",
    "stated-layers": "total for the layers",
    "stated-product": "total",
    "stated-rrf": "required RRF",
    "stated-pfd": "required PFD",
    "stated-sil": "required SIL",
}
_SIL_LEVELS = {"none": 0, "below SIL 1": 0, "SIL 1": 1, "SIL 2": 2, "SIL 3": 3, "SIL 4": 4, "beyond SIL 4": 5}


def audit(scenarios: list[ScenarioDraft]) -> None:
    """Give a remark for each stated result that differs from the inputs' beyond its rounding."""
    for scenario, stated, computed in _comparisons(scenarios):
        if computed is not None:
            message = (
                f"when it was imported, the file stated {_NAMES[stated.role]} {stated.text}, "
                f"but its inputs gave {computed}."
            )
            scenario.remark("stated-result-differs", stated.where, message.replace("SIL SIL", "SIL"))


def agreement(scenarios: list[ScenarioDraft]) -> tuple[int, int]:
    """How many of the stated frequencies and RRFs agree with their inputs, and how many differ."""
    telling = ("stated-frequency", "stated-intermediate", "stated-rrf")
    found = Counter(ours is None for _, stated, ours in _comparisons(scenarios) if stated.role in telling)
    return found[True], found[False]


def states_own_frequency(cause: CauseDraft) -> bool:
    """Whether the cause's row states a frequency, and its inputs give just that."""
    ours = _frequency(cause, OutcomeDraft())
    return any(s.role == "stated-frequency" and _within_rounding(s, ours) for s in cause.stated)


def products_beside(sizes: list[float], position: int, least: int) -> list[float]:
    """The products of the runs of sizes that end or start beside a position, the longest before it first.

    A run needs ``least`` sizes other than 1.

    >>> products_beside([2, 3, 1, 5, 99, 7, 11], 4, least=2)
    [30, 15, 77]
    """
    found: list[float] = []
    for side in (sizes[:position][::-1], sizes[position + 1 :]):
        found += reversed(list(accumulate((size for size in side if size != 1), mul))[least - 1 :])
    return found


def _comparisons(scenarios: list[ScenarioDraft]) -> Iterator[tuple[ScenarioDraft, Stated, str | None]]:
    """Each stated result that can be recomputed, with our own in words where it differs."""
    totals: dict[str, float] = {}
    for scenario in scenarios:
        for outcome in scenario.outcomes:
            whole = sum(_frequency(cause, outcome) for cause in scenario.causes)
            totals[scenario.sheet] = totals.get(scenario.sheet, 0) + whole
            of_all: dict[tuple[str, int], list[float]] = {}
            for stated, scopes in _claims(scenario, outcome):
                ours = []
                for causes in scopes:
                    if len(causes) == 1:
                        ours += _readings(stated, causes, outcome)
                    else:  # the same for every cause of the scenario
                        key = (stated.role, stated.column)
                        found = of_all.get(key) or _readings(stated, causes, outcome)
                        ours += of_all.setdefault(key, found)
                if not ours or math.isnan(ours[0]):
                    continue
                if (
                    stated.role == "stated-frequency"
                    and stated in outcome.stated
                    and scenario is scenarios[-1]
                ):
                    ours.append(totals[scenario.sheet])  # the last row may add up the whole sheet
                agrees = any(_agrees(stated, number) for number in ours if not math.isnan(number))
                yield scenario, stated, None if agrees else _in_words(stated, ours[0])


def _claims(
    scenario: ScenarioDraft, outcome: OutcomeDraft
) -> Iterator[tuple[Stated, list[list[CauseDraft]]]]:
    """A result on a cause's row is that cause's or the scenario's. The likelier comes first."""
    if not (every := scenario.causes):
        return
    totals = Counter(stated.column for stated in outcome.stated)
    for stated in outcome.stated:  # where there are several, each cause may have its own subtotal
        yield stated, [every, *([cause] for cause in every[:_MOST_SUBTOTALS] if totals[stated.column] > 1)]
    texts: dict[int, list[str]] = {}
    for cause in every:
        for stated in cause.stated:
            texts.setdefault(stated.column, []).append(stated.text)
    varied = {column for column, found in texts.items() if len(set(found)) > 1}
    for cause in every:
        for stated in cause.stated:
            if len(every) == 1 or stated.role in _OF_ONE_CAUSE or stated.column in varied:
                yield stated, [[cause]]
            else:
                yield stated, [every, [cause]] if len(texts[stated.column]) == 1 else [[cause], every]


def _point(term: Term) -> float:
    return term.value.point if term.value else math.nan


def _frequency(cause: CauseDraft, outcome: OutcomeDraft, before: float | None = None) -> float:
    """The point value; or the product of the columns ``before`` one, proposed layers included."""
    last, counted = (_EVERY_COLUMN, ["credited"]) if before is None else (before, ["credited", "proposed"])
    rate = _point(cause.frequency) * math.prod(_point(t) for t in cause.enabling.values() if t.column < last)
    for layer in cause.layers:
        if layer.status in counted and layer.column < last:
            rate = min(rate, demand_cap(layer.interval.point if layer.interval else None)) * _point(layer)
    return rate * math.prod(_point(term) for term in _modifiers(cause, outcome) if term.column < last)


def _modifiers(cause: CauseDraft, outcome: OutcomeDraft) -> list[Term]:
    return [t for key, t in cause.modifiers.items() if outcome.modifiers is None or key in outcome.modifiers]


def _readings(stated: Stated, causes: list[CauseDraft], outcome: OutcomeDraft) -> list[float]:
    """What the stated number could rightly be."""
    if stated.role == "stated-product" or stated.of:
        return list(stated.of) or (_products(stated, causes[0]) if len(causes) == 1 else [])
    if stated.role == "stated-layers":
        credited = [layer for layer in causes[0].layers if layer.status == "credited"]
        proposed_too = [x for x in causes[0].layers if x.status == "proposed" and x.column < stated.column]
        pfds = [math.prod(map(_point, layers)) for layers in (credited, credited + proposed_too)]
        return [1 / pfd if stated.number > 1 and pfd else pfd for pfd in pfds] if len(causes) == 1 else []
    if stated.role == "stated-unmitigated":
        demands = [_point(c.frequency) * math.prod(map(_point, c.enabling.values())) for c in causes]
        chances = [math.prod(map(_point, _modifiers(cause, outcome))) for cause in causes]
        return [sum(d * chance for d, chance in zip(demands, chances, strict=True)), sum(demands)]
    whole = sum(_frequency(cause, outcome) for cause in causes)
    so_far = sum(_frequency(cause, outcome, stated.column) for cause in causes)
    if stated.role == "stated-intermediate":
        no_function = [replace(c, layers=[x for x in c.layers if x.kind != "sif"]) for c in causes]
        return [so_far, sum(_frequency(cause, outcome) for cause in no_function)]
    if stated.role == "stated-frequency":
        proposed = any(x.status == "proposed" and x.column < stated.column for c in causes for x in c.layers)
        return [whole, so_far] if proposed else [whole]
    return [found / outcome.tolerable.point for found in (whole, so_far)] if outcome.tolerable else []


def _products(stated: Stated, cause: CauseDraft) -> list[float]:
    """The products that a column may hold, with that of all the modifiers as the likeliest."""
    terms = [*cause.enabling.values(), *cause.modifiers.values(), *cause.layers]
    before = [_point(term) for term in sorted(terms, key=lambda t: t.column) if term.column < stated.column]
    after = [_point(term) for term in sorted(terms, key=lambda t: t.column) if term.column > stated.column]
    modifiers = math.prod(map(_point, cause.modifiers.values()))
    factors = modifiers * math.prod(map(_point, cause.enabling.values()))
    found = [modifiers, factors, *products_beside([*before, 1.0, *after], len(before), 1)]
    return [1 / size if stated.number > 1 and size else size for size in found]


def _agrees(stated: Stated, ours: float) -> bool:
    """``ours`` is frequency / tolerable for a required RRF, PFD or SIL."""
    if stated.role == "stated-sil":
        return _SIL_LEVELS[str(required_sil(ours))] == stated.number
    if stated.role == "stated-pfd":
        return _within_rounding(stated, 1 / max(ours, 1e-300)) or bool(
            at_most(ours, 1) and stated.number >= 1
        )
    if stated.role == "stated-rrf":
        rounded_up = stated.number.is_integer() and stated.number - 1 < ours <= stated.number
        if rounded_up or (at_most(ours, 1) and stated.number in (0, 1)):
            return True
    return _within_rounding(stated, ours)


def _within_rounding(stated: Stated, ours: float) -> bool:
    if stated.text.startswith(("<", "≤")):
        return bool(at_most(ours, stated.number))
    return bool(at_most(abs(ours - stated.number), _last_digit(stated, ours) / 2 + stated.number * 1e-12))


def _last_digit(stated: Stated, ours: float) -> float:
    """The size of the stated number's last digit."""
    text = respelt(split_remark(stated.text).value)
    written = re.match(r"(\d*)(?:[.,](\d+))?", text)
    whole, fraction = (written[1], written[2] or "") if written else ("", "")
    if stated.number <= 0:
        return (
            0.0
            if not fraction.strip("0") and "e" in text.lower()
            else (10.0 ** -len(fraction) if fraction else 0.0)
        )
    size = stated.number / stated.unit
    floating = re.search(r"(?i)e|\^|⁻| in |/\d", text) or (isinstance(stated.text, Numeric) and size < 1)
    if (not floating and len(fraction) != 3) or (not floating and size < 1000):
        return float(10.0 ** -len(fraction) * stated.unit * (0.01 if "%" in text else 1))
    if not floating:
        return stated.unit
    digits = 1 if re.match(r"10[\^⁻]", text) else max(1, len((whole + fraction).lstrip("0")))
    smaller = min(size, ours / stated.unit) if ours > 0 else size  # 6E-05 is not rounded to 1E-04
    return float(10.0 ** (math.floor(math.log10(smaller) + 1e-9) - digits + 1) * stated.unit)


def _in_words(stated: Stated, ours: float) -> str:
    if stated.role == "stated-sil":
        return f"{required_sil(ours)} (required RRF {wording.rrf(max(1.0, ours))})"
    if stated.role == "stated-rrf":
        return wording.rrf(max(1.0, ours))
    if stated.role == "stated-pfd":
        return wording.at_best(1 / max(1.0, ours), 3)
    say = wording.number if stated.role in _OF_ONE_CAUSE else wording.frequency
    return say(ours, 3, [stated.number])
