"""Small pieces that several views show."""

from markupsafe import Markup

from lopa_core import OutcomeResult, wording
from lopa_core.evaluation import CauseResult
from lopa_core.evaluation.totals import Total, totals

from .. import tables
from ..charts.scales import Span
from ..glossary import meaning
from ..screen.controls import Controls
from ..screen.markup import Content, tag
from ..state import State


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


def totals_of(state: State) -> list[Total]:
    return state.cached("totals", lambda: totals(state.study, state.results(), state.verdicts().allowed))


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
