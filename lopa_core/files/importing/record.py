"""The record of an imported study: its revision, meetings, HAZOP links and actions. None changes a number."""

import datetime
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from ..tabular.grid import displayed
from .cells import is_nothing
from .column import Column, having
from .drafts import ActionDraft, Heading
from .roles import HAZOP_PARTS
from .table import Table
from .vocabulary import english

_HEADERS = {
    "node": r"(?:hazop |study )?(?:node|knoten|noeud|nœud|nodo|узел)(?: (?:no|number|name|description|id"
    r"|#))?",
    "deviation": r"(?:hazop |process )?(?:deviation|abweichung|derive|desviacion|desvio|deviazione"
    r"|afwijking)",
    "drawing": r"(?:drawings?|dwg|p ?(?:and )?ids?|zeichnung|plano)(?: (?:no|nr|number|ref|reference|#))?",
    "receptor": r"(?:risk )?receptor|schutzgut|(?:consequence|impact|harm|risk) type|type of (?:harm|impact)",
    "action": r"(?:lopa |hazop )?(?:actions?|recommendations?|empfehlung(?:en)?|massnahmen?|recommandations?"
    r"|recomendacion(?:es)?|proposed)(?: (?:required|items?|description|actions?|recommendations?))?",
}
_OF_AN_ACTION = {
    "action-owner": r"(?:action |assigned )?(?:owner|by|to|party)|responsib\w+(?: \w+)?|who|verantwortlich\w*"
    r"|responsable|责任人|负责人|담당자?",
    "action-due": r"(?:action )?(?:due(?: date| by)?|deadline|target date|when|termin|echeance)"
    "|期限|完成日期|기한",
    "action-status": r"(?:action |recommendation )?(?:status|statut|estado)",
}
_RECEPTORS = re.compile(
    r"safety|people|personnel|public|community|health|environment(?:al)?|assets?|financial|commercial"
    r"|economic"
    r"|business|production|reputation"
)
_STATUSES = {
    "open": "open|new|offen|ouverte?|abiert[oa]|not started|",
    "in-progress": "in progress|ongoing|started|under way|in arbeit|en cours",
    "done": "done|completed?|implemented|erledigt|terminee?",
    "closed": "closed|verified|geschlossen|cerrad[oa]",
    "cancelled": "cancell?ed|rejected|withdrawn|deleted",
}
_NO_ACTION = re.compile(
    r"(?:no|none|nil)(?: further| additional)?(?: actions?| recommendations?)?(?: required| needed)?"
)
_DATE_FORMS = ("%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d %B %Y", "%d %b %Y", "%d-%b-%Y")
_TEAM = re.compile(
    r"(?:lopa |study )?(?:team(?: members)?|attendees|participants|present|teilnehmer|equipe|equipo)"
)
_REVISION = re.compile(r"(?i)rev(?:ision)?\b\.?(?: no\.?)?:? ?(\w[\w.]{0,7})?")


def find_record(columns: list[Column]) -> None:
    """Give their roles to the columns of notes that belong to the record."""
    for column in columns:
        is_free = (
            not column.chosen and column.role in ("notes", "unknown", "severity") and bool(column.filled)
        )
        if is_free and names_receptors(column):
            column.role = "notes" if having(columns, "receptor") else "receptor"
        elif is_free and column.role != "severity":
            patterns = (
                _HEADERS | _OF_AN_ACTION if having(columns[: columns.index(column)], "action") else _HEADERS
            )
            found = (role for role, words in patterns.items() if re.fullmatch(words, english(column.own)))
            role = next(found, column.role)
            column.role = column.role if role != "node" and having(columns, role) else role


def names_receptors(column: Column) -> bool:
    return bool(column.filled) and all(_RECEPTORS.fullmatch(english(cell)) for cell in column.filled)


