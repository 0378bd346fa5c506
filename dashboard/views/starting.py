"""What a study without scenarios shows: one form that leads to a first verdict."""

from markupsafe import Markup

from lopa_core import LopaError, editing
from lopa_core.model.fields import Data

from ..screen.controls import Controls
from ..screen.drafts import Draft
from ..screen.markup import tag
from ..state import State
from .editing.adding import scenario_id
from .editing.new_item import SLOTS, ItemBoxes, value_of

_LINES = (
    ("scenarios", "scenario"),
    ("causes", "cause"),
    ("layers", "first layer"),
    ("layers", "second layer"),
    ("criteria", "criterion"),
)


def no_scenarios(ui: Controls, state: State) -> Markup:
    draft = Draft.of(ui, "starting")
    items = [ItemBoxes(draft, SLOTS[slot], noun) for slot, noun in _LINES]
    lines = [_line(ui, new) for new in items]
    if criteria := {key: each.label for key, each in state.study.criteria.items()}:
        options, words = {"": "A new one…"} | criteria, "Judge it against"
        chosen = draft["judged"] if draft["judged"] in criteria else ""
        select = ui.select("starting/judged", chosen, options, draft.setter("judged"), words)
        lines[-1:] = [tag("label.labelled", tag("span", words), select), *lines[-1:] * (not chosen)]
    return tag(
        "section.card.starting",
        tag("h1", "Start with one scenario"),
        tag("p.muted", "Type your own values or pick them. Whatever you leave blank can be added later."),
        lines,
        draft.refusal(),
        tag(
            "div.row",
            draft.confirm_button("Create the scenario", lambda: _create(state, draft, items)),
            tag("span.muted", "Or open a study or a spreadsheet from the File menu."),
        ),
    )


def _line(ui: Controls, new: ItemBoxes) -> Markup:
    key, picks = f"starting/{new.noun}", {pick.label: pick for pick in new.slot.picks}
    select = None
    if picks:
        options = {"": "Presets…" if new.noun == "criterion" else "Typical values…"}
        options |= {label: f"{label}: {value_of(pick)}" for label, pick in picks.items()}
        select = ui.select(
            f"{key}/pick",
            new["pick"],
            options,
            lambda label: new.take(picks.get(label)),
            f"Pick the {new.noun}",
        )
    return tag("div.new-item", new.draw(), select, data_key=key)


def _named(new: ItemBoxes) -> Data:
    return new.to_data() | {"name": new["name"].strip() or new.noun.capitalize()}


def _create(state: State, draft: Draft, items: list[ItemBoxes]) -> None:
    study, (name, cause, *layers, criterion) = state.study, items
    if not any(items):
        name.focus("name")
        raise LopaError("Give the scenario a name first.")
    with study.batch("edit"):
        scenario = editing.add(study, "scenarios", name["name"], id=scenario_id(study))
        if cause or any(layers):
            first = editing.add(scenario, "causes", **_named(cause))
            for layer in filter(None, layers):
                editing.add(first, "layers", **_named(layer))
        if draft["judged"] in study.criteria:
            scenario.criterion = draft["judged"]
        elif criterion:
            scenario.criterion = editing.add(study, "criteria", **_named(criterion)).id
    state.go(scenario.id, view="" if state.view == "worksheet" else "scenario")
