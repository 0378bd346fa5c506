"""How sure are we?"""

from lopa_core import OutcomeResult, wording

from .. import tables
from ..charts.membership import membership
from ..glossary import term
from ..screen.controls import Controls
from ..screen.figures import figure
from ..screen.markup import Content, tag
from ..widgets.placing import confidence_input
from .base import View
from .parts import card, empty, span_for
from .pickers import outcome_picker, scenario_picker
from .scenario.inputs import inputs
from .side_by_side import side_by_side_fold
from .starting import no_scenarios
from .verdict import verdict


class UncertaintyView(View):
    """One outcome's fuzzy frequency against the tolerable one."""

    _title = "Uncertainty"

    def _draw(self, ui: Controls) -> Content:
        state = self._state
        if state.chosen_scenario() is None:
            return no_scenarios(ui, state)
        result, cause = state.chosen()
        saved = state.saved(result)
        return tag(
            "div.split",
            tag(
                "aside.inputs",
                tag(
                    "section.group",
                    tag("div.input", confidence_input(ui, self.study)),
                    data_key="confidence",
                ),
                inputs(ui, state, result, cause, with_confidence=False),
                aria_label="Inputs",
            ),
            tag(
                "div.sheet",
                tag(
                    "div.toolbar",
                    scenario_picker(ui, state, result.scenario),
                    outcome_picker(ui, state, result),
                ),
                verdict(state, result, with_measures=True),
                _curve(ui, result, saved)
                if result.frequency is not None
                else empty("There is no frequency to draw yet", tag("p", "Fill in the inputs at the side.")),
                side_by_side_fold(ui, state, result),
            ),
        )


def _curve(ui: Controls, result: OutcomeResult, saved: OutcomeResult | None) -> Content:
    which = ui.kept("uncertainty/reduce", lambda: "published")
    span = span_for(ui, "membership", result.scenario, result.outcome)
    chart = membership(result, saved, span, exact=which == "exact")
    notes: list[Content] = []
    if not result.is_fuzzy:
        notes.append(
            tag(
                "p",
                "Every input is a single value, so this is conventional LOPA. "
                "Change an input's shape to give it a range.",
            )
        )
    if result.mrrf_falls_short:
        notes.append(
            tag(
                "p.warning",
                "The published minimum RRF is too small here: the high-demand rule bends the curve. "
                "Use the exact one.",
            )
        )
    rrf = result.mrrf_exact if which == "exact" else result.mrrf
    if rrf and rrf > 1:
        options = {"published": "As published", "exact": "Exact"}
        after = wording.degree(result.necessity_after(rrf), result.confidence)
        switch = ui.choice(
            "uncertainty/reduce", which, options, lambda to: ui.keep("uncertainty/reduce", to), "Minimum RRF"
        )
        notes.append(
            tag(
                "div.row.reduced",
                switch,
                tag("p", f"Reduced by {tables.minimum_rrf(rrf)}, necessity becomes {after}."),
            )
        )
    return [
        card("", figure(ui, chart, "main.short"), notes),
        ui.fold(
            "uncertainty/cuts",
            [term("alpha-cut"), "s"],
            lambda: tables.cuts(result).to_html("α-cuts"),
            at_first=True,
        ),
    ]
