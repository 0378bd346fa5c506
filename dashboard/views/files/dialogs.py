"""What the parts of the File menu share: the open studies, and the one dialog that can be up."""

from collections.abc import Callable
from typing import TypeVar

from markupsafe import Markup

from lopa_core import LopaError

from ...screen.controls import Controls
from ...screen.jobs import Job
from ...screen.markup import Content, tag
from ...state import State
from .open_studies import OpenStudies

T = TypeVar("T")


class FileDialogs:
    def __init__(self, state: State) -> None:
        self.state = state
        self.open_studies = OpenStudies(state)
        self.host: Controls | None = None
        """The screen that has the File menu, and draws the dialogs by itself."""
        self._dialog: tuple[Controls, Callable[[], Content]] | None = None
        self._problem = ""

    @classmethod
    def of(cls, state: State) -> "FileDialogs":
        if "_dialogs" not in vars(state):
            vars(state)["_dialogs"] = cls(state)
        dialogs: FileDialogs = vars(state)["_dialogs"]
        return dialogs

    def ask(self, ui: Controls, draw: Callable[[], Content], problem: str = "") -> None:
        """Put up a dialog, which ``draw`` makes with `window`."""
        self._dialog, self._problem = (ui, draw), problem

    def close(self) -> None:
        self._dialog, self._problem = None, ""

    def dialog(self, ui: Controls) -> Content:
        return self._dialog[1]() if self._dialog and self._dialog[0] is ui else None

    def window(self, ui: Controls, title: str, *body: Content, look: str = "") -> Markup:
        problem = tag("p.files-problem", self._problem, role="alert") if self._problem else None
        return ui.dialog(f"files/dialog/{title}", title, [problem, *body], self.close, look)

    def attempt(self, action: Callable[[], object]) -> None:
        """What is refused is told in the dialog, since the page's own notice would lie behind it."""
        self._problem = ""
        try:
            action()
        except LopaError as error:
            if self._dialog is None:
                raise
            self._problem = str(error)

    def button(
        self, ui: Controls, label: str, action: Callable[[], object], look: str = "", key: str = ""
    ) -> Markup:
        return ui.button(f"files/{key or label}", label, lambda: self.attempt(action), look)

    def wait(self, ui: Controls, title: str, work: Callable[[], T], then: Callable[[T], object]) -> None:
        """Do long work in a thread, behind a dialog that can cancel it."""
        job = Job(lambda _: work())

        def draw() -> Content:
            if job.running:
                return self.window(ui, title, job.bar(ui, "files/job", "Working…"))
            if job.error:
                self._problem = job.error
                return self.window(ui, title)
            self.close()
            if job.result is not None and not job.cancelled:
                then(job.result)
            return self.dialog(ui)

        self.ask(ui, draw)


def actions(*buttons: Content) -> Markup:
    """The row at the foot of a dialog."""
    return tag("div.files-actions", buttons)
