"""The show: a summary, a screen for each chosen scenario, and the decision."""

from dataclasses import dataclass
from functools import partial
from urllib.parse import unquote

from markupsafe import Markup

from ..screen.controls import Controls, key_of
from ..screen.markup import Content, tag
from ..screen.paging import page_of
from ..state import State
from ..tables import scenario_title
from . import slides
from .base import View
from .parts import badge
from .starting import no_scenarios
from .status import reset_what_if

_UNASKED = 8
"""How many scenarios are shown, worst first, until the user chooses."""


@dataclass(frozen=True)
class _Slide:
    kind: str
    scenario: str = ""


class PresentView(View):
    """It takes the dashboard's whole window. Its place is kept in the page's address."""

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._back = "overview"
        self._kind = "summary"
        self._chosen: list[str] = []
        self._chosen_in = state.study
        self._building = False
        self._treads: int | None = None

    def start(self) -> None:
        self._back, self._kind, self._treads = self._state.view, "summary", None
        self._state.view = "present"

    def address(self) -> dict[str, str]:
        return {"slide": self._kind, "show": key_of(*self._scenarios())}

    def follow(self, address: dict[str, str]) -> None:
        slide = address.get("slide", "scenario" if "scenario" in address else "summary")
        self._kind, self._treads = slide if slide in ("scenario", "decision") else "summary", None
        self._chosen = list(dict.fromkeys(map(unquote, address.get("show", "").split("/"))))
        self._chosen_in = self.study

    def _ranked(self) -> list[str]:
        heads, order = self._state.results().network.heads, self._state.verdicts().worst_first
        return list(dict.fromkeys(heads[index].scenario for index in order))

    def _scenarios(self) -> list[str]:
        """The order is settled once, so that a what-if does not shuffle the show."""
        study, current = self.study, self._state.chosen_scenario()
        chosen = [key for key in self._chosen if key in study.scenarios] if self._chosen_in is study else []
        chosen = chosen or self._ranked()[:_UNASKED]
        if self._kind == "scenario" and current and current not in chosen:
            chosen.append(current)
        self._chosen, self._chosen_in = chosen, study
        return chosen

    def _draw(self, ui: Controls) -> Content:
        state = self._state
        show = [
            _Slide("summary"),
            *(_Slide("scenario", key) for key in self._scenarios()),
            _Slide("decision"),
        ]
        scenario = state.chosen_scenario()
        position = (
            show.index(_Slide(self._kind, scenario or "")) if scenario and self._kind == "scenario" else 0
        )
        position = len(show) - 1 if self._kind == "decision" else position
        if scenario is None:
            body: Content = no_scenarios(ui, state)
        elif self._kind == "scenario":
            body = slides.scenario(ui, state, self._treads)
        else:
            body = slides.summary(ui, state) if self._kind == "summary" else slides.decision(ui, state)
        slide = tag(f"div.slide.{self._kind}", body, data_key=key_of(self._kind))
        return tag("div.show", slide, self._controls(ui, show, position), self._chooser(ui))

    def _controls(self, ui: Controls, show: list[_Slide], position: int) -> Markup:
        state, treads = self._state, self._treads

        def turn(to: int) -> None:
            if 0 <= to < len(show):
                self._kind = show[to].kind
                self._treads = 1 if self._building and to > position and show[to].scenario else None
                if show[to].scenario:
                    state.go(show[to].scenario)

        def reveal(by: int) -> None:
            total = slides.treads(state)
            shown = max(1, (treads or (0 if by > 0 else total)) + by)
            self._treads = shown if shown < total else None

        def onward() -> None:
            reveal(1) if treads else turn(position + 1)

        def back() -> None:
            reveal(-1) if treads and treads > 1 else turn(position - 1)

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
            ui.button("show/reset", "Reset", lambda: reset_what_if(ui, state), data_hotkey="r")
            if state.what_if
            else None,
            tag(
                "label.row",
                ui.switch("show/build", self._building, build, "Layer by layer"),
                "Layer by layer",
            ),
            layers if show[position].scenario else None,
            ui.opener("show/choose", "Scenarios…", "quiet"),
            ui.button("show/back", "←", back, "quiet", data_hotkey="ArrowLeft PageUp", aria_label="Back"),
            tag("span.show-place", f"{position + 1} / {len(show)}"),
            ui.button(
                "show/next", "→", onward, "quiet", data_hotkey="ArrowRight PageDown Space", aria_label="Next"
            ),
            key("First", "Home", 0),
            key("Last", "End", len(show) - 1),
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
