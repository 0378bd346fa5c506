"""What a study without scenarios shows: one form that leads to a first verdict."""

from markupsafe import Markup

from lopa_core import LopaError, editing
from lopa_core.model.fields import Data

from ..screen.controls import Controls
from ..screen.markup import tag
from ..state import State
from .editing.adding import PICKS, blank_for, scenario_id
from .editing.new_item import NewItem, value_of

_CREATE = "starting/create"
_LINES = (
    ("scenarios", "scenario"),
    ("causes", "cause"),
    ("layers", "first layer"),
    ("layers", "second layer"),
    ("criteria", "criterion"),
)


class _Form:
    def __init__(self) -> None:
        self.items = [blank_for(slot) for slot, _ in _LINES]
        for new, (_, noun) in zip(self.items, _LINES, strict=True):
            new.noun = noun
        self.criterion = ""
        """The id of a criterion that the study already has."""


def no_scenarios(ui: Controls, state: State) -> Markup:
    form = ui.kept("starting", _Form)
    lines = [_line(ui, slot, new) for (slot, _), new in zip(_LINES, form.items, strict=True)]
    if criteria := {key: each.label for key, each in state.study.criteria.items()}:
        options, words = {"": "A new one…"} | criteria, "Judge it against"
        chosen = form.criterion if form.criterion in criteria else ""
        select = ui.select(
            "starting/judged", chosen, options, lambda key: setattr(form, "criterion", key), words
        )
        lines[-1:] = [tag("label.labelled", tag("span", words), select), *lines[-1:] * (not chosen)]
    return tag(
        "section.card.starting",
        tag("h1", "Start with one scenario"),
        tag("p.muted", "Type your own values or pick them. Whatever you leave blank can be added later."),
        lines,
        tag(
            "div.row",
            ui.button(_CREATE, "Create the scenario", lambda: _create(ui, state, form), "primary"),
            tag("span.muted", "Or open a study or a spreadsheet from the File menu."),
        ),
    )


def _line(ui: Controls, slot: str, new: NewItem) -> Markup:
    key, picks = f"starting/{new.noun}", {pick.label: pick for pick in PICKS.get(slot, ())}
    select = None
    if picks:
        options = {"": "Presets…" if slot == "criteria" else "Typical values…"}
        options |= {label: f"{label}: {value_of(pick)}" for label, pick in picks.items()}
        select = ui.select(
            f"{key}/pick",
            new.pick.label if new.pick else "",
            options,
            lambda label: new.take(picks.get(label)),
            f"Pick the {new.noun}",
        )
    return tag("div.new-item", new.boxes(ui, key, _CREATE), select, data_key=key)


def _named(new: NewItem) -> Data:
    return new.to_data() | {"name": new.name.strip() or new.noun.capitalize()}


def _create(ui: Controls, state: State, form: _Form) -> None:
    study, (name, cause, *layers, criterion) = state.study, form.items
    if not any(form.items):
        ui.focus = "starting/scenario/name"
        raise LopaError("Give the scenario a name first.")
    with study.batch("edit"):
        scenario = editing.add(study, "scenarios", name.name, id=scenario_id(study))
        if cause or any(layers):
            first = editing.add(scenario, "causes", **_named(cause))
            for layer in filter(None, layers):
                editing.add(first, "layers", **_named(layer))
        if form.criterion in study.criteria:
            scenario.criterion = form.criterion
        elif criterion:
            scenario.criterion = editing.add(study, "criteria", **_named(criterion)).id
    ui.keep("starting", _Form())
    state.go(scenario.id, view="" if state.view == "worksheet" else "scenario")
