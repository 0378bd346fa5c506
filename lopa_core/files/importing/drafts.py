"""Scenarios as a worksheet or an Open-PHA file states them, before they have ids."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ... import limits
from ...findings import Remark
from ...values import Value


@dataclass
class Term:
    """One factor of the frequency."""

    name: str
    value: Value | None
    where: str
    column: int = -1
    named: bool = True
    """False where the name is just the column's header."""


@dataclass
class LayerDraft(Term):
    tags: tuple[str, ...] = ()
    kind: str = ""
    status: str = "credited"
    interval: Value | None = None
    source: str = ""
    is_equipment: bool = False
    """Whether its name, tag or type shows that it is a thing of its own."""
    slot: str = ""
    """What the sheet calls its place, such as "IPL 2"."""
    identity: str = ""
    """What the file itself knows the layer by, in every scenario."""


@dataclass(frozen=True)
class Stated:
    """A result that the file gives."""

    role: str
    text: str
    number: float
    where: str
    column: int = 1_000_000
    unit: float = 1.0
    """The size of one of the text's units, per year."""
    of: tuple[float, ...] = ()
    """For a total in a list: the products that it could be."""


@dataclass
class CauseDraft:
    name: str
    frequency: Term
    source: str = ""
    enabling: dict[str, Term] = field(default_factory=dict)
    layers: list[LayerDraft] = field(default_factory=list)
    modifiers: dict[str, Term] = field(default_factory=dict)
    stated: list[Stated] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    divider: str = ""
    """A result, or a heading such as "Proposed", below which its further layers stand."""


@dataclass
class OutcomeDraft:
    name: str = ""
    severity: str = ""
    tolerable: Value | None = None
    acceptable: Value | None = None
    where: str = ""
    """Where the tolerable frequency stands."""
    modifiers: tuple[str, ...] | None = None
    """Keys of the causes' modifiers. None stands for all."""
    stated: list[Stated] = field(default_factory=list)
    receptor: str = ""
    level: int | None = None
    """The severity as a number."""


@dataclass(frozen=True)
class ActionDraft:
    name: str
    owner: str = ""
    due: str = ""
    status: str = "open"
    notes: str = ""


@dataclass
class Heading:
    """What a file says of the study as a whole."""

    title: str = ""
    revision: str = ""
    meetings: list[Mapping[str, object]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass
class ScenarioDraft:
    id: str
    name: str
    where: str
    sheet: str = ""
    causes: list[CauseDraft] = field(default_factory=list)
    outcomes: list[OutcomeDraft] = field(default_factory=lambda: [OutcomeDraft()])
    notes: list[str] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    hazop: dict[str, str] = field(default_factory=dict)
    actions: list[ActionDraft] = field(default_factory=list)
    positions: list[int] = field(default_factory=list)
    """Which of its table's rows it was read from."""

    def remark(self, code: str, where: str, message: str, *, warning: bool = True) -> None:
        self.remarks.append(Remark(code, located(where, message), warning))


def refuse_many_layers(cause: CauseDraft, name: str) -> None:
    limits.refuse_above(len(cause.layers), limits.LAYERS_OF_A_CAUSE, name, "layers for one cause")


def located(where: str, message: str) -> str:
    return f"{where[0].upper()}{where[1:]}: {message}" if where else message
