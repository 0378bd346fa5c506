"""One open study in one browser tab, and its file."""

import re
import secrets
import threading
from collections.abc import Sequence
from contextlib import suppress
from copy import deepcopy
from os import PathLike
from pathlib import Path, PureWindowsPath
from typing import Self

from ...editing import fresh_id, new_study
from ...editing.history import History
from ...editing.what_if import WhatIf
from ...errors import LopaError
from ...model import Study
from ..atomic import write_beside
from ..loading import Choices, is_study_file, locate, read, read_bytes
from ..saving import STUDY_SUFFIXES, YAML_SUFFIXES, is_example, on_disk, store
from ..study.content import Content, content_for
from ..study.differences import has_come_back
from ..study.reading import read_study
from ..text import decode
from .baseline import BaselineData
from .unsaved import Unsaved

_SAVING = threading.RLock()
"""Keeps another tab from writing between one tab's look at a file and its own write."""
_NEW_TITLE = new_study().title
_EXTENSION = re.compile(r"\.[a-z]{3,4}")


class ConflictError(LopaError):
    """The file changed since it was opened. Ask: `Document.keep_mine`, `take_theirs` or `save_as`."""


class ExistsError(LopaError):
    """There is another file of that name. Ask: another name, or ``save_as(path, replace=True)``."""


