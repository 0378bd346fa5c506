"""A study's results as a Tabulator."""

from typing import Any

import pandas as pd
import panel as pn

from lopa_core import Study, wording
from lopa_core.checks import Verdicts

from ..palette import THEMES
from ..state import Source
from ..tables import fuzzy_cells, point_cells, scenario_title
from .following import Follower, Renewed, study_of

_POINT = ["Frequency, /yr", "Tolerable, /yr", "Verdict", "Required RRF", "Calls for"]
_FUZZY = ["Possibility", "Necessity", "Minimum RRF, exact", "Minimum RRF, published", "Decision"]
_ROWS_ON_A_PAGE = 20


class ResultsTable(Renewed, pn.widgets.Tabulator):
    """One row for each outcome, worst first. It follows the study.

    Its cells are text, rounded as on the dashboard, since Tabulator would show 2e-7 as 0.0. For the numbers,
    use ``study.results()``. The fuzzy columns are there only while an input is fuzzy.

    Parameters
    ----------
    study
        A study, a file or an example's name.
    **params
        Tabulator's parameters, such as ``page_size`` or ``hidden_columns``.

    Examples
    --------
    >>> ResultsTable("heater").value.loc[("S1", "fatalities"), "Frequency, /yr"]
    '3.2×10⁻⁴'
    """

    def __init__(self, study: Source, **params: Any) -> None:
        self._study = study_of(study)
        defaults = {
            "show_index": False,
            "disabled": True,
            "sortable": False,  # text such as 3×10⁻⁴ would sort wrongly
            "pagination": "remote" if len(self._study.scenarios) > _ROWS_ON_A_PAGE else None,
            "widths": {"Verdict": 170},
            "page_size": _ROWS_ON_A_PAGE,
        }
        super().__init__(_table(self._study), **(defaults | params))  # type: ignore[no-untyped-call]
        if self.style is not None:
            self.style.map(_verdict_style, subset=["Verdict"])
        Follower(self._update).follow(self._study)

    @property
    def study(self) -> Study:
        """The study that the table follows."""
        return self._study

    def _update(self) -> None:
        self.value = _table(self._study)


def _table(study: Study) -> pd.DataFrame:
    verdicts = Verdicts(study)
    ranked = [verdicts[int(index)] for index in verdicts.worst_first]
    rows = [
        [
            scenario_title(study.scenarios[verdict.result.scenario]),
            verdict.result.name,
            *point_cells(verdict),
            *(fuzzy_cells(verdict) if verdict.result.decision else [wording.MISSING] * len(_FUZZY)),
        ]
        for verdict in ranked
    ]
    ids = [(verdict.result.scenario, verdict.result.outcome) for verdict in ranked]
    index = pd.MultiIndex.from_tuples(ids, names=["scenario", "outcome"])
    table = pd.DataFrame(rows, index, ["Scenario", "Outcome", *_POINT, *_FUZZY], dtype=object)
    is_fuzzy = any(verdict.result.lowest != verdict.result.highest for verdict in ranked)
    return table if is_fuzzy else table.drop(columns=_FUZZY)


def _verdict_style(name: object) -> str:
    colours = THEMES["light"]  # ink on its own tint reads on any page
    standing = next((key for key, words in wording.STANDING_NAMES.items() if words == name), "incomplete")
    return f"color: {colours[standing]}; background: {colours[f'{standing}-tint']}; font-weight: 700"
