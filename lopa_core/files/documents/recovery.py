"""Keeping unsaved work where it outlives a reload, a dropped connection or a killed server.

Each tab makes a `Recovery`. After changes, and after saving, it calls ``write(Snapshot.of(document))``. When
it starts, it offers the `Recovery.entries`, each to `restore` or to `discard`.
"""

import hashlib
import json
import os
import re
import threading
import time
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import platformdirs

from ...errors import LopaError
from ...model.fields import Data
from ..atomic import write_atomic
from .document import Document
from .snapshot import Snapshot

__all__ = ["Entry", "Recovery", "Snapshot"]

KEPT_DAYS = 90
MOST_WHAT_IFS = 10
"""A what-if alone is cheap to make again, and every visit can leave one. Edits go by age only."""

_VERSION = 1
_KEY = re.compile("[0-9a-f]+")
_DAMAGE = (OSError, ValueError, LookupError, TypeError, OverflowError, RecursionError)


def state_folder() -> Path:
    return Path(os.environ.get("LOPA_STATE_DIR") or platformdirs.user_state_dir("lopa", appauthor=False))


@dataclass(frozen=True)
class Entry:
    """One document's unsaved work."""

    key: str
    """The `Document.key` of the document that it is from."""
    owner: str
    title: str
    path: Path | None
    """The file that it would be saved to."""
    origin: str
    """The name of the file, worksheet or example that it came from, if any."""
    time: datetime
    edited: bool
    what_if: bool
    scenarios: int | None = None
    edits: tuple[str, ...] = ()
    """The latest edits, in words."""
    tried: tuple[str, ...] = ()
    """The latest changes of the what-if, in words."""


class Recovery:
    """The unsaved work of one ``owner``: the local user, or one visitor of a shared server.

    It is kept in the user's state folder, or under ``LOPA_STATE_DIR`` if that is set, for `KEPT_DAYS` days.
    Each document has its own entry, so two tabs on one file never overwrite each other's.
    """

    def __init__(self, owner: str = "local") -> None:
        self.owner = owner
        # An owner can be any text, and may be a visitor's secret: the disk holds only its digest.
        self._digest = hashlib.sha256(owner.encode(errors="backslashreplace")).hexdigest()[:32]
        self._folder = state_folder() / "recovery"
        self._turns: dict[str, int] = {}
        self._lock = threading.Lock()

    def write(self, snapshot: Snapshot) -> None:
        """Keep a snapshot, or drop the document's entry if there is no unsaved work. Any thread may call.

        A snapshot that is older than the last one written, or than a `discard`, is ignored. Raises
        `LopaError` if the work cannot be kept, with the entry before it left whole.
        """
        with self._lock:
            if snapshot.turn < self._turns.get(snapshot.key, 0):
                return
            self._turns[snapshot.key] = snapshot.turn
            file = self._file(snapshot.key)
            try:
                if snapshot.summary:
                    self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                    write_atomic(file, self._packed(snapshot))
                elif file.exists():
                    file.unlink(missing_ok=True)
            except (OSError, LopaError) as error:
                raise LopaError(
                    f"The copy for recovery could not be updated, so save or download soon. {error}"
                ) from None

    def entries(self, *, but: Document | None = None) -> list[Entry]:
        """The work that can be restored, newest first, ``but`` for this tab's own. Old entries are pruned.

        An entry may be from a tab that is still open: nothing tells that from one that was just closed.
        """
        self._prune()
        found = sorted(self._readable(), key=lambda entry: entry.time, reverse=True)
        for entry in [entry for entry in found if not entry.edited][MOST_WHAT_IFS:]:
            found.remove(entry)
            with suppress(OSError):
                self._file(entry.key).unlink()
        return [entry for entry in found if but is None or entry.key != but.key]

    def restore(self, key: str) -> tuple[Document, str]:
        """The work as a new document, whose own entry replaces this one, and what to tell the user.

        Its edits are unsaved, its what-if is a what-if, and saving notices if the file has changed since.
        """
        try:
            summary, work = self._unpacked(self._file(key))
            document, note = Snapshot(key, summary, json.loads(work)).to_document()
        except FileNotFoundError:
            raise LopaError("This work is no longer there. It was saved, restored or discarded.") from None
        except _DAMAGE as error:
            raise LopaError(f"This work cannot be restored ({error}).") from None
        with suppress(LopaError):  # on a full disk, the old entry stays
            self.write(Snapshot.of(document))
            self.discard(key)
        return document, note

    def discard(self, key: str) -> None:
        """Drop an entry, by its own key or its document's."""
        self.write(Snapshot(key))

    def _file(self, key: str) -> Path:
        if not _KEY.fullmatch(key):
            raise LopaError(f"'{key}' is not the key of any unsaved work.")
        return self._folder / f"{self._digest}-{key}.work"

    def _packed(self, snapshot: Snapshot) -> bytes:
        """A line for the list, and a line for the work, so that listing need not parse whole studies."""
        work = json.dumps(snapshot.work).encode()
        head = {"version": _VERSION, "owner": self._digest, "checksum": zlib.crc32(work), **snapshot.summary}
        return json.dumps(head).encode() + b"\n" + work

    def _unpacked(self, file: Path) -> tuple[Data, bytes]:
        line, _, work = file.read_bytes().partition(b"\n")
        head = json.loads(line)
        if (head["version"], head["owner"], head["checksum"]) != (_VERSION, self._digest, zlib.crc32(work)):
            raise LopaError("it is damaged, or from another version")
        return head, work

    def _readable(self) -> Iterator[Entry]:
        for file in self._files(f"{self._digest}-*.work"):
            with suppress(*_DAMAGE):
                head, key = self._unpacked(file)[0], file.stem.partition("-")[2]
                if self._file(key) == file:
                    yield Entry(
                        key=key,
                        owner=self.owner,
                        title=head["title"],
                        path=Path(head["path"]) if head["path"] else None,
                        origin=head["origin"],
                        time=datetime.fromtimestamp(head["time"]).astimezone(),
                        edited=head["edited"],
                        what_if=head["what_if"],
                        scenarios=head.get("scenarios"),
                        edits=tuple(map(str, head.get("edits", ()))),
                        tried=tuple(map(str, head.get("tried", ()))),
                    )

    def _prune(self) -> None:
        """Of every owner, since a visitor may never come back. A killed server can leave a temporary file."""
        oldest = time.time() - KEPT_DAYS * 86_400
        for file in [*self._files("*.work"), *self._files(".lopa-*.tmp")]:
            with suppress(OSError):
                if file.stat().st_mtime < oldest:
                    file.unlink()

    def _files(self, pattern: str) -> list[Path]:
        with suppress(OSError):
            return list(self._folder.glob(pattern))
        return []
