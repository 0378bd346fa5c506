"""The options, what the best set of them would do, what is on the record, and the decision asked for."""

from collections.abc import Iterator

from lopa_core import Study, wording
from lopa_core.decide.actions import gaps_without_action, totals_without_action
from lopa_core.model import Decision
from lopa_core.wording import count, money

from .advice import Advice, Measure, key_of
from .position import warnings_of, what_it_takes
from .topic import (
    MOST_ROWS,
    Row,
    Topic,
    agreeing,
    first_of,
    is_gap,
    kind_of,
    outcome_title,
    shortened,
    tallied,
)

_DECIDED = {
    "implement": "Approved",
    "reject": "Rejected",
    "defer": "Deferred",
    "accept-risk": "Risk accepted",
}
_WORTH = {
    "practicable": "Worth its cost",
    "disproportionate": "Out of proportion",
    "unsafe": "Raises a risk too far",
    "acceptable": "Not called for",
    "no-benefit": "No benefit",
}


def options(advice: Advice) -> Topic | None:
    """List the alternatives with their cost and effect. None if the study has none.

    >>> from lopa_core import load
    >>> from .advice import advise
    >>> options(advise(load("heater"))).title
    "“The experts' changes” would close 1 of 3 gaps, but has no cost yet"
    """
    measures, chosen = advice.measures, advice.best.chosen
    if not measures:
        return None
    if chosen:
        share = f"{len(chosen):,} of {count(len(measures), 'option')}"
        verb = agreeing(len(chosen), "closes", "together close")
        title = f"{agreeing(len(measures), 'The one option', share)} {verb} {_gaps_closed(advice)}"
        title += f", for {_cost(advice, advice.best.cost)}"
    elif measures[0].closes and measures[0].cost is None:
        closes = f"{measures[0].closes:,} of {count(len(advice.gaps), 'gap')}"
        title = f"“{measures[0].name}” would close {closes}, but has no cost yet"
    elif advice.gaps or advice.best.exceeded:
        title = f"No {'costed ' if advice.best.uncosted else ''}option closes a gap"
        if not advice.best.optimal and not advice.best.uncosted:
            title = "No set of options was found that closes a gap"
    else:
        worthwhile = len(_worthwhile(advice))
        verb = agreeing(worthwhile, "is worth its cost", "are worth their cost")
        title = (
            f"No gap calls for an option, but {worthwhile:,} {verb}"
            if worthwhile
            else "No gap calls for an option"
        )
    rows = [
        Row([each.name, _cost(advice, each.cost), each.effect, _status(advice, each)], key=each.key)
        for each in measures[:MOST_ROWS]
    ]
    kinds = ["proposed" if each.key in chosen else _danger(each) for each in measures]
    head = ["Option", "Cost", "Effect by itself", "Advice"]
    points = ["A gap is an outcome that does not clearly meet its limit."] if advice.gaps else []
    return Topic("options", title, points, head, rows, noun="option", kinds=kinds)


def _danger(measure: Measure) -> str:
    """What must be said of an option even if its row does not fit."""
    return "raising a risk too far" if measure.worth and measure.worth.verdict == "unsafe" else ""


def _cost(advice: Advice, amount: float | None) -> str:
    return "not costed" if amount is None else money(amount, shortened(advice.study.appraisal.currency, 12))


def _gaps_closed(advice: Advice) -> str:
    total, left = len(advice.gaps), len(advice.left)
    if not left and not advice.best.exceeded:
        return {0: "the shortfall", 1: "the gap", 2: "both gaps"}.get(total, f"all {total:,} gaps")
    return f"{total - left:,} of {count(total, 'gap')}" if total > left else "part of the shortfall"


def _worthwhile(advice: Advice) -> list[Measure]:
    """The measures outside the cheapest set that are reasonably practicable by themselves."""
    others = (each for each in advice.measures if each.key not in advice.best.chosen)
    return [each for each in others if each.worth and each.worth.verdict == "practicable"]


def _decided(study: Study, key: str) -> str:
    """The last decision on an alternative, in a word."""
    choices = [entry.choice for entry in study.decisions.values() if key in entry.alternatives]
    return _DECIDED[choices[-1]] if choices else ""


