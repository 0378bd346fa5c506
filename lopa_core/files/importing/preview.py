"""What reading a file came to, in a form that a screen can show."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ...findings import Finding
from ...model import Study
from .mapping import ImportMapping
from .roles import ROLES

if TYPE_CHECKING:  # slow to import, and a study file has no need of them
    from .ledger import Ledger
    from .questions import Question

PASTED = "Pasted table"
"""The name under which the clipboard's content is read."""


@dataclass(frozen=True)
class ColumnPreview:
    key: str
    """What `ImportMapping.with_role` calls the column."""
    letter: str
    """Or a row's number, or a cell: see `SheetPreview.columns_are`."""
    header: str
    samples: tuple[str, ...]
    role: str
    """A key of `Preview.roles`. It is "unknown" where the column was not understood or is ambiguous."""
    options: tuple[str, ...] = ()
    """The likely roles of an ambiguous column. The import fails until one is chosen."""
    remark: str = ""
    """Why the column needs a look."""
    assumed: bool = False
    """Whether it gets no credit only as long as no role is chosen for it."""


@dataclass(frozen=True)
class SheetPreview:
    name: str
    """Empty for a text file."""
    used: bool
    header_row: int | None
    """Counted from 1. None where no header was found."""
    columns: tuple[ColumnPreview, ...]
    top: tuple[tuple[str, ...], ...]
    """The first rows as they are, to choose the header row from."""
    columns_are: str = "Column"
    """What the columns are in the file: "Row" if it runs sideways, and "Cell" in a form."""
    ledger: "Ledger | None" = field(default=None, compare=False, repr=False)
    """The sheet's cells, and what became of each."""


@dataclass(frozen=True)
class Preview:
    """What a file reads as: a study, or else problems. A file that needs no mapping has no sheets."""

    study: Study | None = None
    problems: tuple[str, ...] = ()
    sheets: tuple[SheetPreview, ...] = ()
    mapping: ImportMapping = field(default_factory=ImportMapping)
    """The choices that it was read with."""
    find_questions: Callable[[], tuple["Question", ...]] = field(default=tuple, compare=False, repr=False)
    words: tuple[str, ...] = ()
    """The words that stand in place of values. There is no study until the mapping gives each a meaning."""

    @cached_property
    def questions(self) -> tuple["Question", ...]:
        """What the import is in doubt about, the weightiest first. Each answer's results are worked out."""
        return self.find_questions()

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self.study.import_findings if self.study else ()

    @property
    def roles(self) -> dict[str, str]:
        """The roles on offer, with their labels."""
        return {key: role.label for key, role in ROLES.items()}

    def full_mapping(self) -> ImportMapping:
        """The choices with all that was detected written out, to be saved and edited."""
        mapping = self.mapping
        for question in self.questions:
            if question.is_open and not question.is_of_roles:
                mapping = mapping.with_answer(question.key, "unknown")
        for sheet in self.sheets:
            if sheet.name:
                mapping = mapping.with_sheet(sheet.name, use=sheet.used)
            if sheet.used:
                roles = {c.key: "unknown" if c.assumed else c.role for c in sheet.columns}
                mapping = mapping.with_sheet(sheet.name, columns=roles)
        return mapping
