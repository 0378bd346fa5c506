"""Writing unsaved work for recovery, away from the thread that answers the user."""

import threading
import time

from lopa_core import LopaError
from lopa_core.files.documents.recovery import Recovery, Snapshot

_LEAST_REST, _MOST_REST = 0.2, 1.5
_REST_PER_WORK = 15
"""Writing a large study holds Python up, so the writer rests this many times as long as it worked."""


class Autosave:
    """What is urgent is written at once. Of the many changes of a drag, one is written after each rest."""

    def __init__(self, recovery: Recovery) -> None:
        self.problem = ""
        """Why the last write failed, if it did."""
        self._recovery = recovery
        self._pending: dict[str, Snapshot] = {}
        self._lock, self._hurry = threading.Lock(), threading.Event()
        self._writing, self._rest = False, _LEAST_REST

    def put(self, snapshot: Snapshot, *, urgent: bool = False) -> None:
        with self._lock:
            self._pending[snapshot.key] = snapshot
            if urgent:
                self._hurry.set()
            if not self._writing:
                self._writing = True
                # No daemon: a server that is stopped with Ctrl+C writes what is pending first.
                threading.Thread(target=self._write, name="autosave", daemon=False).start()

    def _write(self) -> None:
        while snapshots := self._take():
            started = time.thread_time()
            for snapshot in snapshots:
                try:
                    self._recovery.write(snapshot)
                    self.problem = ""
                except LopaError as error:
                    self.problem = str(error)
            worked = time.thread_time() - started
            self._rest = min(max(worked * _REST_PER_WORK, _LEAST_REST), _MOST_REST)

    def _take(self) -> list[Snapshot]:
        if self._pending:
            self._hurry.wait(self._rest)
        with self._lock:
            snapshots, self._pending = list(self._pending.values()), {}
            self._writing = bool(snapshots)
            self._hurry.clear()
        return snapshots
