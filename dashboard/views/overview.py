"""Where do we stand?"""

from dataclasses import dataclass
from functools import partial

from markupsafe import Markup

from lopa_core import Results, wording
from lopa_core.methods.criteria import describe_total
from lopa_core.wording import Verdict

from ..charts.overview import HEADING, ROW, overview
from ..glossary import meaning, term
from ..screen.controls import Controls, key_of
from ..screen.figures import caption, plot
from ..screen.markup import Content, tag
from ..screen.paging import page_of
from ..tables import change, html_table, scenario_title
from .base import View
from .findings import findings_list, findings_of, tally
from .lookup_table import lookup_fold
from .parts import badge, card, span_for, totals_of
from .record.about import revision_line
from .record.gaps import actions_fold
from .record.hazop import by_node, group_heads, node_select
from .risk_matrix import list_or_matrix, matrix_card, shows_matrix
from .starting import no_scenarios


@dataclass
class _Filter:
    band: str = ""
    text: str = ""
    node: str = ""


class OverviewView(View):
    """Every outcome against its own bands, worst first.

    Parameters
    ----------
    study : Study, str or path
        A study, a file or an example's name. The view changes it and follows it.
    **layout
        Panel's layout parameters, such as ``width`` and ``height`` in pixels, and ``sizing_mode``.

    Examples
    --------
    >>> OverviewView("cooling", width=900).study.title
    'Loss of cooling'
    """

    _title = "Overview"

    def _draw(self, ui: Controls) -> Content:
        results, study = self._state.results(), self.study
        if not results:
            return no_scenarios(ui, self._state)
        ui.hint = "Click an outcome to see why, and to try a what-if."
        shown = ui.kept("overview/filter", _Filter)
        counts = self._state.verdicts().counts()
        if shown.band:
            counts.setdefault(shown.band, 0)  # so that the filter can be taken off again
        size = f"{wording.count(len(study.scenarios), 'scenario')}, {wording.count(len(results), 'outcome')}"
        about = " · ".join(filter(None, [size, revision_line(study), study.source]))
        return tag(
            "div.sheet.overview",
            tag(
                "div.overview-head",
                tag(
                    "div",
                    tag("h1", study.title or "Untitled study"),
                    tag("p.muted", about, title=study.notes or None),
                ),
                tag("div.tiles", [self._tile(ui, shown, *count) for count in counts.items()]),
            ),
            tag("div.overview-folds", self._findings(ui), actions_fold(ui, self._state)),
            matrix_card(ui, self._state) if shows_matrix(ui, study) else self._outcomes(ui, results, shown),
            self._totals(),
            lookup_fold(ui, self._state, "overview"),
        )

    def _findings(self, ui: Controls) -> Markup:
        findings = findings_of(self._state)
        look = "warning" if any(finding.is_open_warning for finding in findings) else "muted"
        unchecked = tag("small.muted.unchecked", self._state.verdicts().unchecked_in_words)
        said = f"{tally(findings)}. {self._state.verdicts().exceeded_in_words}".strip()
        title = tag("span", "Checks: ", tag(f"span.{look}", said), " ", unchecked)
        return ui.fold("overview/findings", title, lambda: findings_list(ui, self._state))

    def _tile(self, ui: Controls, shown: _Filter, band: str, amount: int) -> Markup:
        return ui.button(
            f"overview/band/{band}",
            [
                tag("strong", f"{amount:,}"),
                " ",
                tag("span", wording.STANDING_SIGNS[band], " ", wording.STANDING_NAMES[band]),
            ],
            lambda: setattr(shown, "band", "" if shown.band == band else band),
            f"tile.{band}",
            aria_pressed=str(shown.band == band).lower(),
            title=f"{meaning(band)} Click to list only these.",
        )

    def _outcomes(self, ui: Controls, results: Results, shown: _Filter) -> Markup:
        verdicts = self._state.verdicts()
        heads, standings, wanted = results.network.heads, verdicts.standings, shown.text.casefold()
        order = [
            index
            for index in verdicts.worst_first.tolist()
            if shown.band in ("", standings[index]) and wanted in " ".join(heads[index]).casefold()
        ]
        order = by_node(self._state, shown.node, order, lambda index: heads[index].scenario)
        node = node_select(ui, self._state, "overview/node", shown.node, partial(setattr, shown, "node"))
        page, pager = page_of(ui, "overview/page", order, "outcome")
        search = ui.search(
            "overview/search", shown.text, lambda text: setattr(shown, "text", text), "Find an outcome"
        )
        head = tag(
            "div.card-head",
            tag("h2", "Outcomes, worst first"),
            pager,
            node,
            search if len(results) > 8 else None,
            list_or_matrix(ui, self.study),
        )
        if not page:
            return card("", head, tag("p.muted", "No outcome matches."))
        rows, saved = [verdicts[index] for index in page], self._state.saved_results()
        chart = overview(rows, saved, span_for(ui, "overview"), named=False)
        titles = ["Scenario and outcome", "", term("frequency"), "Verdict"]
        groups = group_heads(self._state, shown.node, [heads[index].scenario for index in page])
        grid = tag(
            "div.outcomes",
            tag("div.outcomes-titles", [tag("span", title) for title in titles]),
            [
                [tag("div.outcomes-node", group, title=group) if group else None, self._row(ui, verdict)]
                for group, verdict in zip(groups, rows, strict=True)
            ],
            plot(ui, chart),
            style=f"--row: {ROW}; --heading: {HEADING}",
            classes={"few": len(rows) <= 6, "grouped": any(groups)},
            data_rows=True,
        )
        return card("", head, grid, caption(ui, chart, lambda: overview(rows, saved)))

    def _row(self, ui: Controls, verdict: Verdict) -> Markup:
        result = verdict.result
        title = scenario_title(self.study.scenarios[result.scenario])
        moved = change(verdict, self._state.saved_verdict(result))
        under = tag("small.change", moved.split(" than")[0], title=moved) if moved else None
        cells = [
            tag("span", tag("b", title), tag("small", result.name), title=f"{title}: {result.name}"),
            tag("span"),
            tag(
                "span",
                tag("b", wording.outcome_frequency(result)),
                under or tag("small", wording.once_in(result.frequency, [result.tolerable])),
            ),
            tag(
                "span", badge(verdict.standing), tag("small", verdict.words.brief), title=verdict.words.plain
            ),
        ]
        key = key_of("overview", "open", result.scenario, result.outcome)
        return ui.button(
            key,
            cells,
            lambda: self._state.go(result.scenario, result.outcome, "scenario"),
            "outcome",
            data_row=True,
        )

    def _totals(self) -> Markup | None:
        rows: list[list[Content]] = [
            [
                total.result.name,
                describe_total(total),
                badge(Verdict(total.result, total.allowed).standing)
                if total.is_budget
                else tag("span.muted.one-line", "Not judged"),
            ]
            for total in totals_of(self._state)
            if total.is_budget or total.outcomes > 1
        ]
        head: list[Content] = [term("criterion"), "Sum", "Verdict"]
        return card("Totals by criterion", html_table("Totals by criterion", head, rows)) if rows else None
