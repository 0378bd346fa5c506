"""The plots of several scenarios, or of the whole study."""

from dataclasses import replace

from lopa_core import LopaError, OutcomeResult, Study, evaluate, wording
from lopa_core.decide.focus import pick_outcome
from lopa_core.errors import suggest

from ..charts.chart import Chart
from ..charts.curves import side_by_side
from ..charts.membership import membership as membership_chart
from ..charts.overview import overview as overview_chart
from ..charts.scales import Span
from ..state import Source
from .showing import Plot, show


def membership(
    study: Source,
    scenario: str,
    *others: str,
    outcome: str | None = None,
    alternative: str | None = None,
    live: bool = False,
    theme: str = "light",
) -> Plot:
    """The fuzzy frequency of one or several scenarios, against the tolerable frequency.

    One scenario is drawn with its possibility, its necessity and the curve after the minimum RRF. Several
    are drawn together, as in figure 9 of Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02.

    Parameters
    ----------
    study, live, theme
        As for `staircase`.
    scenario, *others : str
        The scenarios' ids.
    outcome : str, optional
        The id of the outcome to draw in each. By default, the one that stands worst against its criterion.
    alternative : str, optional
        The id of one of the study's alternatives. Each curve is then drawn before and after it.

    Returns
    -------
    holoviews.Overlay or holoviews.DynamicMap
        ``frequency`` (per year) against ``alpha``, the degree of possibility from 0 to 1.

    Examples
    --------
    >>> plot = membership("heater", "S1", "S2", "S3", alternative="experts")
    >>> plot.Points.I.select(scenario="S1")["highest"].round(6).tolist()
    [0.001, 0.0001]
    """
    span, scenarios = Span(), list(dict.fromkeys([scenario, *others]))

    def draw(study: Study) -> Chart:
        before = _with_frequency(study, dict.fromkeys(scenarios, outcome))
        if alternative is None:
            return side_by_side(before, span=span) if others else membership_chart(before[0], span=span)
        if alternative not in study.alternatives:
            hint = suggest(alternative, study.alternatives)
            raise LopaError(f"There is no alternative '{alternative}'. {hint}")
        same = {result.scenario: result.outcome for result in before}
        after = _with_frequency(study.with_alternatives(alternative), {**same})
        return side_by_side(before, after, study.alternatives[alternative].label, span)

    return show(study, draw, live, theme)


def _with_frequency(study: Study, outcomes: dict[str, str | None]) -> list[OutcomeResult]:
    results = evaluate(study, list(outcomes))
    picked = [pick_outcome(results, scenario, outcome) for scenario, outcome in outcomes.items()]
    for result in picked:
        if result.frequency is None:
            raise LopaError(f"{wording.outcome_name(result)}: {wording.need(result)}.")
    return picked


def overview(study: Source, *, most: int = 30, live: bool = False, theme: str = "light") -> Plot:
    """Each outcome's frequency and possible range against its own bands, worst first.

    Parameters
    ----------
    study, live, theme
        As for `staircase`.
    most : int
        How many outcomes to draw at most. The title says so if some are left out.

    Returns
    -------
    holoviews.Overlay or holoviews.DynamicMap
        ``frequency`` (per year) against ``row``. The Points are the outcomes, each with its ``scenario``,
        ``outcome``, ``band``, ``tolerable``, ``lowest`` and ``highest``.

    Examples
    --------
    >>> overview("heater").Points.I["scenario"].tolist()
    ['S1', 'S2', 'S3']
    """
    if most < 1:
        raise LopaError("most: This must be at least 1.")
    span = Span()

    def draw(study: Study) -> Chart:
        results = evaluate(study)
        if not results:
            raise LopaError("The study has no scenario to draw.")
        chart = overview_chart([results[index] for index in results.worst_first[:most].tolist()], span=span)
        if len(results) <= most:
            return chart
        return replace(chart, title=f"The worst {most:,} of {len(results):,} outcomes")

    return show(study, draw, live, theme)
