"""The gaps that have no action, and how the actions stand."""

from markupsafe import Markup

from lopa_core import Finding, OutcomeResult, Study, wording
from lopa_core.checks import Verdicts
from lopa_core.decide.actions import gaps_without_action, totals_without_action
from lopa_core.wording import Verdict

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ...tables import html_table, scenario_title
from ..parts import badge
from .raising import action_button, from_finding, from_gap

_PAGE = 10


def open_gaps(state: State) -> list[Finding | Verdict]:
    """The gaps with no action, in the study as it is stated: a what-if closes none."""

    def of(study: Study, verdicts: Verdicts) -> list[Finding | Verdict]:
        return [*totals_without_action(study, verdicts), *gaps_without_action(study, verdicts)]

    def compute() -> list[Finding | Verdict]:
        if not state.what_if:
            return of(state.study, state.verdicts())
        with state.what_if.lifted() as study:
            return of(study, Verdicts(study))

    return state.cached_for_saved(("gaps without action",), compute)


def actions_fold(ui: Controls, state: State) -> Markup | None:
    """How the actions stand, unfolding to the gaps without one. A study with no action has none."""
    if not state.study.actions:
        return None
    still_open = [action for action in state.study.actions.values() if action.is_open]
    overdue, gaps = sum(action.is_overdue for action in still_open), len(open_gaps(state))
    standing = [
        tag("span.muted", f"{len(still_open):,} open"),
        tag("span.warning", f", {overdue:,} overdue") if overdue else None,
        tag("span.warning", f", {wording.count(gaps, 'gap')} with no action") if gaps else None,
    ]
    return ui.fold("overview/actions", tag("span", "Actions: ", standing), lambda: gap_table(ui, state))


def gap_table(ui: Controls, state: State) -> Content:
    """Each gap that has no action, with the button that raises one."""
    page, pager = page_of(ui, "gaps/page", open_gaps(state), "gap", _PAGE)
    if not page:
        return tag("p.muted", "There is no gap without an open action.")

    def raising(gap: OutcomeResult) -> Markup:
        key, label = (
            key_of("gap", gap.scenario, gap.outcome),
            f"Raise an action for {gap.scenario}, {gap.name}",
        )
        return action_button(
            ui, state, key, lambda: from_gap(state, gap.scenario, gap.outcome), aria_label=label
        )

    def total_row(total: Finding) -> list[Content]:
        criterion = state.study.criteria.get(total.place[1])
        if criterion is None:
            return []
        key, label = key_of("total", criterion.id), f"Raise an action for the total of {criterion.label}"
        button = action_button(ui, state, key, lambda: from_finding(state.study, total), aria_label=label)
        name = [tag("b", "All scenarios"), tag("p.muted", criterion.label)]
        return [name, tag("span.warning", total.title), total.message, tag("div.record-raise", button)]

    def row(gap: Verdict) -> list[Content]:
        if gap.result.scenario not in scenarios:
            return []
        name = [tag("b", scenario_title(scenarios[gap.result.scenario])), tag("p.muted", gap.result.name)]
        return [name, badge(gap.standing), gap.words.brief, tag("div.record-raise", raising(gap.result))]

    scenarios = state.study.scenarios
    rows = list(filter(None, (row(gap) if isinstance(gap, Verdict) else total_row(gap) for gap in page)))
    table = html_table("Gaps with no action", ["Outcome", "Verdict", "The gap", ""], rows)
    return tag("div.record-gaps", pager, table)