class Document:
    """A study with its file, if it has one. What is saved is the stated study, never a what-if.

    The methods that write return what the user should be told, which is usually nothing. If they raise
    `LopaError`, the file is as it was and the document is still `dirty`. The what-if is lifted while they
    run, so call them on the thread that changes the study, or hold off changes until they return.
    """

    def __init__(self, study: Study, path: str | PathLike[str] | None = None) -> None:
        """A document for a study in memory. A ``path`` that is an example or a worksheet only names it."""
        self.study = study
        self.key = secrets.token_hex(12)
        """Tells this document from all others, also from another tab's on the same file."""
        self.path: Path | None = None
        """Where `save` writes. None for a new, uploaded or imported study or an example: use `save_as`."""
        self.origin = ""
        """The name of the file that it came from, if any."""
        self.base: bytes | None = None
        """The study file as it was last read or written, whose comments and layout are kept."""
        self._first: Content | None = None
        """The study file as it was opened, which has the comments on whatever was deleted since."""
        self._made: list[Content] = []
        """The content last made, and that of `base`."""
        History.of(study)
        self._unsaved = Unsaved(study)
        if path is not None:
            self._belong_to(Path(path), on_disk(Path(path)))
            if self.path or self.base:
                self._unsaved.mark(saved=self._is_in_base())

    @classmethod
    def open(cls, source: str | PathLike[str], mapping: Choices = None) -> Self:
        """Open a study file, a worksheet or an example by its name, as `load` does."""
        path = locate(source)
        content = read_bytes(path)
        document = cls(read(content, str(path), mapping))
        document._belong_to(path, content)
        document._note_opened()
        return document

    @classmethod
    def upload(cls, name: str, content: bytes, mapping: Choices = None) -> Self:
        """A study file or a worksheet that a browser sent. It has no `path`; `download` keeps its layout."""
        origin = PureWindowsPath(name).name
        base = content if is_study_file(content, origin) else None
        document = cls.resume(read(content, origin, mapping), None, origin, base, dirty=False)
        document._note_opened()
        return document

    @classmethod
    def resume(
        cls,
        study: Study,
        path: Path | None,
        origin: str,
        base: bytes | None,
        *,
        dirty: bool,
        edits: Sequence[str] = (),
    ) -> Self:
        """A document as an earlier one stood, with its ``edits`` in words. The disk is not looked at."""
        document = cls(study)
        document.path, document.origin, document.base = path, origin, base
        document._unsaved.mark(saved=not dirty, earlier=edits)
        return document

    def twin(self) -> Self:
        """The same upload for another user, without reading it again. This one must be untouched."""
        study = self.study.copy()
        study._remembered = deepcopy(self.study.remembered)
        document = self.resume(study, None, self.origin, self.base, dirty=False)
        BaselineData.of(study).start_from(BaselineData.of(self.study))
        document._note_opened()
        return document

    @property
    def dirty(self) -> bool:
        """Whether there are unsaved edits. Ask after each change, and after `WhatIf.keep`."""
        return bool(self._unsaved)

    def edits_in_words(self, most: int) -> tuple[str, ...]:
        """A line for each of the latest unsaved edits."""
        return self._unsaved.in_words(most)

    @property
    def file_name(self) -> str:
        """The name for a download, and the one to suggest for `save_as`."""
        origin = Path(self.origin)
        if _has_study_suffix(origin) and (self.path or self.base):
            return origin.name
        return f"{origin.stem or fresh_id(self.study.title, fallback='study')}.yaml"

    def download(self) -> bytes:
        """The content of `file_name`, as `save` would write it. The document stays `dirty`."""
        return self._content(Path(self.file_name)).data

    def mark_downloaded(self) -> None:
        """Count a download as a save, if the document has no file of its own."""
        if self.path is None:
            self._unsaved.mark(saved=True)

    def save(self) -> str:
        """Write the study to `path`. Raises `ConflictError` if that would undo someone else's change."""
        return self._write(self._own_path(), overwrite_as="")

    def save_as(self, path: str | PathLike[str], *, replace: bool = False) -> str:
        """Write the study to another file, which becomes its `path`. ``.yaml`` is added if need be.

        A file that is already there raises `ExistsError`. With ``replace``, it is kept beside the new one.
        A new study that was given no title takes the file's name.
        """
        target = self._target(path)
        if self.path and target.resolve() == self.path.resolve():
            return self.keep_mine() if replace else self.save()
        with _SAVING:
            if not replace and on_disk(target) is not None and not is_example(target):
                raise ExistsError(f"{target} is already there. Choose another name, or replace it.")
            if self.study.title != _NEW_TITLE:
                return self._write(target, overwrite_as="previous")
            self.study.title = target.stem
            try:
                return self._write(target, overwrite_as="previous")
            except LopaError:
                self.study.title = _NEW_TITLE
                raise

    def keep_mine(self) -> str:
        """Settle a conflict by saving this version. The other is kept beside it, as "(other version)"."""
        return self._write(self._own_path(), overwrite_as="other version")

    def take_theirs(self) -> tuple[Self, str]:
        """Settle a conflict by opening the file anew: a new document, and what to tell the user.

        This version is kept beside the file, as "(my version)", unless it is the same as when it was opened
        or saved. A what-if is not carried over. Discard this document's entry in `Recovery` afterwards.
        """
        path = self._own_path()
        with _SAVING:
            theirs = self.open(path)
            if not self.dirty:
                return theirs, ""
            kept = write_beside(path, "my version", self._content(path).data)
        return theirs, f"Your version is kept as {kept.name}."

    def _belong_to(self, path: Path, content: bytes | None) -> None:
        is_ours = content is None or is_study_file(content, path.name)
        self.origin, self.base = path.name, content if is_ours else None
        self.path = path.absolute() if is_ours and _has_study_suffix(path) and not is_example(path) else None

    def _is_in_base(self) -> bool:
        try:
            return self.download() == self.base
        except LopaError:
            return False

    def _own_path(self) -> Path:
        if self.path is None:
            raise LopaError(
                f"This study has no file of its own yet. Save it as {self.file_name}, for example."
            )
        return self.path

    def _target(self, path: str | PathLike[str]) -> Path:
        text = str(path).strip()
        try:
            if "\0" in text or not Path(text).name.strip(".") or text.endswith(("/", "\\")):
                raise LopaError(f"'{text}' is not the name of a file.")
            target = Path(text).expanduser().absolute()
        except RuntimeError:
            raise LopaError(f"'{text}' names a home folder that is not known.") from None
        if target.suffix.lower() in (*YAML_SUFFIXES, Path(self.file_name).suffix.lower()):
            return target
        if _EXTENSION.fullmatch(target.suffix.lower()):
            raise LopaError(f"{target.name}: a study is saved as .yaml. To get a worksheet, export it.")
        return target.with_name(f"{target.name}.yaml")

    def _content(self, path: Path) -> Content:
        as_json = _is_json(path)
        with WhatIf.of(self.study).lifted() as study:
            base = self.base if as_json == _is_json(Path(self.origin)) else None
            known = self._known(base) if base else None
            content = content_for(study, base, as_json=as_json, stated=known.stated if known else None)
            first = self._first
            if first and known and has_come_back(first.stated, known.stated, content.stated):
                again = content_for(study, first.data, as_json=as_json, stated=first.stated)
                content = (
                    again
                    if not again.relaid and again.data.count(b"#") > content.data.count(b"#")
                    else content
                )
        self._made = [content, known] if known else [content]
        return content

    def _note_opened(self) -> None:
        if self.base:
            self._first = Content(self.base, BaselineData.of(self.study).now())

    def _known(self, base: bytes) -> Content | None:
        """The base with the data of the study in it. None if it holds no study."""
        if self._first is None:
            with suppress(LopaError):
                self._first = Content(base, read_study(decode(base, ""), "").to_data())
        return next((each for each in (*self._made, self._first) if each and each.data == base), None)

    def _write(self, path: Path, overwrite_as: str) -> str:
        content = self._content(path)
        with _SAVING:
            found = on_disk(path)
            is_foreign = found not in (None, content.data, self.base if path == self.path else None)
            if is_foreign and not overwrite_as:
                raise ConflictError(
                    f"{path.name} was changed in another tab or program since it was opened. Nothing was "
                    "saved. Keep your version, take the other one, or save under another name."
                )
            note = store(path, content, found, keep_as=overwrite_as if is_foreign else "")
        self._belong_to(path, content.data)
        self._unsaved.mark(saved=True)
        return note


def _has_study_suffix(path: Path) -> bool:
    return path.suffix.lower() in STUDY_SUFFIXES


def _is_json(path: Path) -> bool:
    return path.suffix.lower() == ".json"
