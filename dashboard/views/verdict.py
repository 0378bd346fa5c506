"""An outcome's verdict on the screen."""

from markupsafe import Markup

from lopa_core import OutcomeResult, wording
from lopa_core.wording import Verdict

from .. import tables
from ..glossary import term
from ..screen.markup import Content, tag
from ..state import State
from .parts import badge


def verdict(state: State, result: OutcomeResult, *, with_measures: bool = False) -> Markup:
    """The `verdict_card` of an outcome of the state's study, set against the saved study in a what-if."""
    return verdict_card(state.verdict(result), state.saved_verdict(result), with_measures=with_measures)


def verdict_card(
    found: Verdict, saved: Verdict | None = None, *, with_measures: bool = False, aside: str = ""
) -> Markup:
    """A verdict in plain words, beside its standing and its frequency.

    Parameters
    ----------
    found : Verdict
    saved : Verdict, optional
        The same outcome's without the what-if.
    with_measures : bool
        Whether possibility, necessity and the minimum RRFs follow, in place of the engineer's remedy.
    aside : str
        Words to stand in place of that remedy.
    """
    result = found.result
    words, moved = found.words, tables.change(found, saved)
    in_terms = with_measures and result.decision is not None
    more: list[Content] = [tag("span.warning", words.doubt, " ") if words.doubt else None]
    if in_terms:
        more += [tag("b", found.decision), ". ", words.terms]
    else:
        terms = tag("span.term.nowrap", "How sure?", title=words.terms)
        more += [aside or words.remedy, [" ", terms] if words.terms else None]
    return tag(
        f"section.verdict.judging.{found.standing}",
        tag(
            "div.verdict-words",
            tag("p.plain", words.plain),
            tag("p.muted", more, " ", tag("span.change", moved) if moved else None),
        ),
        tag(
            "p.verdict-figure",
            badge(found.standing),
            tag("strong.frequency", wording.outcome_frequency(result)),
            tag("small", f"tolerable: {wording.line(result.tolerable, result)}")
            if result.tolerable
            else None,
        ),
        _measures(found, saved.result if saved else result) if in_terms else None,
        aria_live="polite",
        aria_label="Verdict",
    )


def _measures(found: Verdict, saved: OutcomeResult) -> Markup:
    result = found.result

    def numbers(of: OutcomeResult) -> list[str]:
        needs = [tables.minimum_rrf(of.mrrf), tables.minimum_rrf(of.mrrf_exact)]
        return [wording.degree(of.possibility), wording.degree(of.necessity, of.confidence), *needs]

    def measure(name: str, value: str, before: str, note: str) -> Markup:
        aside = tag("small", note) if before == value else tag("small.change", f"saved: {before}")
        return tag("div", tag("dt", term(name)), tag("dd", tag("strong", value), " ", aside), data_key=name)

    names = ("possibility", "necessity", "mrrf", "mrrf-exact")
    notes = ["", "", tables.whole_rrf(result.mrrf), tables.whole_rrf(result.mrrf_exact)]
    if found.standing == "doubted":
        notes = ["as claimed"] * len(names)
    return tag("dl.measures", map(measure, names, numbers(result), numbers(saved), notes))
