"""Which study is open."""

from functools import cache

from lopa_core import load
from lopa_core.files.examples import examples

from ...markup import Content
from ...state import State
from ...widgets.controls import Controls
from .transfer import transfer_buttons

__all__ = ["Files", "transfer_buttons"]


@cache
def _example_titles() -> dict[str, str]:
    return {name: load(path).title for name, path in examples().items()}


class Files:
    def __init__(self, state: State) -> None:
        self._state = state

    def _example(self) -> str:
        document = self._state.document
        name = document.origin.removesuffix(".yaml")
        return name if document.path is None and name in examples() else ""

    def draw(self, ui: Controls) -> Content:
        example = self._example()
        own = {} if example else {"": self._state.study.title or "Untitled study"}
        return ui.select("study", example, own | _example_titles(), self._open, "Study")

    def _open(self, name: str) -> None:
        if name:
            self._state.open(examples()[name])

    def address(self) -> dict[str, str]:
        """What the page's address says about the open study."""
        return {"study": self._example()}

    def follow(self, address: dict[str, str]) -> None:
        if (name := address.get("study", "")) in examples() and name != self._example():
            self._open(name)
