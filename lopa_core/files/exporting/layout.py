"""The layout of an export: its columns, its sheets, and the kinds of row in them.

Each row is one item of the study, and its first cell says which kind. A field that has no column gets
a detail row below its item. Files that people have kept depend on these headings and labels.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...model import (
    Action,
    Alternative,
    Cause,
    Counted,
    Criterion,
    Decision,
    Factor,
    Item,
    Layer,
    Matrix,
    Outcome,
    Part,
    Running,
    Scenario,
    Study,
    Task,
)
from ...model.decisions import Appraisal
from ...model.settings import FrequencyClass, Lookup, Settings

HEADER_ROW = 4
UNKNOWN = "?"
"""What a formula gives where an input is missing, or cannot be read by a spreadsheet."""
DERIVED = "see below"
"""Stands in the input cell of a value that is derived from the rows below it."""
ELSEWHERE = {"Layer": "see Layers", "Criterion": "see Criteria"}
"""What stands in the Input cell of a row whose value is entered on another sheet."""
SHARED = "see Modifiers"
"""What stands in the Input cell of a modifier that uses a shared one."""
UNCHECKED = " (not checked)"
"""Follows the name of a pass whose numbers were edited in the workbook."""


def where_to_enter(pointer: str) -> str:
    return f"Enter this value on the sheet {pointer.removeprefix('see ')}, in the row with this ID."


class Column(NamedTuple):
    heading: str
    width: int = 0
    """In characters, unless the table sets it."""


COLUMNS = {
    "item": Column("LOPA item"),
    "id": Column("ID"),
    "name": Column("Description"),
    "outcome": Column("Outcome", 28),
    "result": Column("Frequency (/yr)", 11),
    "limit": Column("Tolerable limit (/yr)", 12),
    "band": Column("Band", 32),
    "rrf": Column("Required RRF", 13),
    "required_pfd": Column("Required PFD", 11),
    "sil": Column("Required SIL", 13),
    "kind": Column("Kind", 11),
    "input": Column("Input", 15),
    "point": Column("Point value", 11),
    "remark": Column("Remark", 34),
    "pfd": Column("PFD", 15),
    "status": Column("Status", 10),
    "test_interval": Column("Test interval (yr)", 11),
    "credit": Column("Credited PFD", 10),
    "cap": Column("High demand from (/yr)", 12),
    "uses": Column("Uses", 16),
    "tolerable": Column("Tolerable (/yr)", 11),
    "acceptable": Column("Broadly acceptable (/yr)", 12),
    "shared_by": Column("Shared by", 9),
    "share": Column("Divided by", 9),
    "lower_limit": Column("Acceptable limit (/yr)", 11),
    "harm": Column("Value of the harm", 13),
    "source": Column("Source", 25),
    "unchanged": Column("Unchanged"),
    "link": Column("Link"),
    "spelling": Column("As written"),
}
HIDDEN = ("unchanged", "link", "spelling")
EXPORTED = "exported"
"""The key, among a layer's spellings, of its PFD and test interval as they were exported."""
RETIRED = ("High demand above (/yr)",)
"""The headings of calculated columns that earlier releases wrote. They are passed over."""


class Table(NamedTuple):
    name: str
    hint: str
    shown: str
    first_widths: tuple[int, int, int]
    """Of the three columns that every sheet starts with."""

    @property
    def widths(self) -> dict[str, int]:
        usual = {key: COLUMNS[key].width for key in self.columns}
        return usual | dict(zip(usual, self.first_widths, strict=False))

    @property
    def columns(self) -> list[str]:
        return ["item", "id", "name", *self.shown.split(), "link", "spelling"]


SUMMARY = Table(
    "Summary",
    "Conventional LOPA, from point values. Everything here is calculated from the other sheets.",
    "outcome result limit band rrf required_pfd sil remark",
    (11, 12, 38),
)
WORKSHEET = Table(
    "Worksheet",
    "Yellow cells are inputs. A ? marks a missing value, or an edit that only the LOPA dashboard can work "
    "out: open this file there.",
    "kind input point result remark source unchanged",
    (23, 15, 38),
)
LAYERS = Table(
    "Layers",
    "Each layer is stated once, here, for every cause that uses it. Only a credited layer counts.",
    "kind pfd status test_interval point credit cap remark uses source",
    (17, 15, 32),
)
CRITERIA = Table(
    "Criteria",
    "The limits for one outcome are a criterion's frequencies, divided among the outcomes that share them.",
    "tolerable acceptable shared_by share limit lower_limit harm source",
    (14, 14, 30),
)
MODIFIERS = Table(
    "Modifiers",
    "Each shared modifier is stated once, here, for every scenario that uses it.",
    "kind input point source",
    (17, 15, 38),
)
ABOUT = Table(
    "Study", "Settings, alternatives and decisions. No formula depends on them.", "source", (22, 18, 86)
)


