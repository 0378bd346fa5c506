"""What each trip needs, against what it has."""

from lopa_core import Study, wording
from lopa_core.decide.progress import Progress
from lopa_core.decide.sil import sil_targets
from lopa_core.decide.sil_results import Need, SilTarget
from lopa_core.wording import count

from .topic import MOST_ROWS, Row, Topic, agreeing, first_of, outcome_title, shortened

_READING = "Each target allows for uncertainty, with the other layers as they are. It is no SIL verification."


def trips(study: Study, progress: Progress | None = None) -> Topic:
    """List the safety functions that do not meet their targets, or else all. The hardest target is first.

    >>> from lopa_core import load
    >>> topic = trips(load("heater"))
    >>> topic.title, topic.rows[0].cells[:3]
    ('2 of 2 trips do not yet meet their SIL targets', ['Trip FZAL-137', '1 in 100', 'SIL 3: 1 in 6,590'])
    """
    found = sil_targets(study, progress=progress)
    ranked = sorted(found.functions, key=lambda each: (_meets(each), each.target_uncertain.pfd or 0))
    short = [each for each in ranked if not _meets(each)]
    points = [_READING]
    if found.uncovered:
        names = first_of([outcome_title(result) for result in found.uncovered], 1)
        points.insert(0, f"{count(len(found.uncovered), 'gap')} with no trip: {names}.")
    return Topic(
        "trips",
        _title(len(short), len(ranked)),
        points,
        ["Trip", "Fails now", "May fail at most", "Verdict"],
        [_row(each) for each in (short or ranked)[:MOST_ROWS]],
        noun="trip",
        kinds=["on target" if _meets(each) else "not on target" for each in ranked],
    )


def _meets(function: SilTarget) -> bool:
    return function.status == "meets" and function.credited


def _title(short: int, total: int) -> str:
    if not total:
        return "The study has no trip"
    if total == 1:
        return f"The one trip {'does not yet meet' if short else 'meets'} its SIL target"
    if not short:
        return f"All {total:,} trips meet their SIL targets"
    verb = agreeing(short, "does not yet meet its SIL target", "do not yet meet their SIL targets")
    return f"{short:,} of {total:,} trips {verb}"


def _in_words(need: Need) -> str:
    return f"{need.heading}: 1 in {wording.rrf(need.rrf)}" if need.numbers else need.heading


def _row(function: SilTarget) -> Row:
    need, pfd = function.target_uncertain, function.pfd
    has = f"1 in {wording.at_best(1 / pfd.point)}" if pfd and pfd.point else wording.MISSING
    needs = _in_words(need)
    if str(function.allowed) != str(need):
        needs += f". If a doubt stands, {_in_words(function.allowed)}"
    elif function.warnings and need.pfd is not None:
        needs += ", and a warning may tighten it"
    name = shortened(function.name, 80)
    return Row([name, has if function.credited else "not in place", needs, function.status_name])
