"""A simple browser of this computer's folders. A visitor is never shown one."""

import os
import stat
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from string import ascii_uppercase

import platformdirs
from markupsafe import Markup

from lopa_core import LopaError

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from .dialogs import FileDialogs

_PAGE = "files/folder/page"


class Folders:
    """Lists the folders, and the files with one of the ``suffixes``. Choosing a file calls ``pick``."""

    def __init__(
        self, ui: Controls, dialogs: FileDialogs, suffixes: tuple[str, ...], pick: Callable[[Path], object]
    ) -> None:
        self._ui, self._dialogs, self._suffixes, self._pick = ui, dialogs, suffixes, pick
        self._places = _places()
        self.folder = Path.cwd()
        self._entries: list[tuple[bool, str]] = []
        recent = dialogs.open_studies.recent.paths.values() if dialogs.open_studies.recent else ()
        for folder in [*(path.parent for path in recent), self.folder]:
            with suppress(LopaError):
                self._enter(folder)
                break

    def _enter(self, folder: Path) -> None:
        try:
            with os.scandir(folder) as found:
                entries = [kind for entry in found if (kind := self._listed(entry))]
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "this is not the name of a folder"
            raise LopaError(f"{folder}: this folder cannot be opened ({reason}).") from None
        self.folder, self._entries = folder, sorted(entries, key=lambda each: (each[0], each[1].casefold()))
        self._ui.keep(_PAGE, 0)

    def _listed(self, entry: os.DirEntry[str]) -> tuple[bool, str] | None:
        """Whether it is a file, and its name. What is hidden, or is Excel's lock file, is left out."""
        with suppress(OSError):
            hidden = sys.platform == "win32" and entry.stat().st_file_attributes & stat.FILE_ATTRIBUTE_HIDDEN
            if hidden or entry.name.startswith((".", "~$")) or not _is_text(entry.name):
                return None
            if entry.is_dir() or entry.name.lower().endswith(self._suffixes):
                return not entry.is_dir(), entry.name
        return None

    def resolve(self, text: str) -> Path:
        """A name that was typed or pasted. Windows puts quotes round a path that is copied."""
        try:
            return Path(os.path.normpath(self.folder / Path(text.strip().strip('"')).expanduser()))
        except RuntimeError:
            raise LopaError(f"'{text}' names a home folder that is not known.") from None

    def _go(self, path: Path) -> None:
        if os.path.isfile(path):  # noqa: PTH113 (it never raises)
            self._pick(path)
        else:
            self._enter(path)

    def draw(self) -> Content:
        ui, dialogs = self._ui, self._dialogs

        def to(key: str, label: Content, path: Path, look: str) -> Markup:
            return ui.button(f"files/{key}", label, lambda: dialogs.attempt(lambda: self._go(path)), look)

        shown, pager = page_of(ui, _PAGE, self._entries, "item", 200)
        rows = [
            to(key_of("entry", str(self.folder / name)), name, self.folder / name, f"quiet.{_LOOKS[is_file]}")
            for is_file, name in shown
        ]
        box = ui.text(
            "files/folder",
            str(self.folder),
            lambda text: dialogs.attempt(lambda: self._go(self.resolve(text))),
            "Folder",
        )
        places = [to(key_of("place", name), name, path, "quiet") for name, path in self._places.items()]
        return [
            tag("div.files-line", to("up", "↑ Up", self.folder.parent, ""), box),
            tag(
                "div.files-browser",
                tag("nav", places, aria_label="Places"),
                tag(
                    "div.files-list",
                    rows or tag("p.muted", "There are no studies or folders here."),
                    data_key=str(self.folder),
                ),
            ),
            pager,
        ]


_LOOKS = {False: "files-folder", True: "files-file"}


def _is_text(name: str) -> bool:
    """A name that is not in the system's encoding cannot be shown or sent back."""
    return not any("\ud800" <= character <= "\udfff" for character in name)


def _places() -> dict[str, Path]:
    places = {
        "Working folder": Path.cwd(),
        "Home": Path.home(),
        "Desktop": platformdirs.user_desktop_path(),
        "Documents": platformdirs.user_documents_path(),
        "Downloads": platformdirs.user_downloads_path(),
    }
    if sys.platform == "win32":
        places |= {f"{letter}:": Path(f"{letter}:/") for letter in ascii_uppercase}
    return {name: path for name, path in places.items() if os.path.isdir(path)}  # noqa: PTH112
