"""The plots of one scenario."""

from dataclasses import replace

from lopa_core import LopaError, OutcomeResult, Study, decide, evaluate
from lopa_core.checks import Verdicts
from lopa_core.errors import suggest
from lopa_core.evaluation import CauseResult

from ..charts.bow_tie import bow_tie as bow_tie_chart
from ..charts.chart import Chart
from ..charts.scales import Span
from ..charts.staircase import staircase as staircase_chart
from ..charts.tornado import tornado as tornado_chart
from ..state import Source
from ..tables import dominant
from .showing import Plot, check_ids, judged, show, with_caution


def staircase(
    study: Source,
    scenario: str,
    outcome: str | None = None,
    *,
    cause: str | None = None,
    live: bool = False,
    theme: str | None = None,
) -> Plot:
    """One cause's frequency as it falls through each layer and modifier, over the outcome's bands.

    Parameters
    ----------
    study : Study, path or str
        A study, its file, or an example's name.
    scenario : str
        The scenario's id.
    outcome : str, optional
        The outcome's id. By default, the one that stands worst against its criterion.
    cause : str, optional
        The cause's id. By default, the most frequent. With several, the last step is their sum.
    live : bool
        Whether to return a DynamicMap that follows the study.
    theme : {"light", "dark"}, optional
        By default, that of the Panel page.

    Returns
    -------
    holoviews.Overlay or holoviews.DynamicMap
        ``step`` against ``frequency`` (per year). The Points are the steps, each with its ``name`` and the
        ``lowest`` and ``highest`` possible frequency.

    Examples
    --------
    >>> staircase("cooling", "overpressure").Points.I["frequency"].round(6).tolist()
    [0.1, 0.01, 0.0001]
    """
    check_ids(scenario)
    span = Span()

    def draw(study: Study) -> Chart:
        verdict = judged(study, scenario, outcome)
        result = verdict.result
        chart = staircase_chart(verdict, _pick_cause(result, cause), span=span)
        return replace(chart, title=f"{result.scenario_name}: from cause to outcome ({result.name})")

    return show(study, draw, live, theme)


def _pick_cause(result: OutcomeResult, key: str | None) -> CauseResult:
    causes = {cause.id: cause for cause in result.causes}
    if key is not None and key not in causes:
        raise LopaError(f"The scenario '{result.scenario}' has no cause '{key}'. {suggest(key, causes)}")
    cause = dominant(result) if key is None else causes[key]
    if cause is None:
        raise LopaError(f"The scenario '{result.scenario}' has no cause to draw.")
    return cause


def bow_tie(study: Source, scenario: str, *, live: bool = False, theme: str | None = None) -> Plot:
    """A scenario's causes with their layers, its top event, and each outcome with its layers and verdict.

    Parameters
    ----------
    study, scenario, live, theme
        As for `staircase`.

    Returns
    -------
    holoviews.Overlay or holoviews.DynamicMap
        A diagram in ``x`` and ``y``. The Points lie along the paths, each with its ``kind`` (cause, layer,
        top event or outcome), its ``name`` and the ``frequency`` per year that leaves it.

    Examples
    --------
    >>> bow_tie("cooling", "overpressure").Points.I.select(kind="layer")["frequency"].round(6).tolist()
    [0.01, 0.0001]
    """
    check_ids(scenario)

    def draw(study: Study) -> Chart:
        verdicts = list(Verdicts(study, evaluate(study, scenario)))
        return bow_tie_chart(study, verdicts)

    return show(study, draw, live, theme)


def tornado(
    study: Source,
    scenario: str,
    outcome: str | None = None,
    *,
    swing: float | None = None,
    live: bool = False,
    theme: str | None = None,
) -> Plot:
    """How far each input moves an outcome's frequency, with the others at their point values.

    Parameters
    ----------
    study, scenario, outcome, live, theme
        As for `staircase`.
    swing : float, optional
        The factor by which a single value moves down and up. By default, the study's.

    Returns
    -------
    holoviews.Overlay or holoviews.DynamicMap
        ``frequency`` (per year) against ``row``, for the twelve widest bars. The Points are the bars' ends,
        each with its ``input`` and that input's ``value``.

    Examples
    --------
    >>> tornado("cooling", "overpressure", swing=10).Points.I["frequency"][:2].round(6).tolist()
    [1e-05, 0.001]
    """
    check_ids(scenario)
    span = Span()

    def draw(study: Study) -> Chart:
        verdict = judged(study, scenario, outcome)
        found = decide.tornado(study, scenario, verdict.result.outcome, swing=swing)
        return with_caution(tornado_chart(found, span), verdict)

    return show(study, draw, live, theme)
