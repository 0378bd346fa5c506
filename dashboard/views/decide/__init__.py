"""What should we do? One section for each question, and only the one that is shown is worked out."""

from collections.abc import Callable
from typing import NamedTuple

from lopa_core import wording

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...state import State
from ...widgets.placing import confidence_input
from ..base import View
from ..parts import empty
from ..pickers import outcome_picker, scenario_picker
from ..starting import no_scenarios
from .alarp import alarp
from .alternatives import alternatives
from .cheapest import cheapest, price
from .matters import inputs_that_matter, layers_that_matter
from .sampling import sampling
from .targets import targets


class _Section(NamedTuple):
    name: str
    question: str
    draw: Callable[[Controls, State], Content]
    needs: str = ""
    """The field that the chosen outcome must have, for a section that is about one outcome."""


_SECTIONS = {
    "alternatives": _Section("Alternatives", "How do the alternatives compare?", alternatives, "outcome"),
    "targets": _Section("What would it take?", "What would it take?", targets, "decision"),
    "inputs": _Section("What matters", "What matters most?", inputs_that_matter, "frequency"),
    "layers": _Section("Critical layers", "Which layers carry the most risk?", layers_that_matter),
    "cheapest": _Section("Cheapest set", "What is the cheapest way to tolerable?", cheapest),
    "price": _Section("Price of confidence", "What does more certainty cost?", price),
    "alarp": _Section("ALARP and decisions", "Is it reasonably practicable?", alarp),
    "sampling": _Section("Monte Carlo", "What would probabilities say?", sampling, "frequency"),
}


class DecideView(View):
    """Alternatives side by side, what matters most, the cheapest set and cost-benefit."""

    _title = "Decide"

    def _draw(self, ui: Controls) -> Content:
        state = self._state
        if state.chosen_scenario() is None:
            return no_scenarios(ui, state)
        shown = ui.kept("decide/section", lambda: "alternatives")
        section, names = _SECTIONS[shown], {key: each.name for key, each in _SECTIONS.items()}
        pickers: Content = None
        lacking = None
        if section.needs:
            result, _ = state.chosen()
            pickers = [scenario_picker(ui, state, result.scenario), outcome_picker(ui, state, result)]
            if getattr(result, section.needs) is None:
                lacking = empty("This outcome is incomplete", tag("p", f"{wording.need(result)}."))
        return tag(
            "div.split.decide",
            tag(
                "aside.inputs",
                ui.choice(
                    "decide/section", shown, names, lambda to: ui.keep("decide/section", to), "Question"
                ),
                confidence_input(ui, self.study),
                aria_label="Questions",
            ),
            tag(
                "div.sheet",
                tag("div.toolbar", tag("h1", section.question), pickers),
                lacking or section.draw(ui, state),
                data_key=shown,
            ),
        )
