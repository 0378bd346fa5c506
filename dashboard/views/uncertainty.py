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
from .doubt import doubt_fold, is_doubting, preview
from .experts.showing import behind_the_inputs
from .parts import card, empty, span_for
from .pickers import outcome_picker, scenario_picker
from .scenario.inputs import inputs
from .side_by_side import side_by_side_fold
from .starting import no_scenarios
from .verdict import verdict

_ABOUT_CONFIDENCE = "How sure a pass must be. Near 0 judges the likeliest case, and 1 the worst."


class UncertaintyView(View):
    """One outcome's fuzzy frequency against the tolerable one.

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
    >>> view = UncertaintyView("heater", scenario="S3")
    >>> view.study.confidence = 0.9  # the view follows
    """

    _title = "Uncertainty"

    def _draw(self, ui: Controls) -> Content:
        state = self._state
        if state.chosen_scenario() is None:
            return no_scenarios(ui, state)
        result, cause = state.chosen()
        return tag(
            "div.split",
            tag(
                "aside.inputs",
                tag(
                    "section.group",
                    tag("div.input", confidence_input(ui, self.study), tag("p.hint", _ABOUT_CONFIDENCE)),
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
                verdict(state, result, with_measures=result.is_fuzzy),
                self._below_the_verdict(ui, result),
            ),
        )

    def _below_the_verdict(self, ui: Controls, result: OutcomeResult) -> Content:
        state = self._state
        if result.frequency is None:
            return empty("There is no frequency to draw yet", tag("p", "Fill in the inputs at the side."))
        leading = not result.is_fuzzy or is_doubting(state)
        return [
            doubt_fold(ui, state, result, leading=True) if leading else None,
            _curve(ui, result, state.saved(result)) if result.is_fuzzy else preview(ui, state, result),
            behind_the_inputs(ui, state, result),
            side_by_side_fold(ui, state, result),
            None if leading else doubt_fold(ui, state, result, leading=False),
            _cuts(ui, result) if result.is_fuzzy else None,
        ]


def _curve(ui: Controls, result: OutcomeResult, saved: OutcomeResult | None) -> Content:
    which = ui.kept("uncertainty/reduce", lambda: "published")
    span = span_for(ui, "membership", result.scenario, result.outcome)
    chart = membership(result, saved, span, exact=which == "exact")
    notes: list[Content] = []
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
    return card("", figure(ui, chart, "main.short"), notes)


def _cuts(ui: Controls, result: OutcomeResult) -> Content:
    title: Content = [term("alpha-cut"), "s"]
    return ui.fold("uncertainty/cuts", title, lambda: tables.cuts(result).to_html("α-cuts"), at_first=True)
