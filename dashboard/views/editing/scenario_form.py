"""A whole scenario in one form, which grows as it is filled and shows the result as it goes."""

import math
from itertools import count

from markupsafe import Markup

from lopa_core import LopaError, Scenario, Study, editing, evaluate
from lopa_core.checks import Verdicts
from lopa_core.editing.references import ids_in_alternatives
from lopa_core.model.fields import Data
from lopa_core.model.record import HAZOP_FIELDS

from ...screen.controls import Controls
from ...screen.drafts import Draft
from ...screen.markup import Content, tag
from ...state import State
from ..verdict import verdict_card
from .new_item import SLOTS, ItemBoxes
from .ticks import layer_words, modifier_words, tick_list, ticked
from .window import SCOPE, close_window, open_window, show

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_SPARE_ROWS = 3
"""Rows that the page holds hidden, so that quick typing never has to wait for the next one."""


def scenario_id(study: Study) -> str:
    """The next free code, such as S4."""
    taken = {*study.scenarios, *ids_in_alternatives(study, ("scenarios",))}
    return next(key for n in count(len(study.scenarios) + 1) if (key := f"S{n}") not in taken)


def ask_for_scenario(ui: Controls, state: State, opener: str, last: Scenario | None = None) -> None:
    """Open the form in a dialog. It starts from the ``last`` scenario, by default the study's last."""
    last = last or next(reversed(state.study.scenarios.entries.values()), None)
    form = ScenarioForm(Draft(ui, f"{SCOPE}scenario"), state, last)
    open_window(ui, "Add a scenario", state.study, form.draw, opener, "roomy")
    form.begin()


