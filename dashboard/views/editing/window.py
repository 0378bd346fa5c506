"""The one dialog that adding, deleting and an item's details open."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from markupsafe import Markup

from lopa_core import Cause, LopaError, Outcome
from lopa_core.model import Item, Named

from ...screen.controls import Controls
from ...screen.drafts import MarkedEntry
from ...screen.markup import Attribute, Content, tag
from ...state import State

SCOPE = "window/"
"""The start of the keys of the controls in it."""


@dataclass
class _Window:
    title: str
    subject: Item
    body: Callable[[], Content]
    opener: str
    look: str
    problem: str = ""


def _present(ui: Controls) -> _Window | None:
    return ui.kept(SCOPE, lambda: None)


def open_window(
    ui: Controls, title: str, subject: Item, body: Callable[[], Content], opener: str, look: str = ""
) -> None:
    """Open the dialog. ``opener`` is the key of the control that gets the keyboard back."""
    ui.forget_refusals()
    ui.keep(SCOPE, _Window(title, subject, body, opener, look))


def close_window(ui: Controls) -> None:
    if shown := _present(ui):
        ui.focus = ui.focus or shown.opener
    ui.keep(SCOPE, None)


def window(ui: Controls) -> Markup | None:
    """The dialog, for as long as it is open and its subject is in the study."""
    shown = _present(ui)
    if shown is None or shown.subject.study is None:
        ui.keep(SCOPE, None)
        return None
    problem = tag("p.refusal", shown.problem, role="alert") if shown.problem else None
    return ui.dialog(
        f"{SCOPE}frame",
        shown.title,
        [problem, shown.body()],
        lambda: close_window(ui),
        f"editing.{shown.look}",
    )


def show(ui: Controls, state: State, item: Named) -> None:
    """Bring an item onto the screen, whichever view is open."""
    ui.keep("editing/show", item)
    if item.place[0] != "scenarios":
        return
    if item.place[1] != state.scenario:
        state.go(item.place[1])
    if isinstance(item, Cause | Outcome):
        setattr(state, "cause" if isinstance(item, Cause) else "outcome", item.id)


def finishing(
    ui: Controls, key: str, label: Content, action: Callable[[], object], look: str = "", **more: Attribute
) -> Markup:
    """A button that closes the dialog, unless its action is refused: then the dialog says why."""

    def finish() -> None:
        shown = _present(ui)
        assert shown is not None
        try:
            action()
        except MarkedEntry as error:
            shown.problem, ui.focus = "", error.box
        except LopaError as error:
            shown.problem = str(error)
        else:
            close_window(ui)

    return ui.button(SCOPE + key, label, finish, look, **more)


def pick_words(name: str, value: str) -> Content:
    """What a button in a `pick_list` says."""
    return [tag("span", name), tag("b", value)]


def pick_list(title: str, options: Iterable[Markup] | Markup, search: Content = None) -> Markup:
    return tag("section.picks", tag("div.card-head", tag("h3", title), search), tag("div", options))
