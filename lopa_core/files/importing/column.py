"""One column of a table: what it holds, and what it is taken for."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice

from ..tabular.grid import displayed
from .cells import is_nothing, is_placeholder, rough_number
from .doubts import Doubt
from .form import Header
from .inline import lists_values
from .roles import ROLES
from .statuses import is_yes_or_no, status_of
from .vocabulary import ideas, plain, says
from .worded_values import holds_value, split_remark

_JUDGED_CELLS = 200
_CLEAR_ALONE = {"tolerable", "required", "mitigated", "unmitigated", "intermediate", "severity", "scenario"}
_CLEAR_ALONE |= {"cause", "enabling", "condition", "modifier", "notes", "source", "consequence"}


@dataclass(eq=False)
class Column:
    index: int
    own: str
    """The header, without that of the group above it."""
    group: str
    cells: list[str]
    label: str = ""
    """Where it stands in the file: see `Sheet.label`."""
    key: str = ""
    """What a mapping calls it: the header, or the label where that is blank or repeated."""
    role: str = "unknown"
    chosen: bool = False
    """Whether the mapping gave the role."""
    options: tuple[str, ...] = ()
    """The roles that it may have, while that is not settled."""
    assumed: bool = False
    """Whether it is in doubt for a reason that a role from the mapping would overrule."""
    headings: tuple[str, ...] = ()
    """The cells that its header is made of, with their looks."""
    over: str = ""
    """A text above the header that reaches over it, and was not taken for part of the header."""
    doubts: tuple[Doubt, ...] = ()
    """What speaks against every credit in it."""
    is_signed: bool = False
    """Whether it holds negative exponents, so that a positive one stands for more than 1."""

    @cached_property
    def header(self) -> str:
        return f"{self.group} {self.own}".strip()

    def named_in(self, keys: Collection[str]) -> list[str]:
        """The keys of a mapping that name this column, the most exact first."""
        alike = _by_header(tuple(keys))
        written = [cell.as_written for cell in self.headings if isinstance(cell, Header) and cell.as_written]
        names = (
            self.label,
            self.header,
            alike.get(plain(self.header)),
            *(alike.get(plain(x)) for x in written),
        )
        return [name for name in names if name is not None and name in keys]

    @cached_property
    def filled(self) -> list[str]:
        """The different things that it holds."""
        return list(islice((c for c in dict.fromkeys(self.cells) if not is_nothing(c)), _JUDGED_CELLS))

    @cached_property
    def texts(self) -> list[str]:
        """What each cell shows, on one line. A dash or N/A is nothing."""
        return [
            " ".join(displayed(cell).split()) if cell and not is_nothing(cell) else "" for cell in self.cells
        ]

    @cached_property
    def entries(self) -> list[str]:
        """As `filled`, with the cells that say no or none."""
        return list(islice(filter(None, dict.fromkeys(self.cells)), _JUDGED_CELLS))

    @cached_property
    def flags_exceptions(self) -> bool:
        """Whether it only ever marks the layers that do not count, in words of their own."""
        return all(status_of(cell) in ("rejected", "proposed") and len(cell) > 5 for cell in self.entries)

    @cached_property
    def has_other_yes(self) -> bool:
        """Whether it says yes with something else than an X, which is then a cross and no tick."""
        return any(status_of(cell) == "credited" and plain(cell) != "x" for cell in self.entries)

    @cached_property
    def is_advice(self) -> bool:
        """Whether it holds what is to be done."""
        return self.role == "action" or "proposed" in self.about or says(self.header, "action")

    @cached_property
    def is_remark(self) -> bool:
        """Whether it may comment on the credits of its row, unlike a node, a date or a vendor."""
        is_unknown = not self.about and not says(self.header, "context")
        of_layers = self.about & {"layer", "device", "status", "source"}
        return not self.is_advice and bool(is_unknown or of_layers or says(self.header, "remark"))

    @cached_property
    def answers_for_scenario(self) -> bool:
        """Whether it is a column of yes and no that is no status, such as "ALARP?"."""
        return not says(self.header, "remark") and all(map(is_yes_or_no, self.entries))

    @cached_property
    def holds_unknown_flags(self) -> bool:
        """Whether it holds Y and N, 1 and 0, or E and N, under a header that does not say what they mean."""
        flags = {cell.casefold() for cell in self.entries if is_yes_or_no(cell) or not is_nothing(cell)}
        is_lettered = len(flags) < 4 and all(len(flag) == 1 and flag.isalpha() for flag in flags)
        if (
            not flags
            or (flags == {"1"} and all(self.cells))
            or not (is_lettered or all(map(is_yes_or_no, flags)))
        ):
            return False
        header = re.sub(r"(?i)\b(?:\w|yes|no) ?/ ?(?:\w|yes|no)\b", "", self.header)
        qualities = ("verdict", "score", "context") if is_lettered and "n" not in flags else ("verdict",)
        is_known = ideas(header) - {"layer", "device", "status", "type", "value", "unit", "proposed"}
        return not (is_known or says(header, "action") or any(says(header, each) for each in qualities))

    @cached_property
    def numeric(self) -> bool:
        known = [cell for cell in self.filled if not is_placeholder(split_remark(cell).value)]
        return 2 * sum(map(holds_value, known)) >= len(known) > 0

    @property
    def is_of_a_form(self) -> bool:
        return any(isinstance(cell, Header) for cell in self.headings)

    @property
    def is_worded(self) -> bool:
        """Whether its cells are remarks or flags, though they may look like numbers."""
        return not self.numeric or self.holds_unknown_flags or says(self.header, "remark")

    @property
    def is_pending(self) -> bool:
        """Whether it holds only placeholders, such as TBD."""
        return bool(self.filled) and all(is_placeholder(split_remark(cell).value) for cell in self.filled)

    @cached_property
    def numbers(self) -> list[float]:
        found = (rough_number(split_remark(cell).value) for cell in self.filled)
        return [number for number in found if number is not None]

    @cached_property
    def lists_values(self) -> bool:
        """Whether some cell holds a name together with its value."""
        return lists_values(self.filled)

    @property
    def holds_ranks(self) -> bool:
        """Whether the cells may be the classes of a risk matrix."""
        return bool(self.filled) and all(re.fullmatch("[0-9]", cell) for cell in self.filled)

    @cached_property
    def about(self) -> frozenset[str]:
        """The header's ideas. One that is clear alone is not bent by a group that happens to reach it."""
        own, group = ideas(self.own), ideas(self.group)
        if own & _CLEAR_ALONE and not group & {"tolerable", "mitigated", "unmitigated", "required"}:
            return own
        return own | (group - {"notes", "source", "total"} if own else group)


@lru_cache(maxsize=16)
def _by_header(keys: tuple[str, ...]) -> dict[str, str]:
    return {plain(key): key for key in keys if not re.fullmatch("[A-Z]{1,2}", key)}


def having(columns: list[Column], *parts: str) -> list[Column]:
    return [column for column in columns if column.role in ROLES and ROLES[column.role].part in parts]
