"""The study's own words, such as "rare" and "good"."""

from functools import partial

from markupsafe import Markup

from lopa_core import LopaError, Study, editing, wording
from lopa_core.model import Named, Word

from ...screen.controls import Controls, key_of
from ...screen.drafts import Draft
from ...screen.markup import Content, tag
from ...state import State
from ..editing.cells import cell, full_name
from .listing import grid

_MOST_NAMED = 3
_ABOUT = (
    "A word can be typed in place of any frequency or probability. It means what this study says it means, "
    "and changing that moves every value that uses it."
)


def word_table(ui: Controls, state: State) -> Content:
    study = state.study
    users = state.cached("worksheet/words", partial(_users, study))
    rows = [_row(ui, state, word, users.get(word.id, [])) for word in study.words.values()]
    table = grid("Words", ["Word", "Meaning", "Source", "Used by", ""], rows, "ws-words") if rows else None
    return [tag("p", _ABOUT), _new_word(ui, state), table]


def _users(study: Study) -> dict[str, list[str]]:
    """By word: for each value that uses it, the name of the layer, cause or factor that has the value."""
    users: dict[str, list[str]] = {}
    for item, _, value in study.worded_values():
        while not isinstance(item, Named) and item.parent is not None:
            item = item.parent
        for word in value.words():
            users.setdefault(word, []).append(full_name(item) if isinstance(item, Named) else "Settings")
    return users


def _used_by(users: list[str]) -> Content:
    if not users:
        return tag("span.muted", "Not used")
    names = list(dict.fromkeys(users))
    more = " and others" if len(names) > _MOST_NAMED else ""
    return f"{wording.count(len(users), 'value')}: {', '.join(names[:_MOST_NAMED])}{more}"


def _new_word(ui: Controls, state: State) -> Content:
    draft = Draft.of(ui, "words/new")

    def add() -> None:
        if not draft["word"].strip():
            raise LopaError("Give the word, such as rare.")
        editing.add(state.study, "words", id=draft["word"], value=draft["meaning"])
        draft.focus("word")

    boxes = [
        draft.text("word", "New word", "such as rare"),
        draft.text("meaning", "Its meaning", "such as 0.01 EF 3"),
    ]
    return [tag("div.row.new-word", boxes, draft.confirm_button("Add the word", add)), draft.refusal()]


def _row(ui: Controls, state: State, word: Word, users: list[str]) -> Markup:
    def delete() -> None:
        name, meaning = word.id, word.value
        editing.delete(word, with_references=True)
        state.message = f"Deleted '{name}'. Any value that used it now reads {meaning}. Undo brings it back."

    key = key_of(*word.place)
    cells: list[Content] = [
        tag("span.cell", ui.text(f"{key}/id", word.id, partial(editing.rename, word), f"The word {word.id}")),
        cell(ui, state, word, "value", f"Meaning of {word.id}"),
        cell(ui, state, word, "source", f"Source of {word.id}", placeholder="–"),
        _used_by(users),
        ui.button(f"{key}/delete", "Delete", delete, "link", aria_label=f"Delete the word {word.id}"),
    ]
    return tag("tbody", tag("tr", [tag("td", each) for each in cells]), data_key=key)
