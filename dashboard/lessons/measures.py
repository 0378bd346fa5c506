"""What a task can ask about. The engine computes each of these."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lopa_core import LopaError, OutcomeResult, Study, parse, wording
from lopa_core.checks import check
from lopa_core.errors import suggest
from lopa_core.formulas.judgement import at_most
from lopa_core.methods.bypass import bypass
from lopa_core.values.notation import Kind


class Subject(NamedTuple):
    """What a task is about."""

    study: Study
    result: OutcomeResult
    alpha: float | None
    layer: str


@dataclass(frozen=True)
class Measure:
    """A number of some ``kind``, or one of some ``words``. It is None where an input is missing."""

    name: str
    of: Callable[[Subject], Any]
    kind: Kind = "number"
    words: Mapping[str, str] = field(default_factory=dict)
    needs: str = ""
    """The key that a task must give with it."""

    def spell(self, value: Any, *edges: float) -> str:
        if value is None:
            return "not known"
        if self.words:
            return self.words[value]
        return wording.number(value, 3, edges) + (" /yr" if self.kind == "frequency" else "")


def _cut(end: int) -> Callable[[Subject], float | None]:
    return lambda s: None if s.result.frequency is None else float(s.result.cuts([s.alpha or 0])[0, end])


_SILS = ("none", "below SIL 1", "SIL 1", "SIL 2", "SIL 3", "SIL 4", "beyond SIL 4")
MEASURES = {
    "frequency": Measure("The frequency", lambda s: s.result.frequency, "frequency"),
    "band": Measure("The band", lambda s: s.result.band, words=wording.BAND_NAMES),
    "required_rrf": Measure("The required RRF", lambda s: s.result.required_rrf),
    "required_pfd": Measure("The required PFD", lambda s: s.result.required_pfd, "probability"),
    "required_sil": Measure("The required SIL", lambda s: s.result.required_sil, words={s: s for s in _SILS}),
    "possibility": Measure("Possibility", lambda s: s.result.possibility, "probability"),
    "necessity": Measure("Necessity", lambda s: s.result.necessity, "probability"),
    "confidence": Measure("λ", lambda s: s.result.confidence, "probability"),
    "mrrf": Measure("The published minimum RRF", lambda s: s.result.mrrf),
    "mrrf_exact": Measure("The exact minimum RRF", lambda s: s.result.mrrf_exact),
    "decision": Measure("The decision", lambda s: s.result.decision, words=wording.DECISION_NAMES),
    "cut_lower": Measure("The cut's lower end", _cut(1), "frequency", needs="alpha"),
    "cut_upper": Measure("The cut's upper end", _cut(2), "frequency", needs="alpha"),
    "demand_chance": Measure(
        "The chance of a demand", lambda s: bypass(s.study, s.layer).chance, "probability", needs="layer"
    ),
    "warnings": Measure("The number of warnings", lambda s: sum(f.is_open_warning for f in check(s.study))),
}


@dataclass(frozen=True)
class Condition:
    """One part of a goal: a measure is a certain word, or lies between two ends."""

    measure: Measure
    word: str = ""
    least: float | None = None
    most: float | None = None

    @classmethod
    def read(cls, key: str, text: str) -> "Condition":
        if key not in MEASURES:
            raise LopaError(f"There is no measure '{key}'. {suggest(key, MEASURES)}")
        measure, plain = MEASURES[key], " ".join(text.lower().split())
        if measure.words:
            words = {word.lower(): word for word in measure.words}
            if plain not in words:
                raise LopaError(f"'{text}' is not possible here. {suggest(text, measure.words)}")
            return cls(measure, words[plain])
        side = next((side for side in ("at most", "at least") if plain.startswith(side)), "")
        try:
            value = parse(plain.removeprefix(side), measure.kind)
        except LopaError as error:
            raise LopaError(f"{error} It can follow 'at most' or 'at least'.") from None
        if value.shape not in ("single", "single" if side else "interval"):
            raise LopaError("Write 'at most' or 'at least' and one value, or a range such as 0.1 to 0.5.")
        return cls(
            measure, "", None if side == "at most" else value.a, None if side == "at least" else value.d
        )

    def shortfall(self, subject: Subject) -> str:
        """Why the condition is not met, or nothing if it is."""
        measure, found = self.measure, self.measure.of(subject)
        ends = [end for end in (self.least, self.most) if end is not None]
        if self.word:
            met, wanted = found == self.word, measure.spell(self.word)
        else:
            least, most = self.least or 0.0, float("inf") if self.most is None else self.most
            met = found is not None and bool(at_most(least, found) and at_most(found, most))
            side = "at most " if self.least is None else "at least " if self.most is None else ""
            wanted = side + " to ".join(dict.fromkeys(map(measure.spell, ends)))
        return "" if met else f"{measure.name} is {measure.spell(found, *ends)}, and the goal is {wanted}."
