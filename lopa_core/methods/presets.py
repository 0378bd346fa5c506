"""Values to start from. Each carries the words that go into the study as its source."""

from dataclasses import dataclass

from ..model.fields import Data

TYPICAL = "Typical value, replace with site data"
SUGGESTION = "Suggestion only, edit to suit the site"
_HSE = "UK HSE individual-risk criteria: a total, to be shared among the scenarios"


@dataclass(frozen=True)
class Preset:
    label: str
    value: str
    """In the value notation."""
    source: str


@dataclass(frozen=True)
class CriterionPreset:
    label: str
    tolerable: str
    acceptable: str
    source: str

    def to_data(self) -> Data:
        """A criterion whose lines are shared among all the outcomes that use it."""
        lines = {"tolerable": self.tolerable, "acceptable": self.acceptable}
        return {"name": self.label, **lines, "shared_by": "all", "source": self.source}


@dataclass(frozen=True)
class TypicalCause:
    label: str
    value: str
    kind: str
    per_task: bool = False
    """Whether the value is an error probability for one task, and not a yearly frequency."""
    source: str = TYPICAL

    def to_data(self, opportunities: str | None = None) -> Data:
        """A cause. One that is per task needs the tasks a year, and is refused without them."""
        task = {"opportunities": opportunities, "probability": self.value}
        frequency = task if self.per_task else self.value
        return {"name": self.label, "kind": self.kind, "frequency": frequency, "source": self.source}


@dataclass(frozen=True)
class TypicalLayer:
    label: str
    value: str
    kind: str
    source: str = TYPICAL

    def to_data(self) -> Data:
        return {"name": self.label, "kind": self.kind, "pfd": self.value, "source": self.source}


MODIFIER_PRESETS: dict[str, tuple[Preset, ...]] = {
    "ignition": (
        Preset("General process area", "0.5", TYPICAL),
        Preset("Remote tank farm", "0.1", TYPICAL),
        Preset("The cause itself ignites the release", "1", "No credit: ignition is taken as certain"),
    ),
    "presence": (
        Preset("Always occupied, or the cause puts a person there", "1", SUGGESTION),
        Preset("Occupied half of the time", "0.5", SUGGESTION),
        Preset("Visited on rounds", "0.1", SUGGESTION),
    ),
    "injury": (
        Preset("Pool fire, with room to escape", "0.1", SUGGESTION),
        Preset("Flash fire", "1", SUGGESTION),
        Preset("Toxic cloud, with detection and escape", "0.1", SUGGESTION),
        Preset("Toxic cloud, without warning", "1", SUGGESTION),
    ),
}
"""By `Factor.role`."""

CRITERION_PRESETS = (
    CriterionPreset("UK HSE, workers", "1e-3", "1e-6", _HSE),
    CriterionPreset("UK HSE, public", "1e-4", "1e-6", _HSE),
)

TYPICAL_CAUSES = (
    TypicalCause("Control loop fails", "0.1/yr", "bpcs"),
    TypicalCause("Regulator fails", "0.1/yr", "equipment"),
    TypicalCause("Loss of cooling water", "0.1/yr", "equipment"),
    TypicalCause("Pump seal fails", "0.1/yr", "equipment"),
    TypicalCause("Hose fails", "0.1/yr", "equipment"),
    TypicalCause("Gasket fails", "0.01/yr", "equipment"),
    TypicalCause("Relief valve opens spuriously", "0.01/yr", "equipment"),
    TypicalCause("Lightning strike", "1e-3/yr", "external"),
    TypicalCause("Operator error in a routine task", "0.01", "human", per_task=True),
)

TYPICAL_LAYERS = (
    TypicalLayer("Control loop", "0.1", "bpcs"),
    TypicalLayer("Alarm with operator response", "0.1", "alarm"),
    TypicalLayer("Check valve", "0.1", "other"),
    TypicalLayer("Relief valve", "0.01", "relief"),
    TypicalLayer("Rupture disc", "0.01", "relief"),
    TypicalLayer("Dike", "0.01", "passive"),
    TypicalLayer("Open vent", "0.01", "passive"),
    TypicalLayer("Flame arrester", "0.01", "passive"),
)
