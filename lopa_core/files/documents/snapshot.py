"""A document's unsaved work as plain data, and a document again from that."""

import base64
import time
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count
from pathlib import Path

from ...editing.descriptions import describe
from ...editing.what_if import WhatIf
from ...errors import LopaError, StudyError
from ...findings import Finding
from ...model import Study
from ...model.decisions import OVERLAID
from ...model.fields import Data, Reading
from ...model.overlay import lay_over
from .baseline import BaselineData
from .document import Document

_FINDING_FIELDS = ("code", "message", "level", "subject", "field")
_MOST_NAMED, _LONGEST_LINE = 3, 120
_TURNS = count()


@dataclass(frozen=True)
class Snapshot:
    """A document at one moment. It shares nothing with the study, so any thread may write it, later."""

    key: str
    summary: Data = field(default_factory=dict)
    """What a list of entries shows. Empty if there is no unsaved work."""
    work: Data = field(default_factory=dict, repr=False)
    turn: int = field(default_factory=_TURNS.__next__)
    """Puts snapshots in order, whatever the clock does."""

    @classmethod
    def of(cls, document: Document, *, always: bool = False) -> "Snapshot":
        """Take it on the thread that changes the study. With ``always``, also if nothing is unsaved."""
        what_if, edited = WhatIf.of(document.study), document.dirty
        if not (edited or what_if or always):
            return cls(document.key)
        study = document.study
        stated = BaselineData.of(study).now()
        summary = {
            "title": study.title or document.file_name,
            "path": str(document.path or ""),
            "origin": document.origin,
            "time": time.time(),
            "edited": edited,
            "what_if": bool(what_if),
            "scenarios": len(study.scenarios),
            "edits": _short(document.edits_in_words(_MOST_NAMED)) if edited else [],
            "tried": _short(describe(what_if.changes()[-_MOST_NAMED:])),
        }
        work = {
            "study": stated,
            "what_if": _overlay(what_if),
            "base": None if document.base is None else _as_text(document.base),
            "findings": [
                {"place": finding.place, **{key: getattr(finding, key) for key in _FINDING_FIELDS}}
                for finding in study.import_findings
                if finding.level != "warning"
            ],
        }
        return cls(document.key, summary, work)

    def to_document(self) -> tuple[Document, str]:
        """A new document, and what the user should be told."""
        # Not `from_data`: an alternative that is half edited must not cost the user all the rest.
        reading = Reading()
        study = Study.from_raw(self.work["study"], reading, ())
        if reading.problems:
            raise StudyError(reading.problems)
        study.note_import(
            Finding(**found | {"place": tuple(found["place"])}) for found in self.work["findings"]
        )
        base = None if self.work["base"] is None else base64.b64decode(self.work["base"])
        path = Path(self.summary["path"]) if self.summary["path"] else None
        document = Document.resume(
            study,
            path,
            self.summary["origin"],
            base,
            dirty=self.summary["edited"],
            edits=self.summary.get("edits", ()),
        )
        note = ""
        try:
            with study.batch("what-if"):
                lay_over(study, self.work["what_if"])
        except LopaError as error:
            note = f"The edits are back, but the what-if could not be applied again.\n{error}"
        if problems := list(study.problems()):  # only now: an edit can rest on a what-if
            raise StudyError(problems)
        return document, note


def _short(lines: tuple[str, ...]) -> list[str]:
    return [
        line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}…" for line in lines[:_MOST_NAMED]
    ]


@lru_cache(maxsize=2)
def _as_text(base: bytes) -> str:
    return base64.b64encode(base).decode()


def _overlay(what_if: WhatIf) -> Data:
    """The what-if with λ and the settings, which an alternative would leave out."""
    overlay = what_if.overlay()
    for change in what_if.changes():
        if change.register not in OVERLAID:
            node = overlay
            for key in change.item.place:
                node = node.setdefault(key, {})
            node[change.key] = change.item.fields()[change.key].write(change.new)
    return overlay
