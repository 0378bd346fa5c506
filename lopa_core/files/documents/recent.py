"""The study files that were opened last."""

import json
import secrets
from contextlib import suppress
from pathlib import Path

from ...errors import LopaError
from ..atomic import write_atomic
from .recovery import state_folder

_MOST = 50


class Recent:
    """Each file has a random name that stands for it, so that a page's address need not hold its path."""

    def __init__(self) -> None:
        self._file = state_folder() / "recent.json"
        self.paths: dict[str, Path] = {}
        """By name, newest first."""
        self._read()

    def note(self, path: Path) -> str:
        """Put a file first, and give its name. If the list cannot be written, the name still holds here."""
        self._read()
        name = next((name for name, known in self.paths.items() if known == path), secrets.token_hex(12))
        self.paths = {name: path} | self.paths
        kept = {key: str(each) for key, each in list(self.paths.items())[:_MOST]}
        with suppress(OSError, LopaError):
            self._file.parent.mkdir(parents=True, exist_ok=True)
            write_atomic(self._file, json.dumps(kept).encode())
        return name

    def _read(self) -> None:
        with suppress(OSError, ValueError, TypeError, AttributeError):
            found = json.loads(self._file.read_bytes()).items()
            paths = {name: Path(path) for name, path in found}
            self.paths = paths | {name: path for name, path in self.paths.items() if name not in paths}
