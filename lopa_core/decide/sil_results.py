"""The targets of safety functions, as numbers and in words."""

from dataclasses import dataclass
from typing import Any, Literal

from .. import wording
from ..evaluation import OutcomeResult
from ..formulas.judgement import required_sil
from ..values import HOURS_PER_YEAR, Value
from ..wording import outcome_names, series

LONGEST_INTERVAL = 25.0
"""In years. No longer test interval is advised."""

Status = Literal["meets", "doubted", "short-at-confidence", "short", "unreachable", "no-pfd", "incomplete"]
STATUS_NAMES: dict[Status, str] = {
    "meets": "Meets its target",
    "doubted": "Rests on a doubted credit",
    "short-at-confidence": "Short with uncertainty",
    "short": "Falls short",
    "unreachable": "Cannot get there alone",
    "no-pfd": "No PFD yet",
    "incomplete": "Incomplete",
}
BASIS_NAMES = {"worst": "Worst case", "summed": "Summed"}


@dataclass(frozen=True)
class Need:
    """What a function needs on one basis. The numbers are None where it cannot get there alone."""

    pfd: float | None
    governing: tuple[OutcomeResult, ...]
    """The outcome that sets it or, for a sum, those that add up. Empty where none can be judged."""

    @property
    def rrf(self) -> float | None:
        return None if self.pfd is None else 1 / self.pfd

    @property
    def sil(self) -> str | None:
        return None if self.pfd is None else str(required_sil(1 / self.pfd))

    @property
    def heading(self) -> str:
        """The SIL, or why there is none."""
        if self.sil is None:
            return "Out of reach" if self.governing else "Not known"
        return "No reduction" if self.sil == "none" else self.sil[0].upper() + self.sil[1:]

    @property
    def numbers(self) -> str:
        """The PFD rounded down and the RRF rounded up, or nothing where there is no number to meet."""
        return (
            "" if self.pfd in (None, 1) else f"PFD ≤ {wording.at_best(self.pfd)}, RRF {wording.rrf(self.rrf)}"
        )

    @property
    def governed_by(self) -> str:
        if self.governing[1:]:
            return f"The sum of {series(result.scenario for result in self.governing)}"
        return outcome_names(self.governing)

    def __str__(self) -> str:
        return f"{self.heading} ({self.numbers})" if self.numbers else self.heading

    def to_record(self) -> dict[str, Any] | None:
        if self.pfd is None:
            return None
        governing = [result.scenario for result in self.governing]
        return {"pfd": self.pfd, "rrf": self.rrf, "sil": self.sil, "governing": governing}


@dataclass(frozen=True)
class SilTarget:
    """One safety function. The ``uncertain`` needs are at each input's upper end for α = 1 − λ."""

    layer: str
    name: str
    credited: bool
    scenarios: tuple[str, ...]
    pfd: Value | None
    """What the function has now."""
    test_interval: float | None
    worst: Need
    summed: Need
    worst_uncertain: Need
    summed_uncertain: Need
    allowed: Need
    """The target at λ, with only the credit that the checks allow."""
    basis: str
    """Which is the target: ``worst`` or ``summed``."""
    status: Status
    longest_interval: float | None
    """In years, up to 25. None without a test interval, or where not even a daily test is enough."""
    warnings: tuple[str, ...]

    @property
    def target(self) -> Need:
        return self.summed if self.basis == "summed" else self.worst

    @property
    def target_uncertain(self) -> Need:
        return self.summed_uncertain if self.basis == "summed" else self.worst_uncertain

    @property
    def sum_adds_nothing(self) -> bool:
        return (self.summed.pfd, self.summed_uncertain.pfd) == (self.worst.pfd, self.worst_uncertain.pfd)

    @property
    def status_name(self) -> str:
        return (
            "Would meet it, once credited"
            if self.status == "meets" and not self.credited
            else STATUS_NAMES[self.status]
        )

    @property
    def governed_by(self) -> str:
        """The outcome, or the sum, that sets the target."""
        return self.target.governed_by

    @property
    def interval_in_words(self) -> str:
        """The longest test interval, rounded down. Nothing for a function that has no test interval."""
        years = self.longest_interval
        if years is None:
            return "None is enough" if self.test_interval and self.pfd and self.status != "incomplete" else ""
        if years >= LONGEST_INTERVAL:
            return f"{LONGEST_INTERVAL:g} yr or more"
        if years >= 1:
            return f"{wording.at_best(years)} yr"
        days = wording.at_best(years * HOURS_PER_YEAR / 24)
        return "1 day" if days == "1" else f"{days} days"

    def to_record(self) -> dict[str, Any]:
        needs = ("worst", "summed", "worst_uncertain", "summed_uncertain")
        return {
            "layer": self.layer,
            "scenarios": list(self.scenarios),
            **{key: getattr(self, key).to_record() for key in needs},
            "credited": self.credited,
            "pfd": self.pfd.point if self.pfd else None,
            "status": self.status,
            "longest_test_interval": self.longest_interval,
            "warnings": list(self.warnings),
        }


@dataclass(frozen=True)
class SilTargets:
    functions: tuple[SilTarget, ...]
    """In the order of the study's layers."""
    basis: str
    confidence: float
    uncovered: tuple[OutcomeResult, ...]
    """The outcomes that are short of λ, and that no safety function protects."""
    unkinded: tuple[str, ...]
    """The ids of the layers that have no kind, and so may be safety functions."""
    summary: str

    def to_record(self) -> dict[str, Any]:
        """The answer, ready for JSON."""
        return {
            "functions": [function.to_record() for function in self.functions],
            "basis": self.basis,
            "confidence": self.confidence,
            "uncovered": [{"scenario": each.scenario, "outcome": each.outcome} for each in self.uncovered],
            "layers_without_kind": list(self.unkinded),
        }

    @property
    def note(self) -> str:
        """How to read the table."""
        return (
            "The worst case takes each outcome by itself. The sum adds the scenarios that share a criterion. "
            f"This study's target is {'the sum' if self.basis == 'summed' else 'the worst case'}. "
            "Meet the PFD, and not only the SIL. This is no SIL verification."
        )

    def table(self) -> tuple[list[str], list[list[str]]]:
        """Headings and rows of text. A cell can have several lines."""

        def need(point: Need, uncertain: Need) -> str:
            if str(uncertain) == str(point):
                return str(point)
            return f"{point}\nAt λ = {self.confidence:g}: {uncertain}"

        def row(each: SilTarget) -> list[str]:
            name = each.name if each.credited else f"{each.name} (proposed)"
            interval = each.interval_in_words.lower()
            return [
                f"{name}\nHas PFD {wording.fuzzy(each.pfd)}" if each.pfd else name,
                need(each.worst, each.worst_uncertain),
                "The same" if each.sum_adds_nothing else need(each.summed, each.summed_uncertain),
                each.governed_by,
                f"{each.status_name}\nLongest test interval: {interval}" if interval else each.status_name,
            ]

        return ["Function", *BASIS_NAMES.values(), "Set by", "Verdict"], [
            row(each) for each in self.functions
        ]
