"""Raising an action in one step: a dialog that starts from a gap, a finding or a chosen alternative."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from itertools import count

from markupsafe import Markup

from lopa_core import LopaError, Study, evaluate
from lopa_core.checks import Verdicts
from lopa_core.decide.actions import scenarios_under
from lopa_core.findings import Finding
from lopa_core.formulas.judgement import at_most

from ...screen.controls import Controls
from ...screen.drafts import Draft
from ...screen.markup import Attribute, Content, join, tag
from ...state import State
from ...tables import scenario_title

RAISE = "Raise an action…"
DATE_HINT = "such as 2027-02-28"
_MOST_NAMED = 4


@dataclass(frozen=True)
class Occasion:
    """What an action is raised for: the words that it starts from, and what it concerns."""

    name: str = ""
    notes: str = ""
    scenarios: Sequence[str] = ()
    layers: Sequence[str] = ()
    finding: str = ""
    alternative: str = ""


def from_gap(state: State, scenario: str, outcome: str = "") -> Occasion:
    """For one outcome, or else the scenario's worst. The words are those of the study without any what-if."""
    with state.what_if.lifted() as study:
        if scenario not in study.scenarios:
            raise LopaError("Only the what-if holds this scenario. Keep it first.")
        verdicts = Verdicts(study, evaluate(study, scenario))
        result = verdicts.results.get(scenario, outcome)
        verdict = verdicts.of(result) if result else verdicts.governing(scenario)
    if verdict.passes:
        return Occasion(scenarios=[scenario])
    verb, words = "Complete" if verdict.standing == "incomplete" else "Close the gap", verdict.words
    notes = " ".join(filter(None, [f"{verdict.result.name}.", words.plain, words.doubt, words.remedy]))
    return Occasion(f"{verb}: {verdict.result.scenario_name}", notes, [scenario])


def from_finding(study: Study, finding: Finding) -> Occasion:
    register, key = (*finding.place, "", "")[:2]
    layers = [key] if register == "layers" else finding.layers
    scenarios = [key] if register == "scenarios" else [effect.scenario for effect in finding.effects]
    layers = [key for key in layers if key in study.layers]
    about = ", ".join(study.layers[key].label for key in layers)
    if register == "criteria" and key in study.criteria:
        scenarios, about = scenarios_under(study, key), study.criteria[key].label
    name = f"Resolve: {finding.title}" + (f" ({about})" if about else "")
    return Occasion(name, finding.message, list(dict.fromkeys(scenarios)), layers, finding.code)


def from_alternative(state: State, key: str) -> Occasion:
    """For carrying out an alternative. It concerns the scenarios whose results the alternative lowers."""
    with state.what_if.lifted() as study:
        before = {(each.scenario, each.outcome): each.frequency for each in evaluate(study)}
        after = evaluate(study.with_alternatives(key))
    lowered = [
        each.scenario
        for each in after
        if each.frequency is not None
        and not at_most(before.get((each.scenario, each.outcome)) or 0, each.frequency)
    ]
    name = f"Carry out: {study.alternatives[key].label}"
    return Occasion(name, scenarios=list(dict.fromkeys(lowered)), alternative=key)


def action_button(
    ui: Controls,
    state: State,
    key: str,
    occasion: Callable[[], Occasion],
    words: str = RAISE,
    look: str = "link",
    **more: Attribute,
) -> Markup:
    """A button and the dialog that it opens. Put it in a ``div``, since a ``p`` cannot hold a dialog.

    Parameters
    ----------
    key
        Tells this button from the others on the screen.
    occasion
        Called when the button is pressed. See `from_gap`, `from_finding` and `from_alternative`.
    """
    button = ui.button(f"action/{key}/open", words, lambda: ask_for_action(ui, key, occasion()), look, **more)
    return join(button, action_dialog(ui, state, key))


def ask_for_action(ui: Controls, key: str, occasion: Occasion) -> None:
    """Open the `action_dialog` of this key."""
    ui.keep(("occasion", key), occasion)
    start = {"name": occasion.name, "notes": occasion.notes}
    Draft.of(ui, f"action/{key}").open("name", start)


def action_dialog(ui: Controls, state: State, key: str) -> Content:
    """The dialog, while it is open."""
    draft, study = Draft.of(ui, f"action/{key}"), state.study
    if not draft.is_open:
        return None
    occasion = ui.kept(("occasion", key), Occasion)

    def add() -> None:
        if not draft["name"].strip():
            draft.focus("name")
            raise LopaError("Say what must be done.")
        fields = asdict(occasion)
        fields.update({entry: draft[entry] for entry in ("name", "owner", "due", "notes")})
        new_id = _next_id(study)
        with study.batch("edit"):
            study.actions[new_id] = fields
        state.message = f"Raised action {new_id}. The Worksheet lists it. No number has changed."

    about = concerns(study, occasion.scenarios, occasion.layers)
    body = [
        tag("p.muted", f"It concerns {about}.") if about else None,
        draft.text("name", "What must be done"),
        tag("div.form", draft.text("owner", "Owner", "such as Process"), draft.text("due", "Due", DATE_HINT)),
        draft.text("notes", "Notes", lines=5),
    ]
    return draft.dialog("Raise an action", body, "Raise the action", add)


def concerns(study: Study, scenarios: Sequence[str], layers: Sequence[str]) -> str:
    """The names of the first few scenarios and layers."""
    names = [scenario_title(study.scenarios[key]) for key in scenarios if key in study.scenarios]
    names += [study.layers[key].label for key in layers if key in study.layers]
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return "; ".join(names[:_MOST_NAMED]) + more


def _next_id(study: Study) -> str:
    return next(f"A{n}" for n in count(len(study.actions) + 1) if f"A{n}" not in study.actions)
