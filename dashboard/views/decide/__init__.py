"""What should we do? Four questions, each with its sections. Only the section that is shown is worked out."""

from collections.abc import Callable
from typing import NamedTuple

from lopa_core import wording
from lopa_core.decide.sil import safety_functions

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...state import State
from ...widgets.placing import confidence_input
from ..base import View
from ..parts import badge, empty
from ..pickers import outcome_picker, scenario_picker
from ..starting import no_scenarios
from .alarp import alarp
from .alternatives import alternatives
from .cheapest import cheapest, price
from .matters import inputs_that_matter, layers_that_matter
from .sampling import sampling
from .sil import sil_targets
from .targets import targets


class _Section(NamedTuple):
    name: str
    draw: Callable[[Controls, State], Content]
    needs: str = ""
    """The field that the chosen outcome must have, for a section that is about one outcome."""


_SECTIONS = {
    "alternatives": _Section("Alternatives", alternatives, "outcome"),
    "cheapest": _Section("Cheapest set", cheapest),
    "price": _Section("Price of confidence", price),
    "sil": _Section("SIL targets", sil_targets),
    "targets": _Section("One outcome", targets, "decision"),
    "inputs": _Section("Inputs", inputs_that_matter, "frequency"),
    "layers": _Section("Critical layers", layers_that_matter),
    "sampling": _Section("Monte Carlo", sampling, "frequency"),
    "alarp": _Section("ALARP and decisions", alarp),
}
_QUESTIONS = {
    "needs": ("What would it take?", ("sil", "targets")),
    "options": ("What are our options?", ("alternatives", "cheapest", "price")),
    "matters": ("What matters most?", ("inputs", "layers", "sampling")),
    "alarp": ("Is it ALARP?", ("alarp",)),
}
"""Each question's words, and its sections."""


def _as_claimed(verdict: wording.Verdict) -> Content:
    """For the sections that describe an outcome as it is claimed, where the checks allow it less."""
    words = verdict.words.plain if verdict.standing == "doubted" else verdict.words.doubt
    return tag("p", badge(verdict.standing), " ", words, " What follows is as claimed.") if words else None


class DecideView(View):
    """SIL targets, alternatives side by side, the cheapest set, what matters most and cost-benefit.

    Parameters
    ----------
    study : Study, str or path
        A study, a file or an example's name. The view changes it and follows it.
    scenario : str, optional
        The id of the scenario to show first.
    **layout
        Panel's layout parameters, such as ``width`` and ``height`` in pixels, and ``sizing_mode``.

    Examples
    --------
    >>> view = DecideView("cooling")
    >>> view.study.alternatives["trip"] = {"cost": 9000, "layers": {"interlock": {"pfd": "SIL 2"}}}
    """

    _title = "Decide"

    def _draw(self, ui: Controls) -> Content:
        state = self._state
        if state.chosen_scenario() is None:
            return no_scenarios(ui, state)
        asked = ui.kept("decide/question", lambda: "options" if self.study.alternatives else "needs")
        question, keys = _QUESTIONS[asked]
        names = {key: _SECTIONS[key].name for key in keys if key != "sil" or safety_functions(self.study)}
        first = next(iter(names))
        shown = ui.kept(("decide/section", asked), lambda: first)
        shown = shown if shown in names else first
        section = _SECTIONS[shown]
        pickers: Content = None
        lacking = doubt = None
        if section.needs:
            result, _ = state.chosen()
            pickers = [scenario_picker(ui, state, result.scenario), outcome_picker(ui, state, result)]
            if getattr(result, section.needs) is None:
                lacking = empty("This outcome is incomplete", tag("p", f"{wording.need(result)}."))
            elif section.needs == "frequency":
                doubt = _as_claimed(state.verdict(result))
        questions = {key: words for key, (words, _) in _QUESTIONS.items()}
        sections = ui.choice(
            "decide/section", shown, names, lambda to: ui.keep(("decide/section", asked), to), question
        )
        return tag(
            "div.split.decide",
            tag(
                "aside.inputs",
                ui.choice(
                    "decide/question", asked, questions, lambda to: ui.keep("decide/question", to), "Question"
                ),
                confidence_input(ui, self.study),
                aria_label="Questions",
            ),
            tag(
                "div.sheet",
                tag("div.toolbar", sections if len(names) > 1 else tag("h1", question), pickers),
                doubt,
                lacking or section.draw(ui, state),
                data_key=shown,
            ),
        )