def hazop_links(table: Table) -> list[dict[str, str]]:
    """Each row's node, deviation and drawing. A blank continues the one above, within its node."""
    columns = {part: having(table.columns, part) for part in HAZOP_PARTS}
    links: list[dict[str, str]] = []
    for position in range(len(table.rows)):
        cells = {part: [displayed(c.cells[position]) for c in found] for part, found in columns.items()}
        own = {part: text for part, texts in cells.items() if (text := " ".join(" ".join(texts).split()))}
        above = links[-1] if links else {}
        links.append(above | own if own.get("node", above.get("node")) == above.get("node") else own)
    return [{part: text for part, text in link.items() if not is_nothing(text)} for link in links]


def date_of(text: str) -> str:
    """A date as 2027-02-28, or nothing where it cannot be read or can be read in two ways.

    >>> date_of("28/02/2027"), date_of("2027-02-28 00:00:00"), date_of("01/02/2027")
    ('2027-02-28', '2027-02-28', '')
    """
    found = set()
    for form in _DATE_FORMS:
        with suppress(ValueError):
            found.add(datetime.datetime.strptime(re.sub(r"[ T]\d\d:\d\d.*", "", text[:40]), form).date())
    return found.pop().isoformat() if len(found) == 1 else ""


def action(name: str, owner: str = "", due: str = "", status: str = "") -> ActionDraft | None:
    """An action, unless it says that there is none. A date or a status that is not understood is a note."""
    if is_nothing(name) or _NO_ACTION.fullmatch(english(name[:80])):
        return None
    known = next((key for key, words in _STATUSES.items() if re.fullmatch(words, english(status[:40]))), "")
    notes = [f"Due: {due}"] if due and not date_of(due) else []
    notes += [] if known else [f"Status: {status}"]
    return ActionDraft(name, owner, date_of(due), known or "open", "\n".join(notes))


def severity_level(severity: str) -> int | None:
    """The number in a severity such as "4", "C3" or "Category 5: catastrophic". "2 fatalities" has none."""
    found = re.match(
        r"(?i)(?:[a-z]|cat\.?|category|class|level|severity)? ?-?(\d\d?)(?:$| ?[-–:(])", severity
    )
    return int(found[1]) if found else None


def heading_of(tables: Iterable[Table], title: str) -> Heading:
    """What stands above the tables: every line as a note, and the revision and meeting that they name."""
    heading = Heading(title)
    for table in tables:
        rows = [[cell for cell in row if cell] for row in table.sheet.rows[: table.first_header_row]]
        heading.notes += [line for row in rows if (line := " ".join(" ".join(row).split())) and line != title]
        heading.notes += [" ".join(text.split()) for text in table.banners.values()]
        rows += [
            [column.header, column.cells[0]] for column in table.columns if table.sheet.origins and table.rows
        ]
        pairs = {english(label): text for row in rows for label, text in _labelled(row)}
        heading.revision = heading.revision or pairs.get("revision", "")
        team = next((text for label, text in pairs.items() if _TEAM.fullmatch(label)), "")
        dates = (
            r"(?:meeting|session|workshop|study) date|date of (?:meeting|study)",
            "dat(?:e|um)" if team else "",
        )
        date = next(
            (text for words in dates for label, text in pairs.items() if re.fullmatch(words, label)), ""
        )
        names = list(
            dict.fromkeys(filter(None, map(str.strip, re.split("[;\n]" if ";" in team else "[,\n]", team))))
        )
        meeting = {"date": date_of(date), "team": names}
        if any(meeting.values()) and meeting not in heading.meetings:
            heading.meetings.append(meeting)
    return heading


def _labelled(cells: list[str]) -> Iterator[tuple[str, str]]:
    for cell, following in zip(cells, [*cells[1:], ""], strict=False):
        label, _, text = cell[:500].partition(":")
        following = "" if following.endswith(":") else following
        if revision := _REVISION.fullmatch(cell):
            yield "revision", revision[1] or following[:20]
        elif english(label):
            yield label, text.strip() or following
