"""A cause's frequency: stated, or worked out from evidence."""

from functools import partial
from typing import NamedTuple

from markupsafe import Markup

from lopa_core import Cause, editing, wording
from lopa_core.methods.evidence import evidence, updating
from lopa_core.model import Basis, Counted, Item, Running, Task

from ...screen.controls import Controls, key_of
from ...screen.drafts import Draft
from ...screen.fields import field_key, labelled, setter, text_of
from ...screen.markup import Content, tag
from ...state import State
from ...tables import html_table
from ...widgets.placing import value_input
from ..experts.entering import experts_button
from .details import form, switch_row, titled


class _Form(NamedTuple):
    words: str
    holder: type[Item]
    asks: tuple[str, ...]


_FORMS = {
    "stated": _Form("A stated value", Cause, ("frequency",)),
    "counted": _Form("Events and exposure", Counted, ("events", "exposure")),
    "updated": _Form("A generic rate, updated by a count", Counted, ("prior", "events", "exposure")),
    "running": _Form("A rate and operating hours", Running, ("rate", "operating")),
    "task": _Form("Tasks and error probability", Task, ("opportunities", "probability")),
}


def frequency_editors(ui: Controls, cause: Cause) -> Content:
    basis, worked = cause.frequency, evidence(cause)
    if worked is None:
        return value_input(ui, cause, "frequency", label="Per year")
    if isinstance(basis, Counted):
        editors = [form(ui, basis, "events", "exposure")]
        if basis.prior:
            editors.insert(0, value_input(ui, basis, "prior", label="Generic, /yr"))
    else:
        editors = [value_input(ui, basis, key) for key in basis.factors()]
    return [editors, tag("p.hint", worked.arithmetic)]


def cause_details(ui: Controls, state: State, cause: Cause) -> Content:
    key = key_of("form", *cause.place)
    now = _form_of(cause)
    wanted = ui.kept(key, str) or now

    def choose(name: str) -> None:
        ui.keep(key, "" if name == now else name)
        if isinstance(cause.frequency, Counted) and _FORMS[name].holder is Counted:
            draft = Draft.of(ui, f"{key}/{name}")
            for field in ("events", "exposure"):
                draft[field] = text_of(cause.frequency, field)

    choice = ui.select(
        key,
        wanted,
        {name: each.words for name, each in _FORMS.items()},
        choose,
        f"Basis of the frequency of {cause.label}",
    )
    return [
        titled("The frequency comes from", choice),
        _new_form(ui, cause, key, wanted) if wanted != now else _evidence(ui, state, cause),
        form(ui, cause, "kind", "mode"),
        labelled(ui, cause, "uses"),
        labelled(ui, cause, "source"),
    ]


def _form_of(cause: Cause) -> str:
    if updating(cause):
        return "updated"
    return next((name for name, each in _FORMS.items() if isinstance(cause.frequency, each.holder)), "stated")


def _new_form(ui: Controls, cause: Cause, key: str, name: str) -> Markup:
    """The boxes for stating a frequency in another way.

    No number is carried into a field where it would mean something else, and none is made up.
    """
    _, holder, asks = _FORMS[name]
    draft = Draft.of(ui, f"{key}/{name}")
    old = cause.frequency.to_data() if isinstance(cause.frequency, Basis) else {}
    kept = {field: value for field, value in old.items() if field in holder.fields() and field != "prior"}

    def frequency() -> object:
        return draft["frequency"] if holder is Cause else kept | {field: draft[field] for field in asks}

    about = "The present frequency holds until you use this one."
    if holder is Cause and old:
        about += " The evidence and its record then go. Undo brings them back."
    reading = cause.reading()
    tried = Cause.from_raw({"frequency": frequency()}, reading, ())
    worked = None if reading.problems else evidence(tried)  # a fault stands at its box
    return draft.form(
        cause,
        {field: holder.fields()[field] for field in asks},
        worked.summary if worked else about,
        "Use this frequency",
        lambda: editing.change(cause, "frequency", frequency()),
        partial(ui.keep, key, ""),
    )


def _evidence(ui: Controls, state: State, cause: Cause) -> Content:
    basis, worked = cause.frequency, evidence(cause)
    if worked is None:
        return experts_button(ui, state, cause, "frequency")

    def record() -> Content:
        return [
            labelled(ui, basis, "boundary", lines=2),
            labelled(ui, basis, "mode", name=f"Operating mode of the data on {cause.label}"),
            labelled(ui, basis, "source"),
            labelled(ui, basis, "exclusions", lines=2),
            _downstream(ui, state, cause, basis),
        ]

    return [
        labelled(ui, basis, "operating") if "operating" in basis.fields() else None,
        _three_rates(cause),
        experts_button(ui, state, basis, "rate") if isinstance(basis, Running) else None,
        experts_button(ui, state, basis, "probability") if isinstance(basis, Task) else None,
        tag("p.hint", worked.uncertainty) if worked.uncertainty else None,
        ui.fold(key_of("record", *cause.place), "Record of the evidence", record, at_first=True),
    ]


def _three_rates(cause: Cause) -> Markup | None:
    found = updating(cause)
    if found is None:
        return None
    rates = {"Generic": found.generic, "Observed": found.observed, "Updated": found.updated}
    rows: list[list[Content]] = [[name, wording.fuzzy(rate)] for name, rate in rates.items()]
    return html_table("Generic, observed and updated rate", ["Rate", "Per year of running"], rows)


def _downstream(ui: Controls, state: State, cause: Cause, basis: Basis) -> Content:
    def mark(layer: str, on: bool) -> None:
        others = [key for key in basis.downstream_of if key != layer]
        setter(basis, "downstream_of")([*others, layer] if on else others)

    def row(key: str) -> Markup:
        name, control = state.study.layers[key].label, f"{field_key(basis, 'downstream_of')}/{key_of(key)}"
        switch = ui.switch(control, key in basis.downstream_of, partial(mark, key), f"{spec.label} {name}")
        return switch_row(switch, name)

    spec, layers = basis.fields()["downstream_of"], dict.fromkeys([*cause.layers, *basis.downstream_of])
    title = tag("span.term", spec.label, title=spec.doc)
    return tag("div.labelled", title, map(row, layers)) if layers else None