class ScenarioForm:
    """A scenario with its criterion, one cause, its layers and its modifiers.

    The ``last`` scenario gives the criterion, and its layers are offered. None counts until it is ticked.
    """

    def __init__(self, draft: Draft, state: State, last: Scenario | None = None) -> None:
        self.draft, self.ui, self.state, self.last = draft, draft.ui, state, last
        self.scenario, self.criterion, self.cause = (
            ItemBoxes(draft, state.study, SLOTS[slot], SLOTS[slot].noun)
            for slot in ("scenarios", "criteria", "causes")
        )
        self.layers = [ItemBoxes(draft, state.study, SLOTS["layers"], f"{nth} layer") for nth in _ORDINALS]
        self.modifiers = [
            ItemBoxes(draft, state.study, SLOTS["modifiers"], f"{nth} modifier") for nth in _ORDINALS
        ]

    def begin(self) -> None:
        """Empty the form, and give it the keyboard."""
        start = {}
        if self.last:
            # Of several criteria the strictest, so that one left as it is gives no false pass.
            results = self.state.results(self.last.id)
            strictest = min(results, key=lambda result: result.tolerable or math.inf)
            start = {**self.last.hazop._asdict(), "deviation": "", "judged": strictest.criterion}
        self.draft.open("scenario/name", start)

    def draw(self) -> Markup:
        draft = self.draft
        again = draft.confirm_button("Create, and start the next", self._create_and_go_on, "again")
        return tag(
            "div.scenario-form",
            self.scenario.draw(),
            self._hazop(),
            self._criterion(),
            self.cause.draw(self.cause.pick_select()),
            tick_list(draft, f"Which layers of {self.last.id} protect here too?", self._offered())
            if self.last
            else None,
            _growing("layers", self.layers),
            tick_list(draft, "Which of its shared modifiers apply?", self._shared(), "shared"),
            _growing("modifiers", self.modifiers),
            tag(
                "footer",
                tag("div", self._result(), data_key="result"),
                tag("div.stack", draft.confirm_button("Create the scenario", self._create), again),
                draft.refusal(),
            ),
        )

    def _hazop(self) -> Markup | None:
        """Asked for only where the last scenario has its place in the HAZOP."""
        if not (self.last and any(self.last.hazop)):
            return None
        boxes = [self.draft.text(key, str(field.label)) for key, field in HAZOP_FIELDS.items()]
        return tag("div.new-item", boxes, data_key="hazop")

    def _offered(self) -> dict[str, str]:
        layers = self.state.study.layers
        causes = self.last.causes.values() if self.last else ()
        return {key: layer_words(layers[key]) for cause in causes for key in cause.layers if key in layers}

    def _shared(self) -> dict[str, str]:
        modifiers = self.last.modifiers.values() if self.last else ()
        return {each.use: modifier_words(each.holder) for each in modifiers if each.use}

    def _criterion(self) -> Content:
        criteria, chosen = self.state.study.criteria, self._known_criterion()
        boxes = None if chosen else self.criterion.draw(self.criterion.pick_select())
        if not criteria:
            return boxes
        options = {"": "A new criterion…"} | {
            key: f"{each.label}: tolerable up to {each.tolerable or '?'}" for key, each in criteria.items()
        }
        words, put = "Judge it against", self.draft.setter("judged")
        select = self.ui.select(f"{self.draft.key}/judged", chosen, options, put, words)
        return [tag("label.labelled", tag("span", words), select), boxes]

    def _known_criterion(self) -> str:
        return self.draft["judged"] if self.draft["judged"] in self.state.study.criteria else ""

    def _result(self) -> Content:
        """The verdict and the warnings of the scenario as it stands, from a trial that leaves no trace."""
        study = self.state.study
        if not self.cause["value"].strip():
            return tag("p.muted", "The result shows here once the cause has a frequency.")
        with study.journal.trial():
            try:
                scenario = self._add()
            except LopaError as error:
                return tag("p.muted", f"No result yet. {error}")
            verdicts = Verdicts(study, evaluate(study, scenario.id))
            verdict, warnings = verdicts[0], [each for each in verdicts.findings if each.is_open_warning]
            warnings = [each for each in warnings if each.title not in verdict.words.doubt]
            return [
                verdict_card(verdict),
                [tag("p.warning", f"Warning: {each.title}", title=each.message) for each in warnings],
            ]

    def _add(self) -> Scenario:
        study = self.state.study
        layers, shared = list(filter(None, self.layers)), ticked(self.draft, self._offered())
        with study.batch("edit"):
            scenario: Scenario = editing.add(study, "scenarios", self.scenario["name"], id=scenario_id(study))
            scenario.hazop = {key: self.draft[key].strip() for key in HAZOP_FIELDS}
            if self.cause or layers or shared:
                cause = editing.add(scenario, "causes", **_named(self.cause), layers=shared)
                for layer in layers:
                    editing.add(cause, "layers", **_named(layer))
            for key in ticked(self.draft, self._shared(), "shared"):
                editing.add(scenario, "modifiers", id=key, use=key)
            for modifier in filter(None, self.modifiers):
                editing.add(scenario, "modifiers", **_named(modifier))
            if self._known_criterion():
                scenario.criterion = self._known_criterion()
            elif self.criterion:
                scenario.criterion = editing.add(study, "criteria", **self.criterion.to_data()).id
        return scenario

    def _create(self) -> Scenario:
        if not any([self.scenario, self.cause, *self.layers]):
            self.scenario.focus("name")
            raise LopaError("Give the scenario a name first.")
        if self.criterion and not self.criterion["name"].strip() and not self._known_criterion():
            self.criterion.focus("name")
            raise LopaError("Name the harm that the criterion limits, such as One fatality.")
        scenario = self._add()
        close_window(self.ui)
        show(self.ui, self.state, scenario)
        self.state.go(scenario.id, view="" if self.state.view == "worksheet" else "scenario")
        return scenario

    def _create_and_go_on(self) -> None:
        ask_for_scenario(self.ui, self.state, "", self._create())


def _growing(key: str, rows: list[ItemBoxes]) -> Markup:
    """The rows that are in use, and an empty one after them."""
    used = max((number for number, row in enumerate(rows, 1) if row), default=0)
    drawn = [
        row.draw(row.pick_select(), optional=True, spare=position > used)
        for position, row in enumerate(rows[: used + 1 + _SPARE_ROWS])
    ]
    return tag("div.growing", drawn, data_key=key)


def _named(new: ItemBoxes) -> Data:
    return new.to_data() | {"name": new["name"].strip() or new.noun.capitalize()}
