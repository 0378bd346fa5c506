"""What all inputs share: details that unfold under one, its findings, and values that are not yet in use."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from markupsafe import Markup

from lopa_core import Cause, LopaError
from lopa_core.errors import Place
from lopa_core.findings import Finding
from lopa_core.model import Item, Named
from lopa_core.model.fields import Field, Reading

from ...screen.controls import Controls
from ...screen.fields import labelled
from ...screen.markup import Content, tag
from ...state import State
from ..findings import details_key, findings_here, findings_of, is_same

_EXAMPLES = {
    "events": "such as 4",
    "exposure": "such as 20000 h",
    "rate": "such as 2e-5/h",
    "operating": "such as 3000 h",
    "opportunities": "such as 12/yr",
    "probability": "such as 0.01",
    "frequency": "such as 0.1/yr",
    "pfd": "such as 0.01",
    "undetected": "such as 5e-6/h",
    "test_interval": "such as 1 yr",
    "bypass": "such as 8 h",
    "bypass_chance": "such as 1e-3",
    "beta": "such as 10%",
    "beta_detected": "such as 5%",
    "uses": "such as LT-101, XV-102",
}


def details_opener(ui: Controls, item: Named, holds: str) -> Markup:
    """``holds`` is the tooltip: what is found there."""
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
        elif place[0] != "scenarios" or place[2:3] not in (("causes",), ("modifiers",)):
            place = place[:2]
        else:
            place = place[: 6 if place[4:5] in (("enabling",), ("modifiers",)) else 4]
        placed.setdefault(place, []).append(finding)
    return placed


def entry(ui: Controls, item: Item, key: str, **more: Any) -> Markup:
    """A field under its label, with an example that suits it."""
    if key in _EXAMPLES:
        more["placeholder"] = _EXAMPLES[key]
    return labelled(ui, item, key, **more)


def form(ui: Controls, item: Item, *keys: str) -> Markup:
    return tag("div.form", [entry(ui, item, key) for key in keys])


def titled(words: str, control: Content, tip: str | None = None) -> Markup:
    return tag("label.labelled", tag("span", words, title=tip), control)


def switch_row(switch: Markup, words: str) -> Markup:
    return tag("label.details-switch", switch, words)


class Draft:
    """Values that only make sense together. The study is unchanged until all are given and confirmed."""

    def __init__(self, ui: Controls, key: str, fields: Mapping[str, Field[Any]]) -> None:
        self._ui, self._key, self._fields = ui, key, fields
        self._typed = ui.kept(("draft", key), dict[str, str])

    @property
    def values(self) -> dict[str, str]:
        return {key: self._typed.get(key, "") for key in self._fields}

    def draw(
        self, about: Content, verb: str, use: Callable[[dict[str, str]], object], close: Callable[[], object]
    ) -> Markup:
        def drop() -> None:
            self._typed.clear()
            close()

        def confirm() -> None:
            for key, text in self.values.items():
                if fault := self._fault(key) if text.strip() else "This needs a value.":
                    self._ui.focus = f"{self._key}/{key}"
                    raise LopaError(f"{self._label(key)}: {fault}")
            use(self.values)
            drop()

        return tag(
            "div.details-draft",
            tag("div.form", map(self._box, self._fields)),
            tag("p.hint", about),
            tag(
                "div.row",
                self._ui.button(f"{self._key}/use", verb, confirm, "primary"),
                self._ui.button(f"{self._key}/cancel", "Cancel", drop, "quiet"),
            ),
            data_key=self._key,
        )

    def _label(self, key: str) -> str:
        return str(self._fields[key].label or key.capitalize())

    def _fault(self, key: str) -> str:
        try:
            if text := self.values[key].strip():
                self._fields[key].read(text, Reading(), ())
        except LopaError as error:
            return str(error)
        return ""

    def _box(self, key: str) -> Markup:
        label, fault, put = self._label(key), self._fault(key), partial(self._typed.__setitem__, key)
        box = self._ui.text(
            f"{self._key}/{key}", self.values[key], put, label, placeholder=_EXAMPLES.get(key)
        )
        return titled(
            label, [box, tag("p.refusal", fault, role="alert") if fault else None], self._fields[key].doc
        )
