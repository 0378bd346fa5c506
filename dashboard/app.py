"""The whole dashboard: the views, and the bar that leads between them."""

from typing import Any
from urllib.parse import parse_qsl, urlencode

import panel as pn
from markupsafe import Markup

from .palette import THEMES
from .screen.controls import Controls, key_of
from .screen.markup import Content, tag
from .screen.screen import Screen
from .state import Source, State
from .views.base import View
from .views.decide import DecideView
from .views.files import Files
from .views.help_button import help_button
from .views.joining import join_button
from .views.learn import LearnView
from .views.overview import OverviewView
from .views.present import PresentView
from .views.report_menu import ReportMenu
from .views.scenario import ScenarioView
from .views.uncertainty import UncertaintyView
from .views.worksheet import WorksheetView

_TABS: dict[str, type[View]] = {
    "overview": OverviewView,
    "scenario": ScenarioView,
    "uncertainty": UncertaintyView,
    "decide": DecideView,
    "worksheet": WorksheetView,
    "learn": LearnView,
}


class Dashboard(View):
    """All the views of one study. It is live in a notebook, and ``.servable()`` in an app.

    Parameters
    ----------
    study : Study, str or path
        A study, a file or an example's name. The dashboard changes it and follows it.
    scenario : str, optional
        The id of a scenario, to open on its Scenario view. By default it opens on the Overview.
    **layout
        Panel's layout parameters, such as ``width`` and ``height`` in pixels, and ``sizing_mode``.

    Examples
    --------
    >>> Dashboard("cooling").study.title
    'Loss of cooling'
    """

    def __init__(self, study: Source | State = "heater", *, scenario: str = "", **layout: Any) -> None:
        super().__init__(study, scenario=scenario, **layout)
        self._views: dict[str, View] = {}
        self._files = Files(self._state)
        self._show = PresentView(self._state)
        self._reports = ReportMenu(self._state)
        self._page_title: str | None = None
        self._returning_to = ""
        """The address of a visitor's earlier work, until the page is there to take it over."""
        if scenario:
            self._state.view = "scenario"

    def servable(self, title: str | None = None, *args: Any, **options: Any) -> Any:
        """Serve the dashboard under ``panel serve``.

        It fills the window and its address names the view, unless it has a ``width``, a ``height`` or a
        template. Its users can open and save the server's files, so serve it with ``--address 127.0.0.1``.

        Parameters
        ----------
        title : str, optional
            The page's title. By default it is the study's.
        *args, **options
            As for Panel's ``servable``.

        Examples
        --------
        >>> page = Dashboard("cooling").servable("Reactor review")
        """
        document = pn.state.curdoc
        in_page = document is not None and document.session_context is not None
        in_template = pn.config.template is not None
        if in_page and not in_template and self.width is None and self.height is None:
            self._as_page()
            # The screen keeps the address itself, and Panel's location would undo that.
            options = options if args else {"location": False, **options}
        self._page_title = title
        self._refresh()
        return super().servable(title or str(self._frame()["title"]), *args, **options)

    def _as_page(self) -> Screen:
        address = {key: values[0].decode(errors="replace") for key, values in pn.state.session_args.items()}
        if self._state.visitor and self._files.work_in(address):
            # Work is taken over under a new name, which a page that never connects would not learn.
            self._returning_to = urlencode(address)
        else:
            self._follow(address)
        screen = self.__panel__()
        screen.page = True
        return screen

    def _view(self, key: str) -> View:
        if key not in self._views:
            self._views[key] = _TABS[key](self._state)
        return self._views[key]

    def _page(self, ui: Controls) -> Content:
        if self._returning_to:
            return tag("div.empty", tag("p", "Fetching your work…"), role="status")
        if self._state.view == "present":
            show = tag("main", self._guarded(self._show, ui), tabindex=-1)
            return [self._notice(ui), show, self._files.below(ui)]
        view = self._view(self._state.view)
        page = key_of(
            str(id(self.study)), self._state.view, self._state.lesson
        )  # each starts scrolled to its top
        return [
            self._bar(ui),
            self._notice(ui),
            tag("main", self._guarded(view, ui), tabindex=-1, data_key=page),
            self._files.below(ui),
            view._status(ui),
        ]

    def _bar(self, ui: Controls) -> Markup:
        state = self._state
        tabs = {key: view._title for key, view in _TABS.items()}
        other = next(theme for theme in THEMES if theme != state.theme)
        words = f"Switch to the {other} theme"
        return tag(
            "header.bar",
            tag("span.brand", "LOPA"),
            self._files.draw(ui),
            tag(
                "nav", ui.choice("view", state.view, tabs, lambda view: setattr(state, "view", view), "View")
            ),
            join_button(ui, state),
            self._reports.draw(ui),
            ui.button(
                "present",
                "Present",
                self._show.start,
                "primary",
                data_hotkey="p",
                data_fullscreen=True,
                title="Press P",
            ),
            ui.button(
                "theme",
                other.capitalize(),
                lambda: setattr(state, "theme", other),
                "quiet",
                title=words,
                aria_label=words,
            ),
            help_button(ui, state),
        )

    def _frame(self) -> dict[str, object]:
        state = self._state
        if self._returning_to:
            return {"title": "LOPA", "visitor": True, "returning": True}
        place = {**self._files.address(), "view": state.view, "scenario": state.chosen_scenario() or ""}
        place |= self._show.address() if state.view == "present" else {}
        place |= {"lesson": state.lesson} if state.view == "learn" else {}
        address = {**place, "outcome": state.outcome, "theme": "" if state.theme == "light" else state.theme}
        address |= self._files.work()
        title = self._page_title or f"{self.study.title or 'Untitled study'} · LOPA"
        return {
            "title": self._files.mark() + title,
            "visitor": bool(state.visitor),
            "place": urlencode(place),
            "address": "?" + urlencode({key: value for key, value in address.items() if value}),
        }

    def _prepare(self, screen: Screen) -> None:
        """While the Overview is read, draw the next two views unseen, for their widgets and figures."""
        state = self._state
        if state.view != "overview" or self._returning_to:
            return
        place = {"outcome": state.outcome, "cause": state.cause}
        for key in ("scenario", "uncertainty"):
            unseen = Controls(screen)
            unseen.begin(state.theme)
            self._guarded(self._view(key), unseen)
        state.param.update(**place)

    def _act(self, key: str, value: Any) -> None:
        if key == "@address":
            self._follow(dict(parse_qsl(str(value).removeprefix("?"))))
        elif key == "@return" and self._returning_to:
            address, self._returning_to = dict(parse_qsl(self._returning_to)), ""
            self._follow(self._files.resume(address))
        else:
            super()._act(key, value)

    def _follow(self, address: dict[str, str]) -> None:
        """Go where an address says, as far as that is still there."""
        state = self._state
        self._files.follow(address)
        view = address.get("view", "")
        state.go(
            address.get("scenario", state.scenario),
            address.get("outcome", ""),
            view if view in (*_TABS, "present") else "",
        )
        self._show.follow(address)
        if view == "learn":
            state.lesson = address.get("lesson", "")
        if address.get("theme") in THEMES:
            state.theme = address["theme"]
