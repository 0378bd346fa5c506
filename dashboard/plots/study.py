"""The plots of several scenarios, or of the whole study."""

from dataclasses import replace

from lopa_core import LopaError, Study, wording
from lopa_core.checks import Verdicts
from lopa_core.errors import suggest
from lopa_core.methods.fuzzy_matrix import fuzzy_matrix
from lopa_core.methods.risk_matrix import risk_matrix as place_outcomes
from lopa_core.wording import Verdict

from ..charts.chart import Chart
from ..charts.curves import side_by_side
from ..charts.fuzzy_matrix import fuzzy_matrix as fuzzy_chart
from ..charts.membership import membership as membership_chart
from ..charts.overview import overview as overview_chart
from ..charts.risk_matrix import risk_matrix as matrix_chart
from ..charts.scales import Span
from ..state import Source
from .showing import Plot, check_ids, judged, show, with_caution


def membership(
    study: Source,
    scenario: str,
    *others: str,
    outcome: str | None = None,
    alternative: str | None = None,
    live: bool = False,
    theme: str | None = None,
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
    check_ids(scenario, *others)
    span, scenarios = Span(), list(dict.fromkeys([scenario, *others]))

    def draw(study: Study) -> Chart:
        before = [_with_frequency(study, key, outcome) for key in scenarios]
        if alternative is None and others:
            return side_by_side(before, span=span)
        if alternative is None:
            return with_caution(membership_chart(before[0].result, span=span), before[0])
        if alternative not in study.alternatives:
            hint = suggest(alternative, study.alternatives)
            raise LopaError(f"There is no alternative '{alternative}'. {hint}")
        changed = study.with_alternatives(alternative)
        after = [_with_frequency(changed, each.result.scenario, each.result.outcome) for each in before]
        return side_by_side(before, after, study.alternatives[alternative].label, span)

    return show(study, draw, live, theme)


def _with_frequency(study: Study, scenario: str, outcome: str | None) -> Verdict:
    verdict = judged(study, scenario, outcome)
    if verdict.result.frequency is None:
        raise LopaError(
            f"{wording.outcome_name(verdict.result)} needs {wording.series(verdict.result.missing)}."
        )
    return verdict


def overview(study: Source, *, most: int = 30, live: bool = False, theme: str | None = None) -> Plot:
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
        ``outcome``, ``band``, ``standing`` (the verdict), ``tolerable``, ``lowest`` and ``highest``.

    Examples
    --------
    >>> overview("heater").Points.I["scenario"].tolist()
    ['S1', 'S2', 'S3']
    """
    if most < 1:
        raise LopaError("most: This must be at least 1.")
    span = Span()

    def draw(study: Study) -> Chart:
        verdicts = Verdicts(study)
        if len(verdicts) == 0:
            raise LopaError("The study has no scenario to draw.")
        chart = overview_chart([verdicts[index] for index in verdicts.worst_first[:most].tolist()], span=span)
        if len(verdicts) <= most:
            return chart
        return replace(chart, title=f"The worst {most:,} of {len(verdicts):,} outcomes")

    return show(study, draw, live, theme)


def risk_matrix(
    study: Source,
    receptor: str | None = None,
    *,
    fuzzy: bool = False,
    live: bool = False,
    theme: str | None = None,
) -> Plot:
    """One receptor's outcomes by severity and frequency, each before and after its layers.

    Parameters
    ----------
    study, live, theme
        As for `staircase`.
    receptor : str, optional
        As the criteria name it. By default, the first.
    fuzzy : bool
        Whether to draw the fuzzy risk matrix, whose index ranks the outcomes within their bands.

    Returns
    -------
    holoviews.Overlay or holoviews.DynamicMap
        ``column`` (one for each criterion) against ``row``. The Points are the outcomes, each with its
        ``scenario``, ``outcome``, ``when`` (before or after), ``frequency`` per year, ``band`` and
        ``standing``. The fuzzy matrix has ``severity`` against ``frequency``, and each outcome's ``index``.

    Examples
    --------
    >>> risk_matrix("cooling").Points.I.select(when="before")["frequency"].tolist()
    [0.1]
    """

    def draw(study: Study) -> Chart:
        verdicts = Verdicts(study)
        if fuzzy:
            ranking = fuzzy_matrix(study, verdicts.results, receptor)
            chart, left_out = fuzzy_chart(ranking, verdicts), ranking.unranked
        else:
            matrix = place_outcomes(study, verdicts.results, receptor)
            chart, left_out = matrix_chart(matrix, verdicts, singly=True), matrix.unplaced
        if not left_out:
            return chart
        return replace(chart, title=f"{chart.title} ({wording.count(len(left_out), 'outcome')} not placed)")

    return show(study, draw, live, theme)
