"""The three screening methods for one outcome, each beside the full equation.

None of them takes the relief of the high-demand rule, which can only lower a frequency.
"""

import math
from dataclasses import dataclass

from .. import wording
from ..evaluation import CauseResult, OutcomeResult, Step
from ..formulas import judgement
from ..formulas.judgement import at_most
from ..formulas.screening import credits_needed, credits_of, integer_log
from ..model import Study
from ..wording import agreement, tally
from .lookup import LAYER_PFD, Placement, Rules, earned_credits


@dataclass(frozen=True)
class Term:
    """One factor that counts."""

    step: Step
    value: float
    exponent: float
    """A whole number, or infinite for a factor of 0."""
    credits: float | None
    """For a layer."""


@dataclass(frozen=True)
class CauseScreen:
    id: str
    name: str
    terms: tuple[Term, ...]

    @property
    def exponent(self) -> float:
        return sum(term.exponent for term in self.terms)

    @property
    def arithmetic(self) -> str:
        """The sum of the exponents, written out."""
        first, *rest = (term.exponent for term in self.terms)
        terms = (f"{'−' if exponent < 0 else '+'} {_whole(abs(exponent))}" for exponent in rest)
        return " ".join([_whole(first), *terms, "=", _whole(self.exponent)])

    @property
    def unmitigated(self) -> float:
        return math.prod(term.value for term in self.terms if term.credits is None)

    @property
    def credits(self) -> float:
        return sum(term.credits or 0.0 for term in self.terms)

    @property
    def layers(self) -> int:
        return sum(term.credits is not None and bool(at_most(term.value, LAYER_PFD)) for term in self.terms)


@dataclass(frozen=True)
class IntegerLogs:
    frequency: float
    """The sum over the causes of 10^−exponent."""
    ratio: float
    """That frequency over the full equation's: never below 1."""
    band: str
    required_rrf: float | None


@dataclass(frozen=True)
class Credits:
    credit_pfd: float
    unmitigated: float
    earned: float
    needed: float | None
    """Rounded up to a half. None without a tolerable frequency."""
    exact_shortfall: float | None
    """The full equation's required RRF, in credits."""

    @property
    def passes(self) -> bool | None:
        return None if self.needed is None else bool(at_most(self.needed, self.earned))

    @property
    def shortfall(self) -> float | None:
        return None if self.needed is None else 0.0 if self.passes else self.needed - self.earned


@dataclass(frozen=True)
class Verdict:
    """One method's answer: a row of the comparison."""

    method: str
    passes: bool | None
    """None where the method cannot judge."""
    summary: str


@dataclass(frozen=True)
class Screening:
    result: OutcomeResult
    """The full equation."""
    causes: tuple[CauseScreen, ...]
    integer_logs: IntegerLogs
    credits: Credits
    lookup: Placement

    @property
    def verdicts(self) -> tuple[Verdict, ...]:
        """The full equation, then each screening method with its difference from it."""
        result = self.result
        full = f"{wording.outcome_frequency(result)}. {wording.need(result)}."
        return (
            Verdict("Full equation", _passes(result.band), full),
            Verdict("Integer logarithms", _passes(self.integer_logs.band), self._logs_summary()),
            Verdict("IPL credits", self.credits.passes, self._credits_summary()),
            Verdict("Look-up table", self.lookup.passes, self.lookup.summary),
        )

    def _logs_summary(self) -> str:
        logs, result = self.integer_logs, self.result
        if len(self.causes) == 1:
            said = f"Exponents {self.causes[0].arithmetic}"
        else:
            said = f"Exponents {', '.join(_whole(cause.exponent) for cause in self.causes)} for the causes"
        ratio = wording.number(logs.ratio, edges=[1])
        difference = "the same as" if at_most(logs.ratio, 1.0) else f"{ratio}× that of"
        frequency = wording.frequency(logs.frequency, edges=[result.tolerable, result.acceptable])
        verdict = agreement(logs.band != "intolerable", result)
        return f"{said}: {frequency}, {difference} the full equation. {verdict}".strip()

    def _credits_summary(self) -> str:
        credits = self.credits
        unit = f"One credit is a PFD of {wording.number(credits.credit_pfd, 3)}."
        if credits.needed is None:
            return f"{unit} {wording.need(self.result)}."
        said = f"{unit} {tally('credits', credits.needed, credits.earned)}"
        if credits.exact_shortfall:
            return f"{said} The full equation is {wording.number(credits.exact_shortfall)} short."
        return f"{said} {agreement(bool(credits.passes), self.result)}"


def _passes(band: str) -> bool | None:
    return None if band == "incomplete" else band != "intolerable"


def _whole(exponent: float) -> str:
    return "∞" if math.isinf(exponent) else f"{exponent:.0f}".replace("-", "−")


def screen(study: Study, result: OutcomeResult) -> Screening | None:
    """Judge an outcome by integer logarithms, by IPL credits and by the look-up table.

    Parameters
    ----------
    study : Study
        It holds the PFD of one credit, and any table of the company's.
    result : OutcomeResult

    Returns
    -------
    Screening or None
        None where the outcome has no frequency. See `formulas.screening` for the rounding.

    Examples
    --------
    >>> from lopa_core import evaluate, load
    >>> study = load("cooling")
    >>> found = screen(study, evaluate(study)[0])
    >>> found.causes[0].arithmetic, found.credits.needed, found.credits.passes
    ('1 + 1 + 2 = 4', 1.5, True)
    """
    if result.frequency is None:
        return None
    rules = Rules(study)
    causes = tuple(_terms(cause, rules.credit_pfd) for cause in result.causes)
    unmitigated = sum(cause.unmitigated for cause in causes)
    plain = sum(cause.low_demand_frequency or 0.0 for cause in result.causes)
    return Screening(
        result,
        causes,
        _integer_logs(result, sum(10.0**-cause.exponent for cause in causes)),
        _credits(result, unmitigated, plain, rules.credit_pfd),
        rules.place(result, unmitigated, plain, min(cause.layers for cause in causes)),
    )


def _terms(cause: CauseResult, credit_pfd: float) -> CauseScreen:
    counted = ((step, step.value.point) for step in cause.steps if step.credited and step.value)
    terms = (
        Term(step, value, integer_log(value), credits_of(value, credit_pfd) if step.kind == "layer" else None)
        for step, value in counted
    )
    return CauseScreen(cause.id, cause.name, tuple(terms))


def _integer_logs(result: OutcomeResult, frequency: float) -> IntegerLogs:
    tolerable = result.tolerable
    return IntegerLogs(
        frequency,
        frequency / result.frequency if result.frequency else 1.0,
        str(judgement.band(frequency, tolerable or math.nan, result.acceptable or math.nan)),
        float(judgement.required_rrf(frequency, tolerable)) if tolerable else None,
    )


def _credits(result: OutcomeResult, unmitigated: float, plain: float, credit_pfd: float) -> Credits:
    return Credits(
        credit_pfd,
        unmitigated,
        earned_credits(unmitigated, plain, credit_pfd),
        credits_needed(unmitigated, result.tolerable, credit_pfd) if result.tolerable else None,
        credits_of(result.required_pfd, credit_pfd) if result.required_pfd else None,
    )