@dataclass(frozen=True, eq=False)
class Kind:
    """A kind of row that stands for an item."""

    label: str
    holds: type[Item]
    table: Table
    parent: "Kind | None"
    """The kind of row that it belongs to. Without one, it belongs to the study."""
    slot: tuple[str, ...]
    """The keys from that parent down to the item, or to its register."""
    input: str = ""
    """The field in the Input column."""
    always: tuple[str, ...] = ()
    """The fields that get a detail row even when they are not set."""

    @property
    def has_id(self) -> bool:
        return "name" in self.holds.fields()

    @cached_property
    def columns(self) -> dict[str, str]:
        """The field in each column that has one."""
        found = {key: key for key in self.table.columns if key in self.holds.fields()}
        return found | ({"input": self.input} if self.input else {})

    @cached_property
    def details(self) -> list[str]:
        """The fields that have neither a column nor rows of their own."""
        below = {kind.slot[0] for kind in KINDS if kind.slot and (kind.parent or STUDY) is self}
        linked = {"layers", "criterion"} if self.table is WORKSHEET else {"import_warnings"}
        return [key for key in self.holds.fields() if key not in {*self.columns.values(), *below, *linked}]


_LIMITS = tuple(key for key in Settings.fields() if key != "accepted")
_RELIABILITY = ("voting", "undetected", "detected", "beta", "beta_detected", "repair")

STUDY = Kind("Study", Study, ABOUT, None, (), always=("title", "notes", "confidence"))
SETTINGS = Kind("Settings", Settings, ABOUT, None, ("settings",), always=_LIMITS)
LOOKUP = Kind("Look-up table", Lookup, ABOUT, None, ("lookup",))
FREQUENCY_CLASS = Kind("Frequency class", FrequencyClass, ABOUT, LOOKUP, ("classes",))
MATRIX = Kind("Fuzzy risk matrix", Matrix, ABOUT, None, ("matrix",))
APPRAISAL = Kind("Appraisal", Appraisal, ABOUT, None, ("appraisal",))
ALTERNATIVE = Kind("Alternative", Alternative, ABOUT, None, ("alternatives",), always=("cost",))
DECISION = Kind("Decision", Decision, ABOUT, None, ("decisions",))
ACTION = Kind("Action", Action, ABOUT, None, ("actions",), always=("owner", "due", "status"))
CRITERION = Kind("Risk criterion", Criterion, CRITERIA, None, ("criteria",))
LAYER = Kind("Protection layer", Layer, LAYERS, None, ("layers",))
PART = Kind("Part", Part, LAYERS, LAYER, ("pfd", "parts"), always=_RELIABILITY)
SHARED_MODIFIER = Kind("Shared modifier", Factor, MODIFIERS, None, ("modifiers",), "probability")
SCENARIO = Kind("Scenario", Scenario, WORKSHEET, None, ("scenarios",))
CAUSE = Kind("Cause", Cause, WORKSHEET, SCENARIO, ("causes",), "frequency")
COUNTED = Kind("Counted events", Counted, WORKSHEET, CAUSE, ("frequency",), always=("operating",))
RUNNING = Kind("Rate while running", Running, WORKSHEET, CAUSE, ("frequency",), always=("operating",))
TASK = Kind("Task", Task, WORKSHEET, CAUSE, ("frequency",))
ENABLING = Kind("Enabling condition", Factor, WORKSHEET, CAUSE, ("enabling",), "probability")
OVERRIDE = Kind("Modifier for this cause", Factor, WORKSHEET, CAUSE, ("modifiers",), "probability")
MODIFIER = Kind("Modifier", Factor, WORKSHEET, SCENARIO, ("modifiers",), "probability")
OUTCOME = Kind("Outcome", Outcome, WORKSHEET, SCENARIO, ("outcomes",), "modifiers")
KINDS = (
    *(
        STUDY,
        SETTINGS,
        LOOKUP,
        FREQUENCY_CLASS,
        MATRIX,
        APPRAISAL,
        ALTERNATIVE,
        DECISION,
        CRITERION,
        LAYER,
        PART,
    ),
    *(SCENARIO, CAUSE, COUNTED, RUNNING, TASK, ENABLING, OVERRIDE, MODIFIER, OUTCOME, ACTION),
    SHARED_MODIFIER,
)

USED_LAYER, USED_CRITERION = "Layer", "Criterion"
REFERRING = (USED_LAYER, USED_CRITERION)
"""The rows whose ID refers to a register."""
WARNING = "Import warning"
"""A row for each: its code as the ID, its message, and its place as the source."""
RESULT, CONTRIBUTION, REQUIRED, VERDICT = "Result", "From cause", "Required RRF", "Verdict"
CALCULATED = (RESULT, CONTRIBUTION, REQUIRED, VERDICT)
"""The rows that have no input."""
