"""The team's judgement of an outcome with no numerical criterion, beside similar scenarios."""

from functools import partial

from markupsafe import Markup

from lopa_core import OutcomeResult, editing, wording
from lopa_core.checks.judging import can_be_judged, holder, record_judgement, similar_outcomes

from ...screen.controls import Controls, key_of
from ...screen.drafts import Draft
from ...screen.markup import Content, tag
from ...state import State
from ...tables import html_table, scenario_title
from ..parts import badge

_CHOICES = {"tolerable": "Tolerable", "reduce": "Must be reduced"}


def judgement_fold(ui: Controls, state: State, result: OutcomeResult) -> Markup | None:
    """The fold for the team's judgement of an outcome that has a frequency and no tolerable one."""
    if not can_be_judged(result):
        return None
    is_judged = any(holder(state.study, result.scenario, result.outcome).judgement)
    title = "The team's judgement" if is_judged else "No numerical criterion? Let the team judge it"
    return ui.fold("scenario/judgement", title, lambda: _body(ui, state, result), at_first=is_judged)


def _body(ui: Controls, state: State, result: OutcomeResult) -> Content:
    item = holder(state.study, result.scenario, result.outcome)
    similar = similar_outcomes(state.study, state.results(), result)
    draft = Draft.of(ui, key_of("judgement", result.scenario, result.outcome))
    former = item.judgement
    start = {"reason": former.reason, "by": former.by} | {
        key_of("like", key): "yes" for key in former.similar
    }
    buttons = [draft.opener("Judge again…" if any(former) else "Record the judgement…", "reason", start)]
    if any(former):
        withdraw = partial(editing.change, item, "judgement", None)
        buttons.append(ui.button(f"{draft.key}/withdraw", "Withdraw", withdraw, "quiet"))
    return [
        _table(state, result, similar, draft if draft.is_open else None),
        None if similar else tag("p.muted", "The study has no other scenario to compare it with."),
        _form(state, result, similar, draft) if draft.is_open else tag("div.row", buttons),
    ]


def _table(state: State, result: OutcomeResult, similar: list[OutcomeResult], draft: Draft | None) -> Markup:
    compared = holder(state.study, result.scenario, result.outcome).judgement.similar

    def row(each: OutcomeResult) -> list[Content]:
        title = f"{scenario_title(state.study.scenarios[each.scenario])}: {each.name}"
        name: Content = [title, " ", tag("span.chip", "compared") if each.scenario in compared else None]
        if each is result:
            name = tag("b", "This one")
        elif draft:
            name = draft.switch(key_of("like", each.scenario), title)
        layers = dict.fromkeys(step.name for cause in each.causes for step in cause.layers if step.credited)
        verdict = state.verdict(each)
        return [
            name,
            tag("span.nowrap", wording.outcome_frequency(each)),
            wording.series(layers) or "None",
            [badge(verdict.standing), " ", tag("small", verdict.words.brief) if verdict.judgement else None],
        ]

    head: list[Content] = ["Tick those compared with" if draft else "Similar scenarios", "Frequency"]
    return html_table("Similar scenarios", [*head, "Layers", "Verdict"], [*map(row, [result, *similar])])


def _form(state: State, result: OutcomeResult, similar: list[OutcomeResult], draft: Draft) -> Markup:
    def record() -> None:
        ticked = [each.scenario for each in similar if draft[key_of("like", each.scenario)]]
        record_judgement(state.study, result, draft["choice"], draft["reason"], ticked, draft["by"])

    choice = draft.ui.choice(
        f"{draft.key}/choice", draft["choice"], _CHOICES, draft.setter("choice"), "Judgement"
    )
    return tag(
        "div.stack",
        tag("div.row", choice),
        draft.text("reason", "Reason for the judgement", lines=2),
        draft.text("by", "Judged by"),
        tag("p.hint", "It is never counted as a calculated pass, and it lapses if the frequency rises."),
        draft.buttons("Record", record),
    )
