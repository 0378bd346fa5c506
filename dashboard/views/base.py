"""What every view shares: it is live on a screen of its own, or drawn as part of another."""

import logging
from typing import Any, ClassVar

import panel as pn
from markupsafe import Markup
from panel.viewable import Layoutable

from lopa_core import LopaError, Study

from ..screen.controls import Controls
from ..screen.markup import Content, join, tag
from ..screen.screen import Screen
from ..state import Source, State
from .status import status_bar

_log = logging.getLogger(__name__)
_LAYOUT = [key for key in Layoutable.param if key not in ("name", "design")]


class View(pn.viewable.Viewer, Layoutable):
    """A live view of a study.

    Parameters
    ----------
    study
        A study, a file or an example's name.
    scenario
        The id of the scenario to show.
    **layout
        Panel's layout parameters, such as ``width``, ``height``, ``sizing_mode`` and ``margin``.
    """

    _title: ClassVar[str] = ""

    def __init__(self, study: Source | State = "heater", *, scenario: str = "", **layout: Any) -> None:
        super().__init__(**layout)  # type: ignore[no-untyped-call]
        theme = "dark" if pn.config.theme == "dark" else "light"
        self._state = study if isinstance(study, State) else State(study, theme=theme)
        if scenario:
            self._state.results(scenario)  # refuses an unknown id, with the likely hint
            self._state.go(scenario)
        self._ui: Controls | None = None
        self._drawn: Study | None = None
        self._acting = False
        self._answers = ""
        self._problem = ""

    @property
    def study(self) -> Study:
        """The study on the screen. Changes to it show at once."""
        return self._state.study

    def _draw(self, ui: Controls) -> Content:
        """The view's HTML. It is called after every action and every change, and only while it is shown."""
        raise NotImplementedError

    def _page(self, ui: Controls) -> Content:
        return [
            self._notice(ui),
            tag("main", self._guarded(self, ui), tabindex=-1),
            self._status(ui),
        ]

    def _status(self, ui: Controls) -> Content:
        return status_bar(ui, self._state)

    def _frame(self) -> dict[str, object]:
        """What a frame carries besides its HTML and charts."""
        return {}

    def __panel__(self) -> Screen:
        if self._ui is None:
            self._ui = Controls(Screen(**self._layout()))
            self.param.watch(lambda *_: self.__panel__().param.update(**self._layout()), _LAYOUT)
            self._ui.screen.on_msg(lambda event: self._receive(event.data))
            self._state.param.watch(lambda *_: self._refresh(), [key for key in State.param if key != "name"])
            self._refresh()
        return self._ui.screen

    def _layout(self) -> dict[str, Any]:
        """The screen's layout. It is as wide as its place, unless the view was given a width or a mode."""
        layout = {key: getattr(self, key) for key in _LAYOUT}
        if self.width is None and self.sizing_mode is None:
            layout["sizing_mode"] = "stretch_width"
        return layout

    def show(self, *args: Any, **options: Any) -> Any:
        """Open the view in a browser, served to this computer alone."""
        return super().show(*args, **{"address": "127.0.0.1", **options})

    def _receive(self, message: dict[str, Any]) -> None:
        assert self._ui is not None
        key, self._answers, self._acting = str(message["key"]), str(message["id"]), True
        try:
            if key == "@present":
                self._ui.screen.catch_up(message["value"])
            elif key == "@narrow":
                self._ui.narrow = bool(message["value"])
            elif key == "@prepare":
                self._prepare(self._ui.screen)
            elif key != "@again":
                self._problem = self._state.message = ""
                self._act(key, message["value"])
        except LopaError as error:
            self._problem = str(error)
        except Exception as error:
            _log.exception("An action failed")
            self._problem = f"That did not work ({type(error).__name__}). The study is kept."
        finally:
            self._acting = False
        self._refresh()

    def _prepare(self, screen: Screen) -> None:
        """Use the moment after the page is first shown to make what the user is likely to ask for next."""

    def _act(self, key: str, value: Any) -> None:
        assert self._ui is not None
        self._ui.handle(key, value)

    def _refresh(self) -> None:
        ui = self._ui
        if self._acting or ui is None:
            return
        self._acting = True
        try:
            if self._drawn is not self.study:
                ui.forget()
                self._drawn = self.study
            try:
                ui.begin(self._state.theme)
                ui.what_if = bool(self._state.what_if)
                html = join(self._page(ui))
                ui.screen.display(
                    html, ui.charts, ui.theme, answers=self._answers, again=ui.again, **self._frame()
                )
            except Exception as error:
                ui.begin(self._state.theme)
                ui.screen.display(self._failure(ui, error), {}, ui.theme, answers=self._answers)
            ui.focus = ""
        finally:
            self._acting = False

    def _guarded(self, view: "View", ui: Controls) -> Content:
        """A view that cannot be drawn shows no numbers at all: old ones would look current."""
        try:
            return join(view._draw(ui))
        except Exception as error:
            return view._failure(ui, error)

    def _failure(self, ui: Controls, error: Exception) -> Markup:
        _log.exception("A view failed")
        cause = str(error) if isinstance(error, LopaError) else type(error).__name__
        return tag(
            "div.empty",
            tag("h2", "This view could not be drawn"),
            tag("p", f"The study is kept. The cause: {cause}"),
            self._way_out(ui),
            role="alert",
        )

    def _way_out(self, ui: Controls) -> Markup:
        history = self._state.history
        return ui.button("failure/undo", "Undo the last change", history.undo, disabled=not history.can_undo)

    def _notice(self, ui: Controls) -> Markup | None:
        if not (text := self._problem or self._state.message):
            return None
        return tag(
            "div.notice",
            tag("p", text),
            ui.button("notice/close", "✕", lambda: None, "quiet", aria_label="Dismiss"),
            classes={"problem": self._problem},
            role="alert",
        )
