"""The show: where we stand, the risks that matter, the options, and the decision that is asked for."""

from dataclasses import dataclass
from functools import partial
from urllib.parse import unquote

from markupsafe import Markup

from lopa_core.decide.sil import safety_functions

from .. import story
from ..screen.controls import Controls, key_of
from ..screen.markup import Content, tag
from ..screen.paging import page_of
from ..state import State
from ..tables import scenario_title
from . import slides, story_slides
from .base import View
from .decide.record import record_button
from .joining import join_button
from .parts import badge
from .record.raising import Occasion, action_button, from_gap
from .starting import no_scenarios
from .status import reset_what_if, save_as_alternative

_KINDS = ("summary", "scenario", "gaps", "warnings", "trips", "options", "record", "decision")
"""In the order of the story. Each can stand in an address."""


@dataclass(frozen=True)
class _Slide:
    kind: str
    scenario: str = ""


class PresentView(View):
    """The slide show. It takes the whole window, and keeps its place in the page's address."""

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._back = "overview"
        self._kind = "summary"
        self._chosen: list[str] = []
        self._chosen_in = state.study
        self._between: list[str] | None = None
        self._building = False
        self._treads: int | None = None

    def start(self) -> None:
        self._back, self._kind, self._treads = self._state.view, "summary", None
        self._state.view = "present"

    def address(self) -> dict[str, str]:
        return {"slide": self._kind, "show": key_of(*self._scenarios())}

    def follow(self, address: dict[str, str]) -> None:
        slide = address.get("slide", "scenario" if "scenario" in address else "summary")
        self._kind, self._treads = slide if slide in _KINDS else "summary", None
        self._chosen = list(dict.fromkeys(map(unquote, address.get("show", "").split("/"))))
        self._chosen_in = self.study

    def _ranked(self) -> list[str]:
        heads, order = self._state.results().network.heads, self._state.verdicts().worst_first
        return list(dict.fromkeys(heads[index].scenario for index in order))

    def _scenarios(self) -> list[str]:
        """The order is settled once, so that a what-if does not shuffle the show."""
        study, current = self.study, self._state.chosen_scenario()
        chosen = [key for key in self._chosen if key in study.scenarios] if self._chosen_in is study else []
        chosen = chosen or story.leading_scenarios(self._state.verdicts())
        if self._kind == "scenario" and current and current not in chosen:
            chosen.append(current)
        self._chosen, self._chosen_in = chosen, study
        return chosen

    def _slides(self, afresh: bool) -> list[_Slide]:
        """The show's screens. Unless ``afresh``, those about the whole study are taken to be as they were."""
        scenarios = self._scenarios()
        if afresh or self._between is None:
            self._between = self._with_content(scenarios)
        risks = [_Slide("scenario", key) for key in scenarios]
        return [_Slide("summary"), *risks, *map(_Slide, self._between), _Slide("decision")]

    def _with_content(self, scenarios: list[str]) -> list[str]:
        """A screen with nothing to tell is passed over, unless the room is looking at it."""
        has_content = {
            "gaps": story_slides.other_gaps(self._state, scenarios) is not None,
            "warnings": story_slides.open_warnings(self._state) is not None,
            "trips": bool(safety_functions(self.study)),
            "options": len(self.study.alternatives) > 0,
            "record": story.on_record(self.study) is not None,
        }
        return [kind for kind, has in has_content.items() if has or kind == self._kind]

    def _draw(self, ui: Controls) -> Content:
        # A slider must not wait for the checks on the whole study.
        show = self._slides(afresh=self._kind != "scenario")
        scenario = self._state.chosen_scenario()
        here = _Slide(self._kind, (scenario or "") if self._kind == "scenario" else "")
        position = show.index(here) if here in show else 0
        body = no_scenarios(ui, self._state) if scenario is None else self._body(ui)
        slide = tag(f"div.slide.slide-{self._kind}", body, data_key=key_of(self._kind))
        return tag("div.show", slide, self._controls(ui, show, position), self._chooser(ui))

    def _body(self, ui: Controls) -> Content:
        state = self._state
        match self._kind:
            case "scenario":
                return slides.scenario(ui, state, self._treads)
            case "gaps":
                gaps = story_slides.other_gaps(state, self._chosen)
                return story_slides.listing(state, gaps, "No other outcome needs attention")
            case "warnings":
                none = f"No warning is open. {state.verdicts().unchecked_in_words}"
                return story_slides.listing(state, story_slides.open_warnings(state), none)
            case "trips":
                return story_slides.trips(ui, state)
            case "options":
                return story_slides.options(ui, state)
            case "record":
                return story_slides.listing(
                    state, story.on_record(self.study), "Nothing is on the record yet"
                )
            case "decision":
                return story_slides.decision(ui, state)
        return story_slides.summary(ui, state)

    def _recording(self, ui: Controls, scenario: str) -> Content:
        """What the room can put into the study from any screen. The last one has buttons of its own."""
        state = self._state

        def occasion() -> Occasion:
            return from_gap(state, scenario, state.outcome) if scenario else Occasion()

        reset = ui.button("show/reset", "Reset", lambda: reset_what_if(ui, state), data_hotkey="r")
        record = [
            record_button(ui, state, "show/any", "Decision…", [], aria_label="Record a decision"),
            action_button(ui, state, "show/any", occasion, "Action…", "", aria_label="Raise an action"),
        ]
        return tag(
            "div.show-recording",
            [reset, save_as_alternative(ui, state)] if state.what_if else None,
            record if self._kind != "decision" else None,
        )

    def _controls(self, ui: Controls, show: list[_Slide], position: int) -> Markup:
        state, treads = self._state, self._treads

        def turn(to: int) -> None:
            now = self._slides(afresh=True)
            slide = now[min(max(to, 0), len(now) - 1)]
            self._kind = slide.kind
            self._treads = 1 if self._building and to > position and slide.scenario else None
            if slide.scenario:
                state.go(slide.scenario)

        def reveal(by: int) -> None:
            total = slides.treads(state)
            shown = max(1, (treads or (0 if by > 0 else total)) + by)
            self._treads = shown if shown < total else None

        def onward() -> None:
            if treads:
                reveal(1)
            else:
                turn(position + 1)

        def back() -> None:
            if treads and treads > 1:
                reveal(-1)
            else:
                turn(position - 1)

        def build(on: bool) -> None:
            self._building, self._treads = on, 1 if on and show[position].scenario else None

        def key(name: str, keys: str, to: int) -> Markup:
            return ui.button(f"show/{name}", name, lambda: turn(to), data_hotkey=keys, hidden=True)

        layers = [
            ui.button(
                "show/less",
                "↑",
                lambda: reveal(-1),
                "quiet",
                data_hotkey="ArrowUp",
                aria_label="One layer fewer",
            ),
            ui.button(
                "show/more",
                "↓",
                lambda: reveal(1),
                "quiet",
                data_hotkey="ArrowDown",
                aria_label="One layer more",
            ),
        ]
        return tag(
            "footer.show-controls",
            tag(
                "p.one-line",
                tag("b.change", "What-if: not the saved study") if state.what_if else self.study.title,
            ),
            self._recording(ui, show[position].scenario),
            tag(
                "label.row",
                ui.switch("show/build", self._building, build, "Layer by layer"),
                "Layer by layer",
            ),
            layers if show[position].scenario else None,
            join_button(ui, state),
            ui.opener("show/choose", "Scenarios…", "quiet"),
            ui.button("show/back", "←", back, "quiet", data_hotkey="ArrowLeft PageUp", aria_label="Back"),
            tag("span.show-place", f"{position + 1} / {len(show)}"),
            ui.button(
                "show/next", "→", onward, "quiet", data_hotkey="ArrowRight PageDown Space", aria_label="Next"
            ),
            key("First", "Home", 0),
            key("Last", "End", len(show) + len(_KINDS)),
            ui.button(
                "show/leave",
                "Leave",
                lambda: setattr(state, "view", self._back),
                "quiet",
                data_hotkey="Escape p",
                data_leave_fullscreen=True,
                title="Escape",
            ),
        )

    def _chooser(self, ui: Controls) -> Markup | None:
        if not ui.is_open("show/choose"):
            return None
        verdicts, ranked = self._state.verdicts(), self._ranked()

        def row(key: str) -> Markup:
            def choose(on: bool) -> None:
                wanted = {*self._chosen, key} if on else set(self._chosen) - {key}
                self._chosen = [each for each in ranked if each in wanted]
                if not on and self._kind == "scenario" and key == self._state.chosen_scenario():
                    self._kind = "summary"

            title, is_on = scenario_title(self.study.scenarios[key]), key in self._chosen
            last = is_on and len(self._chosen) == 1
            switch = ui.switch(key_of("show", "choose", key), is_on, choose, f"Show {title}", disabled=last)
            return tag(
                "label.show-choice", switch, tag("span", title), badge(verdicts.governing(key).standing)
            )

        page, pager = page_of(ui, "show/page", ranked, "scenario")
        close = partial(ui.set_open, "show/choose", False)
        return ui.dialog("show/dialog", "Scenarios in the show, worst first", [pager, map(row, page)], close)
