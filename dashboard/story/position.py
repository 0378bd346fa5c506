"""Where the study stands: its outcomes, the gaps among them, and the open warnings."""

from collections import Counter
from collections.abc import Collection

from lopa_core import Finding, Results, Study, wording
from lopa_core.checks import Verdicts
from lopa_core.wording import Verdict, count, once_in

from ..tables import labels_of
from .topic import MOST_ROWS, Row, Topic, agreeing, kind_of, outcome_title, shortened, tallied

_FAULTS = {
    "intolerable": ("is intolerable", "are intolerable"),
    "doubted": ("passes only on a credit in doubt", "pass only on a credit in doubt"),
    "unsure": ("is not surely within its limit", "are not surely within their limits"),
    "incomplete": ("cannot be judged yet", "cannot be judged yet"),
    "judged": ("rests on the team's judgement", "rest on the team's judgement"),
}


def position(verdicts: Verdicts, saved: Results | None = None) -> Topic:
    """Say where we stand.

    Parameters
    ----------
    verdicts : Verdicts
        Of the whole study.
    saved : Results, optional
        During a what-if, the results without it. The title then says that it is one.

    Examples
    --------
    >>> from lopa_core import load
    >>> position(Verdicts(load("heater"))).title
    '2 of 3 outcomes are intolerable, and 1 more is not surely within its limit'
    """
    if not verdicts:
        return Topic("summary", "The study has no scenarios yet")
    order, warnings = verdicts.worst_first, len(warnings_of(verdicts))
    title = _headline(verdicts, warnings)
    checks = f"The checks leave {count(warnings, 'warning')} open." if warnings else "No warning is open."
    alarp = "ALARP: as low as reasonably practicable."
    return Topic(
        "summary",
        title if saved is None else f"What-if: {title}",
        [" ".join(filter(None, [checks, verdicts.unchecked_in_words, alarp]))],
        plotted=[verdicts[index] for index in order[:MOST_ROWS].tolist()],
        before=saved,
        kinds=[kind_of(standing) for standing in verdicts.standings[order].tolist()],
        counts=verdicts.counts(),
    )


def _headline(verdicts: Verdicts, warnings: int) -> str:
    total = len(verdicts)
    faults = [(key, amount) for key, amount in verdicts.counts().items() if amount and key in _FAULTS]
    if not faults:
        met = agreeing(total, "The one outcome meets its limit", f"All {total:,} outcomes meet their limits")
        still = f", but {count(warnings, 'warning')} {agreeing(warnings, 'is', 'are')} open"
        return met + still if warnings else met
    (worst, amount), *others = faults
    subject = agreeing(total, "The one outcome", f"{amount:,} of {total:,} outcomes")
    title = f"{subject} {agreeing(amount, *_FAULTS[worst])}"
    if not others:
        return title
    more = sum(amount for _, amount in others)
    verbs = _FAULTS[others[0][0]] if len(others) == 1 else ("has no clear pass", "have no clear pass")
    return f"{title}, and {more:,} more {agreeing(more, *verbs)}"


def other_gaps(verdicts: Verdicts, told: Collection[tuple[str, str]]) -> Topic | None:
    """List the outcomes with no plain pass that get no screen of their own. None if there are none.

    Parameters
    ----------
    verdicts : Verdicts
    told : collection of (scenario id, outcome id)
        The outcomes that do get one.
    """
    heads, standings = verdicts.results.network.heads, verdicts.standings.tolist()
    rest = [
        index
        for index in verdicts.worst_first.tolist()
        if standings[index] in _FAULTS and (heads[index].scenario, heads[index].outcome) not in told
    ]
    if not rest:
        return None
    kinds = [kind_of(standings[index]) for index in rest]
    subject = count(len(rest), "more outcome")
    if len(set(kinds)) == 1:
        title = f"{subject} {agreeing(len(rest), *_FAULTS[standings[rest[0]]])}"
    else:
        title = f"{subject} need attention: {tallied(kinds)}"
    rows = [_gap(verdicts[index]) for index in rest[:MOST_ROWS]]
    head = ["Outcome", "Expected", "Limit", "What it takes", "Verdict"]
    is_widened = any(_is_widened(verdicts[index]) for index in rest[:MOST_ROWS])
    points = ["What it takes allows for uncertainty, so it can be more than the expected figure suggests."]
    return Topic("gaps", title, points if is_widened else [], head, rows, kinds=kinds)


def _is_widened(gap: Verdict) -> bool:
    """Whether a reader who divides the two figures gets less than the table asks for."""
    result = gap.result
    return gap.standing in ("intolerable", "unsure") and (
        wording.rrf(result.mrrf_exact) != wording.rrf(result.required_rrf)
    )


def _gap(verdict: Verdict) -> Row:
    result = verdict.result
    expected = once_in(result.frequency, [result.tolerable]) or wording.MISSING
    limit = once_in(result.tolerable, [result.frequency]) or wording.MISSING
    cells = [outcome_title(result), expected, limit, what_it_takes(verdict)]
    return Row(cells, verdict.standing, result.scenario)


def what_it_takes(gap: Verdict) -> str:
    """A few words for a table's cell."""
    if gap.standing in ("intolerable", "unsure"):
        return f"{wording.rrf(gap.result.mrrf_exact)}× more risk reduction"
    return shortened(gap.words.brief, 90)


def warnings_of(verdicts: Verdicts) -> list[Finding]:
    return [finding for finding in verdicts.findings if finding.is_open_warning]


def open_warnings(study: Study, verdicts: Verdicts) -> Topic | None:
    """List the open warnings, first those that put a pass in doubt. None if none is open.

    Parameters
    ----------
    study : Study
        Gives the names of the items.
    verdicts : Verdicts
        Of the whole study.
    """
    warnings = warnings_of(verdicts)
    if not warnings:
        return None
    doubted = [index for index, standing in enumerate(verdicts.standings.tolist()) if standing == "doubted"]
    decisive = {(each.key, each.place) for index in doubted for each in verdicts[index].doubts}
    warnings.sort(key=lambda each: ((each.key, each.place) not in decisive, not each.effects))
    title = f"{count(len(warnings), 'warning')} {agreeing(len(warnings), 'is', 'are')} still open"
    if doubted:
        title += f", with {len(doubted):,} {agreeing(len(doubted), 'pass', 'passes')} in doubt"
    rows = [
        Row([each.title, " › ".join(shortened(name, 50) for name in labels_of(study, each)), _at_stake(each)])
        for each in warnings[:MOST_ROWS]
    ]
    accepted = sum(1 for finding in verdicts.findings if finding.reason)
    points = [f"The team has accepted {count(accepted, 'other finding')}, with reasons."] if accepted else []
    if len(warnings) > MOST_ROWS:
        commonest = Counter(each.title for each in warnings).most_common(3)
        points.insert(0, f"Most often: {'; '.join(f'{title} ({amount:,})' for title, amount in commonest)}.")
    kinds = ["putting a pass in doubt" if (each.key, each.place) in decisive else "" for each in warnings]
    return Topic(
        "warnings", title, points, ["Warning", "Where", "What is at stake"], rows, noun="warning", kinds=kinds
    )


def _at_stake(finding: Finding) -> str:
    if not finding.effects:
        return shortened(finding.message, 150)
    worst = finding.effects[0]
    without, claimed = (once_in(each, [worst.tolerable]) for each in (worst.without, worst.frequency))
    return f"If it stands: {without or 'never'}, where the study claims {claimed or 'never'}."
