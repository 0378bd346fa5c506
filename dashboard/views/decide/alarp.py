"""Each alternative's cost against its benefit, and the assumptions behind that."""

from markupsafe import Markup

from lopa_core import Study, decide, wording
from lopa_core.decide.alarp import CostBenefit, Verdict
from lopa_core.editing.what_if import WhatIf
from lopa_core.model import Alternative
from lopa_core.wording import money

from ...screen.controls import Controls, key_of
from ...screen.fields import field, field_key, labelled
from ...screen.jobs import Progress
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ...tables import html_table
from ..parts import card
from .answers import study_answer
from .parts import HOW_TO_ADD, cost_box, has_what_if
from .record import decisions, record_button

_LOOKS: dict[Verdict, str] = {"practicable": "alarp", "intolerable": "intolerable", "unsafe": "intolerable"}
_ASSUMPTIONS = ("currency", "life", "discount_rate", "disproportion")


def alarp(ui: Controls, state: State) -> Content:
    return [_assumptions(ui, state), _weighed(ui, state), decisions(ui, state)]


def _assumptions(ui: Controls, state: State) -> Markup:
    study = state.study

    def harms() -> Content:
        criteria, pager = page_of(ui, "decide/harms", list(study.criteria.values()), "criterion", 24)
        boxes = [
            tag(
                "label.labelled",
                tag("span", criterion.label),
                field(ui, criterion, "harm", "edit", placeholder="no value yet"),
                data_key=field_key(criterion, "harm"),
            )
            for criterion in criteria
        ]
        note = "What one occurrence costs. An outcome that states its own value keeps that."
        return [tag("div.form", boxes), pager, tag("p.hint", note)]

    formula = (
        "Benefit = fall in point frequency × value of the harm × years of life, discounted. "
        "This applies in the ALARP band only: cost never excuses an intolerable result."
    )
    unvalued = any(criterion.harm is None for criterion in study.criteria.values())
    return card(
        "",
        tag(
            "div.decide-assumptions",
            [labelled(ui, study.appraisal, key, "edit") for key in _ASSUMPTIONS],
            tag("p.hint", formula),
        ),
        ui.fold("decide/harm", "Value of each harm", harms, at_first=unvalued),
    )


def _weigh(study: Study, progress: Progress) -> dict[str, CostBenefit | None]:
    """None stands for an alternative that the study already has, as "no benefit" would mislead."""
    what_if, weighed = WhatIf.of(study), dict[str, CostBenefit | None]()
    for each in decide.cost_benefit(study, progress=progress):
        if not each.effects:
            study.apply(each.alternative)
        weighed[each.alternative] = each if each.effects or what_if else None
        what_if.reset()
    return weighed


def _weighed(ui: Controls, state: State) -> Content:
    study, currency = state.study, state.study.appraisal.currency
    if not study.alternatives:
        return card("There are no alternatives to weigh yet", tag("p", HOW_TO_ADD))
    against = ui.kept("decide/against", lambda: "saved") if has_what_if(state) else "saved"
    found, waiting = study_answer(
        ui,
        state,
        "alarp",
        "Weighing each alternative",
        _weigh,
        what_if=against == "what-if",
    )
    weighed = found or {}

    def figures(key: str) -> list[Content]:
        if (each := weighed.get(key)) is None:
            return ["", "", tag("span.muted", "✓ Already in place") if key in weighed else ""]
        return [
            money(each.benefit, currency),
            wording.number(each.ratio, 2, [study.appraisal.disproportion]),
            [
                tag(f"span.badge.{_LOOKS.get(each.verdict, 'incomplete')}", each.verdict_name),
                tag("p.hint", each.summary),
            ],
        ]

    def cells(alternative: Alternative) -> list[Content]:
        key, name = alternative.id, alternative.label
        record = record_button(ui, state, key_of("on", key), "Decide…", [key], aria_label=f"Decide on {name}")
        return [tag("b", name), cost_box(ui, state, alternative), *figures(key), record]

    bases = {"saved": "Against the saved study", "what-if": "On top of the what-if"}
    basis = ui.choice("decide/against", against, bases, lambda to: ui.keep("decide/against", to), "Weigh")
    listed, pager = page_of(ui, "decide/weighed", list(study.alternatives.values()), "alternative", 20)
    head: list[Content] = ["Alternative", "Cost", "Benefit", "Cost / benefit", "Verdict", ""]
    advice = None
    if against == "saved" and any(each and each.verdict == "intolerable" for each in weighed.values()):
        advice = tag(
            "p.muted",
            "To weigh the rest once the necessary measures are in, try the cheapest set, "
            "and weigh on top of that what-if.",
        )
    return [
        waiting,
        card(
            "",
            tag(
                "div.card-head",
                tag("h2", "Each alternative by itself"),
                basis if has_what_if(state) else None,
                pager,
            ),
            advice,
            html_table("Cost-benefit", head, [cells(each) for each in listed]),
            look="decide-weighed",
        ),
    ]
