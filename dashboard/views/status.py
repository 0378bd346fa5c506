"""The bar under every view: what the present what-if changes, and what can be done with it."""

from markupsafe import Markup

from lopa_core import decide
from lopa_core.editing.descriptions import changes_in_words, describe
from lopa_core.editing.history import History
from lopa_core.model.decisions import OVERLAID

from ..glossary import term
from ..screen.controls import Controls
from ..screen.drafts import Draft
from ..screen.fields import typed_money
from ..screen.markup import join, tag
from ..state import State

_MOST_NAMED = 12


def status_bar(ui: Controls, state: State) -> Markup:
    """The bar, and the list of the study's words, which any box with ``list="words"`` offers."""
    words = [tag("option", value=word, label=means) for word, means in state.study.meanings().items()]
    return join(_bar(ui, state), tag("datalist", words, id="words") if words else None)


def _bar(ui: Controls, state: State) -> Markup:
    """The what-if and its buttons, or a hint. It is always there, so nothing moves when a what-if begins."""
    steps, changes = undo_buttons(ui, state.history), state.what_if.changes()
    saving = save_as_alternative(ui, state)
    if not changes:
        hint = ui.hint or ["Change any number to try a ", term("what-if", "what-if"), "."]
        return tag("footer.status", tag("p", hint), steps)

    words = "; ".join(describe(changes[:_MOST_NAMED]))
    if len(changes) > _MOST_NAMED:
        words = f"{len(changes):,} changes: {words}; …"
    return tag(
        "footer.status.trying",
        tag("p", tag("b", term("what-if")), " ", words, title=words),
        ui.button(
            "what-if/reset",
            "Reset",
            lambda: reset_what_if(ui, state),
            "primary",
            title="Go back to the saved study",
        ),
        saving,
        ui.button(
            "what-if/keep", "Keep in the study", state.keep_what_if, title="Make these the study's values"
        ),
        steps,
    )


def save_as_alternative(ui: Controls, state: State) -> Markup:
    """The button that keeps the what-if under a name, and its dialog."""
    draft = Draft.of(ui, "what-if/save")
    can_save = any(change.register in OVERLAID for change in state.what_if.changes())
    if not can_save:
        draft.close()
    tip = (
        "Keep these changes under a name, to compare"
        if can_save
        else "λ and settings are no part of an alternative"
    )
    button = draft.opener("Save as alternative…", "name", {}, title=tip, disabled=not can_save)
    return join(button, _save_dialog(state, draft) if draft.is_open else None)


def reset_what_if(ui: Controls, state: State) -> None:
    state.what_if.reset()
    ui.forget_trying()


def _save_dialog(state: State, draft: Draft) -> Markup:
    study = state.study

    def save() -> None:
        kept = decide.keep_as_alternative(
            study, draft["name"], typed_money(draft["cost"], study), notes=draft["notes"]
        )
        state.message = f"Saved '{kept.label}' as an alternative. Compare it in the Decide view."

    currency = f", {study.appraisal.currency}" if study.appraisal.currency else ""
    body = [
        tag("div", [tag("p.change", line) for line in changes_in_words(study)]),
        draft.text("name", "Name"),
        draft.text("cost", f"Cost{currency}", "over the plant's life; it can be given later"),
        draft.text("notes", "Notes", lines=2),
    ]
    return draft.dialog("Save as alternative", body, "Save alternative", save)


def undo_buttons(ui: Controls, history: History) -> list[Markup]:
    return [
        ui.button(
            "undo", "↶ Undo", history.undo, "quiet", disabled=not history.can_undo, data_hotkey="Ctrl+z"
        ),
        ui.button(
            "redo",
            "↷ Redo",
            history.redo,
            "quiet",
            disabled=not history.can_redo,
            data_hotkey="Ctrl+y Ctrl+Shift+z",
        ),
    ]
