"""The record of decisions, and the dialog that adds to it."""

from collections.abc import Sequence

from markupsafe import Markup

from lopa_core import LopaError, decide, editing, wording
from lopa_core.model import Decision

from ...screen.controls import Controls, key_of
from ...screen.drafts import Draft
from ...screen.markup import Attribute, Content, join, tag
from ...state import State
from ...tables import html_table
from ..parts import card
from ..record.raising import RAISE, action_button, from_alternative

_CHOICES = {"implement": "Implement", "reject": "Reject", "defer": "Defer", "accept-risk": "Accept the risk"}


def record_button(
    ui: Controls, state: State, key: str, words: str, about: Sequence[str], **more: Attribute
) -> Markup:
    """A button and its dialog, which starts with the alternatives that it is ``about``."""
    draft = Draft.of(ui, f"decide/record/{key}")
    start = {"choice": "implement" if about else ""} | {key_of("about", each): "yes" for each in about}
    button = draft.opener(words, "reason", start, **more)
    return join(button, _dialog(ui, state, draft, about) if draft.is_open else None)


def _dialog(ui: Controls, state: State, draft: Draft, first: Sequence[str]) -> Markup:
    alternatives = state.study.alternatives

    def record() -> None:
        if not draft["choice"]:
            raise LopaError("Choose what was decided.")
        about = [key for key in alternatives if draft[key_of("about", key)]]
        made = decide.record_decision(state.study, draft["choice"], draft["reason"], about, by=draft["by"])
        state.message = f"Recorded in the study: {made.label}. No number has changed."

    # A long list scrolls, and what starts switched on must not be recorded unseen.
    order = sorted(alternatives, key=lambda key: key not in first)
    switches = [draft.switch(key_of("about", key), alternatives[key].label) for key in order]
    body = [
        ui.choice(f"{draft.key}/choice", draft["choice"], _CHOICES, draft.setter("choice"), "Decision"),
        _still_intolerable(state) if draft["choice"] == "accept-risk" else None,
        tag("div.stack.decide-about", switches, role="group", aria_label="It concerns") if switches else None,
        draft.text("reason", "Reason", lines=3),
        draft.text("by", "Decided by"),
    ]
    return draft.dialog("Record a decision", body, "Record", record)


def _still_intolerable(state: State) -> Markup | None:
    count = (state.saved_results() or state.results()).counts()["intolerable"]
    words = (
        f"The study has {wording.count(count, 'intolerable outcome')}. ALARP does not allow accepting that."
    )
    return tag("p.warning", words) if count else None


def decisions(ui: Controls, state: State) -> Markup:
    study = state.study

    def carrying_out(decision: Decision, key: str) -> Markup:
        """The action that carries a chosen alternative out, or else the button that raises one."""
        for action in study.actions.values():
            if action.alternative == key and action.status != "cancelled":
                return tag("p.muted", f"Action: {action.label} ({action.status.replace('-', ' ')})")
        words = (
            RAISE if len(decision.alternatives) == 1 else f"Raise an action: {study.alternatives[key].label}…"
        )
        place = key_of("decision", decision.id, key)
        return tag("div", action_button(ui, state, place, lambda: from_alternative(state, key), words))

    def cells(decision: Decision) -> list[Content]:
        def delete() -> None:
            editing.delete(decision)
            state.message = "Deleted the decision. Undo brings it back."

        about = ", ".join(study.alternatives[key].label for key in decision.alternatives)
        name = "" if decision.name.lower() == decision.choice.replace("-", " ") else decision.name
        label = f"Delete the decision {decision.label}"
        return [
            [tag("b", _CHOICES[decision.choice]), tag("p", about or name)],
            tag("p.decide-reason", decision.reason),
            decision.by,
            decision.date,
            [carrying_out(decision, key) for key in decision.alternatives if decision.choice == "implement"],
            ui.button(f"decide/forget/{key_of(decision.id)}", "Delete", delete, "quiet", aria_label=label),
        ]

    rows = [cells(decision) for decision in study.decisions.values()]
    table = html_table("Decisions", ["Decision", "Reason", "Decided by", "Date", "", ""], rows)
    return card(
        "",
        tag(
            "div.card-head", tag("h2", "Decisions"), record_button(ui, state, "new", "Record a decision…", [])
        ),
        table if rows else tag("p.muted", "None is on the record yet. A decision is saved with the study."),
        look="decide-record",
    )
