"""Small pieces that several views show."""

from markupsafe import Markup

from lopa_core import OutcomeResult, wording
from lopa_core.evaluation import CauseResult

from .. import tables
from ..charts.scales import Span
from ..glossary import meaning
from ..screen.controls import Controls
from ..screen.markup import Content, tag
from ..tables import change


def badge(standing: str) -> Markup:
    """A verdict's standing, or a band, by its sign and name, so that colour is never the only signal."""
    sign = tag("span", wording.STANDING_SIGNS[standing], aria_hidden="true")
    return tag(f"span.badge.{standing}", sign, " ", wording.STANDING_NAMES[standing], title=meaning(standing))


def card(title: Content, *content: Content, look: str = "") -> Markup:
    return tag(f"section.card.{look}", tag("h2", title) if title else None, content)


def empty(title: str, *content: Content) -> Markup:
    return tag("div.empty", tag("h2", title), content)


def span_for(ui: Controls, *subject: str) -> Span:
    """The axis that a plot of this subject has had so far."""
    return ui.kept(("span", *subject), Span)


def verdict(result: OutcomeResult, saved: OutcomeResult | None, *, with_uncertainty: bool = False) -> Markup:
    """The point value's verdict, as a sentence, and optionally what the ranges add to it."""
    facts = [wording.once_in(result.frequency)]
    if result.tolerable is not None:
        facts.append(f"tolerable: {wording.line(result.tolerable, result)}")
    return tag(
        f"section.verdict.{result.band}",
        tag(
            "p.headline",
            badge(result.band),
            tag("strong.frequency", wording.outcome_frequency(result)),
            tag("span.muted", " · ".join(filter(None, facts))),
            _with_uncertainty(result) if with_uncertainty else None,
        ),
        tag("p.need", wording.need(result), tag("span.change", change(result, saved))),
        aria_live="polite",
        aria_label="Verdict",
    )


def _with_uncertainty(result: OutcomeResult) -> Markup | None:
    if not (result.is_fuzzy and result.decision):
        return None
    need = "met" if result.decision == "maintain" else f"needs {wording.rrf(result.mrrf_exact)}×"
    tip = f"The verdict is on the point value. With the inputs' ranges: {wording.assurance(result)}."
    return tag("span.term.muted.aside", f"With uncertainty, λ = {result.confidence:g}: {need}", title=tip)


def arithmetic(result: OutcomeResult, chosen: CauseResult) -> Content:
    several = len(result.causes) > 1
    lines = [
        tag(
            "p.equation",
            tag("span.muted", f"{cause.name}: ") if several else None,
            tables.equation(cause, result),
        )
        for cause in result.causes
    ]
    total = tag("p.equation", tag("span.muted", "All causes: "), tables.addition(result)) if several else None
    return [lines, total, tables.steps(chosen, result).to_html(f"The steps of {chosen.name}")]
