"""One part of the story, which fits one screen or slide because it counts what it leaves out."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from lopa_core import OutcomeResult, Results, wording
from lopa_core.wording import Verdict

MOST_ROWS = 12
"""No layout has room for more, so no more are put into words."""


@dataclass(frozen=True)
class Row:
    cells: Sequence[str]
    standing: str = ""
    """Shown as a badge, in a last column of its own."""
    key: str = ""
    """The id of the scenario or the alternative that it stands for."""


@dataclass(frozen=True)
class Topic:
    """A finding and what bears it out: a table, or outcomes to plot.

    Parameters
    ----------
    key : str
        Made by us, so that it can stand in an address.
    title : str
        States the finding.
    points : sequence of str
        Sentences that a layout never leaves out.
    head, rows
        The table, most important row first. A layout shows as many as fit.
    plotted : sequence of Verdict
        In place of a table, worst first. ``before`` holds the results to draw as ghosts.
    noun, kinds
        What the rows are, and the kind of each, for `left_out`. There can be more kinds than rows.
    counts : mapping
        How many outcomes have each standing.
    """

    key: str
    title: str
    points: Sequence[str] = ()
    head: Sequence[str] = ()
    rows: Sequence[Row] = ()
    plotted: Sequence[Verdict] = ()
    before: Results | None = None
    noun: str = "outcome"
    kinds: Sequence[str] = ()
    counts: Mapping[str, int] = field(default_factory=dict)

    def left_out(self, shown: int) -> str:
        """Count what follows the first ``shown`` rows.

        >>> Topic("gaps", "", kinds=["intolerable"] * 3 + ["incomplete"]).left_out(1)
        'Not shown here: 3 more outcomes (2 intolerable, 1 incomplete).'
        """
        rest = self.kinds[min(shown, len(self.rows or self.plotted or self.kinds)) :]
        if not rest:
            return ""
        kinds = tallied(rest)
        amount = wording.count(len(rest), f"more {self.noun}" if shown else self.noun)
        return f"Not shown here: {amount} ({kinds})." if kinds else f"Not shown here: {amount}."


def tallied(kinds: Iterable[str]) -> str:
    """
    >>> tallied(["intolerable", "", "intolerable", "incomplete"])
    '2 intolerable, 1 incomplete'
    """
    return ", ".join(f"{amount:,} {kind}" for kind, amount in Counter(kinds).items() if kind)


def kind_of(standing: str) -> str:
    """A standing's name within a sentence."""
    if standing == "doubted":
        return "with a pass in doubt"
    name = wording.STANDING_NAMES[standing]
    return name[0].lower() + name[1:]


def is_gap(verdict: Verdict) -> bool:
    """Whether something must be done. What the team has judged tolerable is no pass, but no gap either."""
    if verdict.standing == "judged" and verdict.judgement:
        return verdict.judgement.choice == "reduce"
    return not verdict.passes


def shortened(text: str, most: int = 70) -> str:
    """A user's text on one line. The full report has it whole.

    >>> shortened("Feed tank overflows the dike", 16)
    'Feed tank overf…'
    """
    line = " ".join(text.split())
    return line if len(line) <= most else f"{line[: most - 1].rstrip()}…"


def outcome_title(result: OutcomeResult) -> str:
    scenario, outcome = shortened(result.scenario_name or result.scenario), shortened(result.name, 40)
    return scenario if outcome in ("", scenario) else f"{scenario} ({outcome})"


def first_of(names: Sequence[str], most: int = 2) -> str:
    """
    >>> first_of("ab"), first_of("abcd")
    ('a and b', 'a, b and 2 more')
    """
    rest = [f"{len(names) - most:,} more"] if len(names) > most else []
    return wording.series([*names[:most], *rest])


def agreeing(amount: int, one: str, many: str) -> str:
    """The form of a word that goes with a count."""
    return one if amount == 1 else many
