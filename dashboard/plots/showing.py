"""From a function that charts a study to a HoloViews object, still or live."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeAlias

import holoviews as hv
import panel as pn

from lopa_core import LopaError, Study, evaluate, load
from lopa_core.checks import Verdicts
from lopa_core.decide.focus import pick_outcome
from lopa_core.wording import Verdict

from ..charts.chart import Chart, Label
from ..charts.elements import to_holoviews
from ..charts.scales import wrap
from ..notebook import load_holoviews
from ..palette import THEMES
from ..state import Source
from .offline import mark_as_ours
from .page import note_theme, page_theme
from .reloading import renew_figure

Plot: TypeAlias = hv.Overlay | hv.DynamicMap


def show(source: Source, draw: Callable[[Study], Chart], live: bool, theme: str | None) -> Plot:
    """What ``draw`` refuses is raised at once. Later, a live plot shows the reason and no old numbers."""
    if theme is not None and theme not in THEMES:
        raise LopaError(f"There is no theme '{theme}'. Choose {' or '.join(THEMES)}.")
    study = source if isinstance(source, Study) else load(source)
    first = draw(study)
    load_holoviews()
    chosen = theme or page_theme()

    def elements(chart: Chart, *hooks: Callable[..., None]) -> hv.Overlay:
        nonlocal chosen
        if theme is None and pn.state.curdoc:  # a template is made after its plots
            chosen = page_theme()
        return to_holoviews(chart, chosen, hooks=[mark_as_ours, partial(note_theme, chosen), *hooks])

    if not live:
        return elements(first)

    def frame(**_: object) -> hv.Overlay:
        try:
            chart = draw(study)
        except LopaError as error:
            chart = _refusal(first, str(error))
        return elements(chart, renew_figure)

    # The event is True whenever it fires, so HoloViews must not take two changes for the same one.
    follow = hv.streams.Params(study, ["changed"])
    return hv.DynamicMap(hv.Callable(frame, memoize=False), streams=[follow])


def check_ids(*scenarios: object) -> None:
    for scenario in scenarios:
        if not isinstance(scenario, str):
            raise LopaError(
                f"Give a scenario's id as text, not a {type(scenario).__name__}. "
                "To let a widget choose it, use pn.bind."
            )


def judged(study: Study, scenario: str, outcome: str | None) -> Verdict:
    """The verdict on the outcome with this id, or on the one that stands worst."""
    verdicts = Verdicts(study, evaluate(study, scenario))
    if outcome is None:
        return verdicts.governing(scenario)
    return verdicts.of(pick_outcome(verdicts.results, scenario, outcome))


def with_caution(chart: Chart, verdict: Verdict) -> Chart:
    """A plot that stands alone has no verdict beside it, so its title says what its bands would misstate."""
    if verdict.standing in ("doubted", "unsure"):
        return replace(chart, title=f"{verdict.name} · {chart.title}")
    return chart


def _refusal(like: Chart, reason: str) -> Chart:
    words = Label(like.x.start, like.y.end, wrap(reason, like.width / 2, 4), "ink", "left", "top", 12, 12)
    return replace(like, title="This plot cannot be drawn", marks=[words], legend={})
