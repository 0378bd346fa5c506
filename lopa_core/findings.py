"""What a check or an import has to say about a study. A finding never changes a number."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from .errors import Place

_TITLES = {
    "shared-equipment": "Not independent",
    "overlapping-causes": "Causes may overlap",
    "bpcs-credit": "Too much credit for a control loop",
    "bpcs-count": "Too many control loops credited",
    "bpcs-frequency": "Control loop failure rate too low",
    "operator-credit": "Too much credit for an operator",
    "alarm-count": "Too many alarms credited",
    "sif-credit": "Too much credit for a trip",
    "relief-credit": "Too much credit for a relief device",
    "passive-credit": "Too much credit for a passive barrier",
    "layer-credit": "Too much credit for one layer",
    "cause-frequency": "Cause implausibly rare",
    "task-probability": "Error probability too low",
    "presence-credit": "Too much credit for absence",
    "factor-credit": "Too much credit for one factor",
    "zero-factor": "A factor of 0",
    "counted-twice": "Factor counted twice",
    "modifier-share": "Chance factors give most of the reduction",
    "time-at-risk": "Time at risk counted twice",
    "post-protection-data": "Layer counted twice",
    "mode-mismatch": "Data from another operating mode",
    "experts-disagree": "Experts disagree",
    "start-up-rate": "Start-up assessed with a normal rate",
    "bypass-risk": "Too much risk in a bypass",
    "missing-source": "No source",
    "formula-range": "Outside the formulas' range",
    "common-cause": "No common cause given",
    "lenient-criterion": "Tolerable frequency very high",
    "criteria-order": "Laxer limit for a worse harm",
    "total-exceeded": "Shared total exceeded",
}


class Effect(NamedTuple):
    """One outcome's frequency per year, as it is claimed and without a doubted credit."""

    scenario: str
    outcome: str
    frequency: float
    without: float
    tolerable: float | None


@dataclass(frozen=True)
class Finding:
    """One thing that a check or an import questions in a study. `check` makes them.

    Attributes
    ----------
    code : str
        Which check it is, such as ``"bpcs-credit"``.
    message : str
        What is questioned and why, for the user.
    level : {"warning", "note"}

    Examples
    --------
    A control loop is allowed a PFD of 0.1, so without the rest of its claim 0.1 /yr gives 0.01 /yr:

    >>> import lopa_core as lopa
    >>> study = lopa.Study(
    ...     layers={"loop": {"kind": "bpcs", "pfd": 0.01}},
    ...     scenarios={"spill": {"causes": {"hose": {"frequency": 0.1, "layers": ["loop"]}}}},
    ... )
    >>> finding = lopa.check(study)[0]
    >>> finding.code, finding.where, round(finding.frequency_without, 9)
    ('bpcs-credit', 'layers > loop', 0.01)
    """

    code: str
    place: Place
    """The item concerned, as `Study.find` takes it."""
    message: str
    level: Literal["warning", "note"] = "warning"
    reason: str = ""
    """Why the finding was accepted. Empty while it is open."""
    subject: str = ""
    """What tells it from other findings with the same code and place, such as a pair of layers."""
    field: str = ""
    """The item's field that it concerns, where there is one."""
    effects: tuple[Effect, ...] = ()
    """Each outcome that rests on the doubted credit, worst first."""
    layers: tuple[str, ...] = ()
    """For a finding on a cause: the ids of the layers that it concerns."""
    doubted: tuple[Place, ...] = ()
    """The inputs whose credit it limits or takes away."""
    former: str = ""
    """The stored reason of an acceptance that has lapsed, because its numbers got more hopeful."""

    @property
    def title(self) -> str:
        """The code in a few plain words."""
        return _TITLES.get(self.code) or self.code.replace("-", " ").capitalize()

    def concerns(self, place: Place) -> bool:
        """Whether to show the finding at this item: it is on the item, within it, or names it as a layer."""
        names_it = len(place) == 2 and place[0] == "layers" and place[1] in self.layers
        return names_it or self.place[: len(place)] == place

    @property
    def where(self) -> str:
        """The place as text, such as ``layers > dike``."""
        return " > ".join(self.place) or "study"

    @property
    def key(self) -> str:
        """The key under ``accepted`` that holds the reason."""
        return f"{self.code} {self.subject}" if self.subject else self.code

    @property
    def is_open_warning(self) -> bool:
        """Whether it is a warning that has not been accepted with a reason."""
        return self.level == "warning" and not self.reason

    @property
    def frequency_without(self) -> float | None:
        """The worst outcome's frequency without the doubted credit, per year."""
        return self.effects[0].without if self.effects else None

    def to_record(self) -> dict[str, Any]:
        """The finding as plain data, ready for JSON."""
        return {
            "code": self.code,
            "where": self.where,
            "message": self.message,
            "level": self.level,
            "accepted": self.reason or None,
            "frequency_without": self.frequency_without,
        }


@dataclass
class Remark:
    """A finding that has no place in the study yet."""

    code: str
    message: str
    warning: bool = True
