"""What all inputs share: details that unfold under one, and its findings."""

from collections.abc import Callable, Mapping, Sequence

from markupsafe import Markup

from lopa_core import Cause
from lopa_core.errors import Place
from lopa_core.findings import Finding
from lopa_core.model import Item, Named

from ...screen.controls import Controls
from ...screen.fields import labelled
from ...screen.markup import Content, tag
from ...state import State
from ..findings import details_key, findings_here, findings_of, is_same


def details_opener(ui: Controls, item: Named, holds: str) -> Markup:
    """The link that opens an item's details. ``holds`` is its tooltip: what is found there."""
    name = f"Details of {item.label}"
    return ui.opener(details_key(item.place), "Details", "link.details-opener", aria_label=name, title=holds)


def below(
    ui: Controls, state: State, item: Named, findings: Sequence[Finding], body: Callable[[], Content]
) -> Content:
    """An input's warnings and, while they are open, its details with its notes."""
    warnings = findings_here(ui, state, [finding for finding in findings if finding.level == "warning"])
    if not ui.is_open(details_key(item.place)):
        return warnings
    notes = findings_here(ui, state, [finding for finding in findings if finding.level == "note"])
    return [warnings, tag("div.details", body(), notes)]


def in_the_whole_study(ui: Controls, state: State, item: Named, words: Callable[[], Content]) -> Markup:
    """A fold for what one scenario cannot tell about a layer or a criterion, with the findings on that."""

    def body() -> Content:
        shown = findings_of(state, state.chosen_scenario())
        own = (finding for finding in findings_of(state) if finding.place == item.place)
        more = [finding for finding in own if not any(is_same(finding, other) for other in shown)]
        return [words(), findings_here(ui, state, more)]

    return ui.fold(details_key(item.place, "-study"), "In the whole study", body)


def take_preset(state: State, item: Named, values: Mapping[str, str]) -> None:
    """A preset's numbers and its source go in together: as a what-if, unless they fill in a blank."""
    with state.study.batch("edit" if item.stored(next(iter(values))) is None else "what-if"):
        for key, value in values.items():
            setattr(item, key, value)


def findings_by_input(state: State, scenario: str, cause: Cause | None) -> dict[Place, list[Finding]]:
    """A scenario's findings, each under the place of the one input that it is shown at."""
    placed: dict[Place, list[Finding]] = {}
    for finding in findings_of(state, scenario):
        place = finding.place
        if cause and place == cause.place and finding.field == "layers" and finding.layers:
            place = ("layers", finding.layers[-1])
        elif place[:1] != ("scenarios",) or place[2:3] not in (("causes",), ("modifiers",)):
            place = place[:2]
        else:
            place = place[: 6 if place[4:5] in (("enabling",), ("modifiers",)) else 4]
        placed.setdefault(place, []).append(finding)
    return placed


def form(ui: Controls, item: Item, *keys: str) -> Markup:
    return tag("div.form", [labelled(ui, item, key) for key in keys])


def titled(words: str, control: Content, tip: str | None = None) -> Markup:
    return tag("label.labelled", tag("span", words, title=tip), control)


def switch_row(switch: Markup, words: str) -> Markup:
    return tag("label.details-switch", switch, words)
