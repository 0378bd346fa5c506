"""The window in which experts' opinions of one value are entered."""

from itertools import count, takewhile
from typing import Any

from markupsafe import Markup

from lopa_core import LopaError, Value, editing
from lopa_core.methods.opinions import pooling
from lopa_core.model import Item
from lopa_core.wording.inputs import input_axis, input_name

from ...screen.controls import Controls
from ...screen.drafts import Draft
from ...screen.fields import field_key, setter
from ...screen.markup import Content, tag
from ...screen.placeholders import placeholder
from ...state import State
from ..editing.cells import forget_preset_source
from .showing import POOL_MEANINGS, POOLS, opinions_figure, verdicts_by_pool

_FIRST_ROWS = 3


def experts_button(ui: Controls, state: State, item: Item, key: str) -> Content:
    """A button for an input's details, and its window while that is open."""
    draft = Draft.of(ui, f"experts/{field_key(item, key)}")
    name = f"Experts' opinions of {input_name(item)}"
    button = draft.opener("Experts' opinions…", "name/0", _entries(item.stored(key)), aria_label=name)
    if not draft.is_open:
        return tag("div.row", button)
    window = ui.dialog(draft.key, name, _Form(state, draft, item, key).draw(), draft.close, "wide")
    return tag("div.row", button, window)


def _entries(value: Value | None) -> dict[str, str]:
    if value is None or value.opinions is None:
        return {"pool": "envelope"}
    entries: dict[str, str] = {"pool": value.opinions.pool}
    for row, (name, opinion) in enumerate(value.opinions.experts):
        entries |= {f"name/{row}": name, f"value/{row}": str(opinion)}
    return entries


class _Form:
    """A row for each expert and a blank one, beside what the rows so far would give."""

    def __init__(self, state: State, draft: Draft, item: Item, key: str) -> None:
        self.state, self.draft, self.item, self.key = state, draft, item, key
        self.field = item.fields()[key]

    def _row(self, row: int) -> tuple[str, str]:
        return self.draft[f"name/{row}"].strip(), self.draft[f"value/{row}"].strip()

    def _length(self) -> int:
        """How many rows are shown: one after the last that is filled, and never fewer than before."""
        shown = int(self.draft["rows"] or _FIRST_ROWS)
        filled = sum(1 for _ in takewhile(lambda row: any(self._row(row)), count(shown - 1)))
        self.draft["rows"] = str(shown + filled)
        return shown + filled

    def _data(self, *, whole: bool) -> dict[str, Any]:
        """The opinions as plain data. Unless they must be ``whole``, unfinished rows are passed over."""
        for row in range(self._length()):
            self.draft.require_sound(f"value/{row}", self.field, self.item)
        experts: dict[str, str] = {}
        for name, value in map(self._row, range(self._length())):
            if name in experts:
                raise LopaError(f"'{name}' is listed twice. Give each expert a name of their own.")
            if name and value:
                experts[name] = value
            elif whole and name:
                raise LopaError(f"'{name}' has no opinion. Give one, or clear the name.")
            elif whole and value:
                raise LopaError(f"Whose opinion is {value}? Give a name or a role.")
        if not experts:
            raise LopaError("Give at least one expert's name and opinion.")
        return {"experts": experts, "pool": self.draft["pool"]}

    def _keep(self) -> None:
        with self.state.study.batch("edit"):
            before = self.item.stored(self.key)
            editing.change(self.item, self.key, self._data(whole=True))
            forget_preset_source(self.state, self.item, self.key, before)

    def _try(self) -> None:
        setter(self.item, self.key, "what-if")(self._data(whole=True))

    def draw(self) -> Content:
        draft, ui = self.draft, self.draft.ui
        pool = ui.choice(f"{draft.key}/pool", draft["pool"], POOLS, draft.setter("pool"), "Pool")
        entries = tag(
            "div.stack",
            tag("div.expert.muted", tag("span", "Expert"), tag("span", input_axis(self.item, self.key))),
            map(self._boxes, range(self._length())),
            tag("p.hint", "A value, a range such as 0.01..0.03..0.1, or a word. Clear a row to remove it."),
            tag("div.row", "Pool by", pool),
            tag("p.hint", POOL_MEANINGS[draft["pool"]]),
        )
        return [
            tag("div.bypass", entries, tag("div.stack", self._preview())),
            draft.refusal(),
            tag(
                "div.row",
                draft.confirm_button("Use these opinions", self._keep),
                draft.confirm_button("Try as a what-if", self._try, "try"),
                ui.button(f"{draft.key}/cancel", "Cancel", draft.close),
                data_key="buttons",
            ),
        ]

    def _boxes(self, row: int) -> Markup:
        draft, value = self.draft, f"value/{row}"
        fault = draft.fault(value, self.field, self.item) if draft[value] else ""
        return tag(
            "div.expert",
            draft.box(f"name/{row}", f"Expert {row + 1}", placeholder="a name or a role"),
            draft.box(value, f"Opinion {row + 1}", placeholder=placeholder(self.field), list_="words"),
            tag("p.refusal", fault, role="alert") if fault else None,
            data_key=f"expert/{row}",
        )

    def _preview(self) -> Content:
        try:
            found = pooling(self.field.read(self._data(whole=False), self.item.reading(), ()))
        except LopaError as error:
            return tag("p.muted", str(error))
        assert found is not None
        ui = self.draft.ui
        return [
            opinions_figure(ui, self.item, self.key, found),
            verdicts_by_pool(ui, self.state, self.item, self.key, found),
        ]
