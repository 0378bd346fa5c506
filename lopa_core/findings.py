"""What a check or an import has to say about a study. A finding never changes a number."""

from dataclasses import dataclass
from typing import Any, Literal

from .errors import Place


@dataclass(frozen=True)
class Finding:
    code: str
    place: Place
    """The item concerned, as `Study.find` takes it."""
    message: str
    level: Literal["warning", "note"] = "warning"
    reason: str = ""
    """Why the finding was accepted. Empty while it is open."""

    @property
    def where(self) -> str:
        return " > ".join(self.place) or "study"

    def to_record(self) -> dict[str, Any]:
        return {
            "code": self.code,
            "where": self.where,
            "message": self.message,
            "level": self.level,
            "accepted": self.reason or None,
        }
