"""A layer's details: its demand mode, its test interval, the parts behind its PFD, and what it is."""

from functools import partial

from markupsafe import Markup

from lopa_core import Layer, LopaError, editing, wording
from lopa_core.editing.descriptions import how_it_follows
from lopa_core.methods.demand import DemandMode, interval_note
from lopa_core.methods.parts import CAVEAT, Breakdown, PartResult, breakdown
from lopa_core.model import Part

from ...screen.controls import Controls, key_of
from ...screen.drafts import Draft
from ...screen.fields import is_changed, labelled
from ...screen.markup import Content, join, tag
from ...state import State
from ...widgets.placing import value_input
from ..experts.entering import experts_button
from . import arranging
from .bypass import bypass_button, bypass_of
from .details import form, in_the_whole_study, titled

_FORMS = {"stated": "A stated value", "parts": "Its parts: voting and failure rates"}


def pfd_editor(ui: Controls, layer: Layer) -> Markup:
    if breakdown(layer) is None:
        note = how_it_follows(layer)
        return join(value_input(ui, layer, "pfd"), tag("p.hint", note) if note else None)
    return tag("p.hint", f"PFD {wording.fuzzy(layer.pfd_value)}, from its parts", title=CAVEAT)


def layer_details(ui: Controls, state: State, layer: Layer, demand: DemandMode) -> Content:
    is_blank = layer.test_interval is None and not is_changed(layer, "test_interval")
    interval = labelled(ui, layer, "test_interval", mode="edit" if is_blank else "auto")
    note = interval_note(layer, demand)
    return [
        tag("p", demand.explanation),
        tag("p.hint", note) if note else None,
        tag("div.form", interval, bypass_button(ui, state, layer)),
        _pfd(ui, state, layer),
        form(ui, layer, "kind", "status"),
        labelled(ui, layer, "uses"),
        labelled(ui, layer, "source"),
        in_the_whole_study(ui, state, layer, partial(_all_demands, state, layer))
        if len(state.scenarios_using(layer.id)) > 1
        else None,
    ]


def _all_demands(state: State, layer: Layer) -> Markup:
    rates = [demand.yearly for demand in bypass_of(state, layer).demands if not demand.repeat]
    if None in rates:
        return tag("p", "The demand from all causes is not known while an input is missing.")
    total = wording.frequency(sum(filter(None, rates)), edges=[float(state.study.settings.demand_rate or 0)])
    return tag("p", f"Demanded {total} in all, by {wording.count(len(rates), 'cause')}.")


def _pfd(ui: Controls, state: State, layer: Layer) -> Content:
    key, parts = key_of("form", *layer.place), breakdown(layer)
    now = "parts" if parts else "stated"
    wanted = ui.kept(key, str) or now
    name = f"Basis of the PFD of {layer.label}"
    choice = ui.select(
        key, wanted, _FORMS, lambda chosen: ui.keep(key, "" if chosen == now else chosen), name
    )
    body: Content
    if wanted == "parts":
        body = _parts(ui, state, layer, parts) if parts else _new_part(ui, state, layer, key)
    elif parts:
        draft = Draft.of(ui, f"{key}/stated")
        body = draft.form(
            layer,
            {"pfd": layer.fields()["pfd"]},
            "This replaces the parts. Undo brings them back.",
            "Use this PFD",
            lambda: editing.change(layer, "pfd", draft["pfd"]),
            partial(ui.keep, key, ""),
        )
    else:
        body = experts_button(ui, state, layer, "pfd")
    return [titled("The PFD comes from", choice), body]


def _parts(ui: Controls, state: State, layer: Layer, parts: Breakdown) -> Content:
    key = key_of("new-part", *layer.place)

    def begin() -> None:
        ui.keep(key, "asked")
        ui.focus = f"{key}/part/name"

    name = f"Add a part to {layer.label}"
    return [
        tag("p", parts.summary),
        [_part(ui, state, layer.pfd.parts[part.id], part, len(parts.parts) == 1) for part in parts.parts],
        _new_part(ui, state, layer, key)
        if ui.kept(key, str)
        else tag("p", ui.button(key, "+ Add a part", begin, "link", aria_label=name)),
        tag("p.hint", CAVEAT),
    ]


def _part(ui: Controls, state: State, part: Part, result: PartResult, alone: bool) -> Markup:
    def body() -> Content:
        numbers = form(ui, part, "voting", "repair", "undetected", "detected", "beta", "beta_detected")
        is_blank = part.mission is None and not is_changed(part, "mission")
        mission = labelled(ui, part, "mission", mode="edit" if is_blank else "auto")
        proof_test = tag("div.form", mission, labelled(ui, part, "coverage", placeholder="100%"))
        return [numbers, proof_test, labelled(ui, part, "source")]

    key, title = key_of("part", *part.place), f"{result.name}, {result.voting}: {wording.number(result.pfd)}"
    return tag(
        "div.details-part", ui.fold(key, title, body, alone), arranging.tools(ui, state, part), data_key=key
    )


def _new_part(ui: Controls, state: State, layer: Layer, key: str) -> Markup:
    """``key`` holds the user's wish to add one, until it is added or dropped."""
    fields = {field: Part.fields()[field] for field in ("name", "undetected")}
    if layer.test_interval is None:
        fields["test_interval"] = layer.fields()["test_interval"]

    draft = Draft.of(ui, f"{key}/part")

    def add() -> None:
        if state.what_if.baseline.get((layer, "test_interval"), True) is None:
            raise LopaError("Only the what-if gives this layer a test interval. Keep it or reset it first.")
        with state.study.batch("edit"):
            if "test_interval" in fields:
                layer.test_interval = draft["test_interval"]
            part = editing.add(layer, "parts", draft["name"], undetected=draft["undetected"])
        ui.set_open(key_of("part", *part.place), True)

    about = "It starts as one channel, 1oo1."
    if breakdown(layer) is None:
        about += " The parts replace the stated PFD, so add them all: sensors, logic solver and valves."
    return draft.form(layer, fields, about, "Add the part", add, partial(ui.keep, key, ""))
