"""Small pieces that several sections show."""

from collections.abc import Iterable, Sequence

from markupsafe import Markup

from lopa_core import OutcomeResult, wording
from lopa_core.decide.alternatives import apply_named
from lopa_core.model import Alternative
from lopa_core.wording import percent, series

from ...screen.controls import Controls, key_of
from ...screen.fields import field, setter, typed_money
from ...screen.markup import Content, tag
from ...state import State
from ..parts import badge
from ..record.raising import action_button, from_alternative

HOW_TO_ADD = "Change any number in the Scenario view, then press “Save as alternative…” in the bar below."


def finding(look: str, sentence: Content, *more: Content) -> Markup:
    """A section's answer. ``look`` is a band's name, for its colour, or ``plain``."""
    return tag(
        f"section.verdict.decide-finding.{look}",
        tag("p.need", sentence),
        more,
        aria_live="polite",
        aria_label="Answer",
    )


def warnings(sentences: Iterable[str]) -> list[Markup]:
    return [tag("p.warning", sentence) for sentence in sentences]


def look_of(result: OutcomeResult) -> str:
    return {None: "incomplete", "maintain": "acceptable"}.get(result.decision, "intolerable")


def standing(result: OutcomeResult | None) -> Content:
    """An outcome's frequency, band and necessity, for a table's cell."""
    if result is None:
        return tag("span.muted", "No such outcome")
    necessity = f"necessity {wording.degree(result.necessity, result.confidence)}"
    terms = tag("span.muted", f" · {necessity}") if result.is_fuzzy else None
    if result.decision is None:
        reach = None
    elif result.decision == "maintain":
        reach = tag("p.muted", "✓ Met", terms)
    else:
        reach = tag("p", tag("span.warning", f"✕ {wording.rrf(result.mrrf_exact)}× short"), terms)
    return [
        tag(
            "p.decide-standing",
            tag("b", wording.outcome_frequency(result)),
            badge(wording.Verdict(result).standing),
        ),
        reach,
    ]


def share_bar(share: float) -> Markup:
    bar = tag("i", style=f"--share: {max(share, 0):.3f}", aria_hidden="true")
    return tag("span.decide-share", bar, percent(share))


def has_what_if(state: State) -> bool:
    """Whether more than λ is being tried."""
    return any(
        change.item is not state.study or change.key != "confidence" for change in state.what_if.changes()
    )


def without_what_if(ui: Controls, state: State) -> Markup | None:
    """The note for a section that leaves the what-if out. Its plots are then not marked as one."""
    ui.what_if = False
    words = "This is worked out on the saved study: the present what-if is left out, apart from λ."
    return tag("p.change", words) if has_what_if(state) else None


def cost_box(ui: Controls, state: State, alternative: Alternative) -> Markup:
    def put(text: str) -> None:
        setter(alternative, "cost", "edit")(typed_money(text, state.study))

    return tag(
        "div.decide-cost",
        tag("span.muted", state.study.appraisal.currency),
        field(ui, alternative, "cost", on=put, placeholder="no cost yet"),
    )


def carry_out_button(ui: Controls, state: State, alternative: Alternative) -> Markup:
    """Raises an action to carry the alternative out."""
    key, label = f"alternative/{key_of(alternative.id)}", f"Raise an action for {alternative.label}"
    return tag(
        "div",
        action_button(ui, state, key, lambda: from_alternative(state, alternative.id), aria_label=label),
    )


def try_button(ui: Controls, state: State, keys: Sequence[str], words: str, look: str = "") -> Markup:
    """Lays alternatives over the saved study, in place of the present what-if. λ stays."""
    study = state.study
    names = series(f"'{study.alternatives[key].label}'" for key in keys)

    def lay_over() -> None:
        confidence, replaced = study.confidence, has_what_if(state)
        with study.batch("what-if"):
            state.what_if.reset()
            study.confidence = confidence
            apply_named(study, tuple(keys))
        state.message = f"Trying {names} as a what-if."
        if replaced:
            state.message += " Undo brings back the what-if that you had before."

    label = f"Try {study.alternatives[keys[0]].label}" if words == "Try" else None
    return ui.button(f"decide/try/{key_of(*keys)}", words, lay_over, look, aria_label=label)
