"""Several scenarios' fuzzy frequencies in one plot, optionally before and after an alternative."""

from functools import partial

from markupsafe import Markup

from lopa_core import LopaError, OutcomeResult, evaluate
from lopa_core.checks import Verdicts
from lopa_core.decide.alternatives import apply_named
from lopa_core.wording import Verdict

from ..charts.curves import side_by_side
from ..screen.controls import Controls
from ..screen.figures import figure
from ..screen.markup import Content, tag
from ..state import State
from .parts import span_for

_KEY = "uncertainty/side-by-side"
_MOST = 4


def side_by_side_fold(ui: Controls, state: State, result: OutcomeResult) -> Markup | None:
    """For a fuzzy outcome in a study of several scenarios. It is worked out only while it is open."""
    if not (result.is_fuzzy and result.decision) or len(state.scenario_ids()) < 2:
        return None
    return ui.fold(_KEY, "Scenarios side by side", lambda: _plot(ui, state, result))


def _plot(ui: Controls, state: State, result: OutcomeResult) -> Content:
    study, before = state.study, _with_the_same_criterion(state, result)
    options = {"": "No alternative"} | {key: each.label for key, each in study.alternatives.items()}
    chosen = ui.kept(f"{_KEY}/alternative", str)
    chosen = chosen if chosen in options else ""
    select = ui.select(
        f"{_KEY}/alternative", chosen, options, partial(ui.keep, f"{_KEY}/alternative"), "After"
    )
    try:
        after, problem = _after(state, before, chosen) if chosen else [], ""
    except LopaError as error:
        after, problem = [], str(error)
    chart = side_by_side(before, after, options[chosen], span_for(ui, _KEY, result.criterion))
    about = f"This outcome and the worst others under '{result.criterion_name}', {_MOST} at most."
    return [
        tag("div.toolbar", tag("p.hint", about), select if study.alternatives else None),
        tag("p.warning", problem) if problem else None,
        figure(ui, chart),
    ]


def _with_the_same_criterion(state: State, result: OutcomeResult) -> list[Verdict]:
    """One outcome for each scenario, in the study's order."""
    verdicts = state.verdicts()
    chosen = {result.scenario: verdicts.of(result)}
    for index in verdicts.worst_first.tolist():
        head = verdicts.results.network.heads[index]
        if len(chosen) < _MOST and head.criterion == result.criterion and head.scenario not in chosen:
            verdict = verdicts[index]
            if verdict.result.frequency is not None:
                chosen[head.scenario] = verdict
    return [chosen[key] for key in state.scenario_ids() if key in chosen]


def _after(state: State, before: list[Verdict], alternative: str) -> list[Verdict]:
    """The same outcomes with the alternative laid over the study as it is now."""
    study, after = state.study, []
    with study.journal.trial():
        apply_named(study, (alternative,))
        for was in (verdict.result for verdict in before):
            verdicts = Verdicts(study, evaluate(study, was.scenario))
            now = verdicts.results.get(was.scenario, was.outcome)
            if now is None or now.frequency is None:
                raise LopaError(
                    f"With this alternative, {was.scenario_name} has no frequency for {was.name}."
                )
            after.append(verdicts.of(now))
    return after