def _status(advice: Advice, measure: Measure) -> str:
    if measure.key in advice.best.chosen:
        status = "Proposed"
    elif measure.worth is None:
        status = "Mend it"
    elif measure.cost is None:
        status = "Cost it"
    else:
        status = _WORTH.get(measure.worth.verdict, "Not proposed")
    return ". ".join(filter(None, [status, _decided(advice.study, measure.key)]))


def effect(advice: Advice) -> Topic | None:
    """Plot the gaps as the cheapest set would leave them, first those that move. None if it is empty."""
    if not advice.best.chosen or not advice.after:
        return None
    before, left = advice.verdicts.results, advice.left
    after = sorted(advice.after.values(), key=lambda each: each.result == before.get(*key_of(each.result)))
    if left:
        outcome = f"{count(len(left), 'gap')} would remain: {_kinds_left(advice)}"
    elif advice.best.exceeded:
        outcome = "a shared total would still be exceeded"
    else:
        outcome = "no gap would remain"
    return Topic(
        "effect",
        f"With the {agreeing(len(advice.best.chosen), 'measure', 'measures')} proposed, {outcome}",
        ["None of this holds until the work is done. The hollow marks show where each outcome stands today."],
        plotted=after[:MOST_ROWS],
        before=before,
        kinds=[kind_of(verdict.standing) for verdict in after],
    )


def _kinds_left(advice: Advice) -> str:
    return tallied(kind_of(verdict.standing) for verdict in advice.left)


def on_record(study: Study) -> Topic | None:
    """List the decisions, newest first, and the open actions, overdue first. None if there are neither."""
    decisions = list(reversed(list(study.decisions.values())))
    actions = [action for action in study.actions.values() if action.is_open]
    actions.sort(key=lambda action: not action.is_overdue)
    if not decisions and not actions:
        return None
    rows = [
        Row(
            [
                _heading(study, entry),
                shortened(entry.reason, 110),
                shortened(entry.by, 30),
                shortened(entry.date, 20),
            ]
        )
        for entry in decisions[:MOST_ROWS]
    ]
    for action in actions[: MOST_ROWS - len(rows)]:
        what = ("Action: " if decisions else "") + shortened(action.label, 90)
        status = action.status.replace("-", " ").capitalize() + (", overdue" if action.is_overdue else "")
        due = f"due {action.due}" if action.due else "no date"
        rows.append(Row([what, status, shortened(action.owner, 30) or "no owner", due]))
    made = f"{count(len(decisions), 'decision')} {agreeing(len(decisions), 'is', 'are')} on the record"
    are_open = f"{count(len(actions), 'action')} {agreeing(len(actions), 'is', 'are')} open"
    if overdue := sum(action.is_overdue for action in actions):
        are_open += f" ({overdue:,} overdue)"
    title = f"{made}, and {are_open}" if decisions and actions else made if decisions else are_open
    kinds = ["decided"] * len(decisions) + ["open"] * len(actions)
    head = ["What", "Reason or state"] if decisions else ["Action", "State"]
    return Topic("record", title, head=[*head, "Who", "When"], rows=rows, noun="item", kinds=kinds)


def _heading(study: Study, entry: Decision) -> str:
    """One that was recorded on the screen is named by its choice and its measures, which are counted."""
    choice = entry.choice.replace("-", " ").capitalize()
    if entry.label.partition(":")[0] != choice:
        return shortened(f"{choice}: {entry.label}", 90)
    if len(entry.label) > 90 and len(entry.alternatives) > 1:
        names = [f"“{shortened(study.alternatives[key].label, 60)}”" for key in entry.alternatives]
        return f"{choice}: {first_of(names, 1)}"
    return shortened(entry.label, 90)


