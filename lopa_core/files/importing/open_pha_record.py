"""The fields of an Open-PHA file as text, and its sessions and recommendations."""

import html
import re
from typing import Any

from ..tabular.grid import tidy
from .drafts import ActionDraft, Heading
from .record import action, date_of

Record = dict[str, Any]
_ATTENDED = ("present", "partial", "true")


def part_of(record: Record, key: str) -> Record:
    found = record.get(key)
    return found if isinstance(found, dict) else {}


def text_of(record: Record, key: str) -> str:
    """A field's text. What is unset, in any of the format's ways, is empty."""
    found = record.get(key)
    if found is None or found in ("null", "empty"):
        return ""
    text = re.sub(r"&#?\w{1,8};", lambda entity: html.unescape(entity[0]), str(found))
    return tidy(text.encode(errors="replace").decode())


def is_true(record: Record, key: str) -> bool:
    return text_of(record, key).lower() == "true"


def _rows(data: Record, key: str) -> list[Record]:
    found = data.get(key)
    return (
        [row for row in found if isinstance(row, dict) and text_of(row, "ID")]
        if isinstance(found, list)
        else []
    )


def heading_of(data: Record, title: str) -> Heading:
    """The study's name, else ``title``, with a meeting for each session and those who attended it."""
    heading = Heading(text_of(part_of(data, "Overview"), "Study_Name") or title)
    members = {
        text_of(row, "ID"): text_of(row, "Name") or text_of(row, "Title")
        for row in _rows(data, "Team_Members")
    }
    teams: dict[str, dict[str, None]] = {}
    for row in _rows(data, "Team_Members_Sessions"):
        name = members.get(text_of(row, "Team_Member_ID"))
        if name and text_of(row, "Value").lower() in _ATTENDED:
            teams.setdefault(text_of(row, "Session_ID"), {})[name] = None
    for session in _rows(data, "Sessions"):
        date = text_of(session, "Date")
        notes = [
            "" if date_of(date) else date,
            text_of(session, "Session"),
            text_of(session, "Session_Comments"),
        ]
        team = list(teams.get(text_of(session, "ID"), ()))
        meeting = {"date": date_of(date), "team": team, "notes": "\n".join(filter(None, notes))}
        if any(meeting.values()):
            heading.meetings.append(meeting)
    if not teams and any(members.values()):
        heading.notes.append(f"Team: {', '.join(filter(None, members.values()))}")
    return heading


def action_of(recommendation: Record, prefix: str) -> ActionDraft | None:
    """A recommendation of the HAZOP (``Pha``) or of the LOPA (``Lopa``) as an action."""
    fields = ("", "_Responsible_Party", "_Due_Date", "_Status")
    return action(*(text_of(recommendation, f"{prefix}_Recommendation{field}") for field in fields))