def ask(advice: Advice) -> Topic:
    """Say what the meeting is asked to decide. The rows are the measures to approve, or else the gaps.

    >>> from lopa_core import load
    >>> from .advice import advise
    >>> ask(advise(load("heater"))).title
    'We ask for further measures, to close 3 gaps'
    """
    points = [*_to_close(advice), *_to_settle(advice)]
    chosen = [each for each in advice.measures if each.key in advice.best.chosen]
    if not chosen:
        gaps = [
            Row([outcome_title(gap.result), what_it_takes(gap)], gap.standing, gap.result.scenario)
            for gap in advice.gaps[:MOST_ROWS]
        ]
        kinds = [kind_of(gap.standing) for gap in advice.gaps]
        return Topic(
            "decision", _request(advice), points, ["Outcome", "What it takes", "Verdict"], gaps, kinds=kinds
        )
    rows = [
        Row([each.name, _cost(advice, each.cost), _decided(advice.study, each.key)], key=each.key)
        for each in chosen[:MOST_ROWS]
    ]
    head = ["Measure", "Cost", "Decided"]
    return Topic("decision", _request(advice), points, head, rows, noun="measure", kinds=[""] * len(chosen))


def _request(advice: Advice) -> str:
    best, gaps = advice.best, advice.gaps
    if not advice.verdicts:
        return "There is nothing to decide yet"
    if best.chosen:
        is_approved = all(_decided(advice.study, key) == _DECIDED["implement"] for key in best.chosen)
        measures = f"{count(len(best.chosen), 'measure')} for {_cost(advice, best.cost)}"
        request = f"see through {measures}, as approved" if is_approved else f"approve {measures}"
        return f"We ask you to {request}, to close {_gaps_closed(advice)}"
    if gaps and all(gap.standing == "incomplete" for gap in gaps):
        return f"We ask for the data to complete {count(len(gaps), 'outcome')}"
    if gaps:
        return f"We ask for further measures, to close {count(len(gaps), 'gap')}"
    if best.exceeded:
        return "We ask for further measures, as a shared total is exceeded"
    if _worthwhile(advice):
        return "We ask you to take up what is reasonably practicable"
    if warnings_of(advice.verdicts):
        return "We ask that the open warnings be settled before the study is accepted"
    return "We ask you to keep the layers as good as they are claimed"


def _to_close(advice: Advice) -> Iterator[str]:
    """What the cheapest set leaves to be done."""
    best, left = advice.best, advice.left
    if left and best.chosen:
        names = first_of([outcome_title(verdict.result) for verdict in left], 1)
        yield f"Find an answer for {count(len(left), 'gap')} ({_kinds_left(advice)}): {names}."
    if best.exceeded:
        names = first_of([f"“{shortened(each.name)}”" for each in best.exceeded], 1)
        yield f"Bring the outcomes under {names} within the total that they share."
    uncosted = [each for each in advice.measures if each.cost is None and each.worth]
    if uncosted and (advice.gaps or best.exceeded):
        closes = f", which would close {count(uncosted[0].closes, 'gap')}" if uncosted[0].closes else ""
        more = f", and for {len(uncosted) - 1:,} more" if len(uncosted) > 1 else ""
        yield f"Get a cost for “{uncosted[0].name}”{closes}{more}."
    if best.chosen and not best.optimal:
        yield "This is the cheapest set that was found. A cheaper one may exist."
    if worthwhile := _worthwhile(advice):
        names = first_of([f"“{each.name}”" for each in worthwhile], 1)
        yield f"Weigh {names}: reasonably practicable for the plant as it is today."


def _to_settle(advice: Advice) -> Iterator[str]:
    verdicts = advice.verdicts
    counts, warnings = verdicts.counts(), len(warnings_of(verdicts))
    if intolerable := counts["intolerable"]:
        outcomes = f"{count(intolerable, 'outcome')} {agreeing(intolerable, 'is', 'are')}"
        yield f"Decide how to run meanwhile: {outcomes} intolerable today."
    if warnings:
        yield f"Settle {count(warnings, 'open warning')}."
    totals = totals_without_action(advice.study, verdicts)
    if unowned := len(totals) + sum(map(is_gap, gaps_without_action(advice.study, verdicts))):
        yield f"Name an owner for {count(unowned, 'gap')} with no open action."
    if adrift := sum(each.is_open and not each.owner for each in advice.study.actions.values()):
        yield f"Give {count(adrift, 'open action')} an owner."
    if judged := counts.get("judged"):
        yield f"Confirm the team's judgement on {count(judged, 'outcome')} with no numerical limit."
    if counts["alarp"] and not advice.gaps:
        outcomes = wording.count(counts["alarp"], "outcome")
        yield f"Confirm for {outcomes} that nothing more is reasonably practicable (ALARP)."
