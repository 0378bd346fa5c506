"""Charts laid out again for a phone tell the same as the wide ones, in labels that keep apart."""

from itertools import combinations

import pytest

from lopa_core import evaluate, load
from lopa_core.checks import Verdicts
from lopa_dashboard.charts.chart import LEADING, Area, Dot, Label
from lopa_dashboard.charts.event_tree import event_tree
from lopa_dashboard.charts.gaps import ABOVE, BEFORE
from lopa_dashboard.charts.membership import membership
from lopa_dashboard.charts.narrow import narrowed
from lopa_dashboard.charts.overview import overview
from lopa_dashboard.charts.scales import along, text_width
from lopa_dashboard.charts.staircase import staircase


@pytest.fixture(scope="module")
def study():
    return load("unit")


@pytest.fixture(scope="module")
def verdicts(study):
    results = evaluate(study)
    found = Verdicts(study, results)
    return [found.of(result) for result in results]


def marks(chart, kind):
    return [mark for mark in chart.marks if isinstance(mark, kind)]


def edges(chart, label):
    lines = label.text.split("\n")
    wide, high = 0.9 * max(map(text_width, lines)), 0.8 * LEADING * len(lines)
    left = along(chart.x, label.x) * (chart.width - 70 if chart.y.ticks else chart.width - 36)
    top = (1 - along(chart.y, label.y)) * (chart.height - 50)
    left, top = left + label.dx - BEFORE[label.align] * wide, top + label.dy - ABOVE[label.baseline] * high
    return left, left + wide, top, top + high


def test_no_two_labels_overlap(study, verdicts):
    charts = [overview(verdicts)]
    for verdict in verdicts:
        result, cause = verdict.result, verdict.result.causes[0]
        charts += [staircase(verdict, cause), membership(result), event_tree(result, cause, study.layers)]
    for chart in map(narrowed, charts):
        for one, other in combinations(marks(chart, Label), 2):
            a, b = edges(chart, one), edges(chart, other)
            assert a[1] <= b[0] or b[1] <= a[0] or a[3] <= b[2] or b[3] <= a[2], (one.text, other.text)


def test_a_staircase_on_its_side_ends_at_the_frequency_in_the_right_band(verdicts):
    for verdict in verdicts:
        result = verdict.result
        chart = narrowed(staircase(verdict, result.causes[0]))
        last = marks(chart, Dot)[-1]
        assert last.x == pytest.approx(result.frequency)
        [red] = [area for area in marks(chart, Area) if area.colour == "intolerable-tint"]
        assert min(red.xs) == result.tolerable


def test_possibility_and_necessity_are_both_still_written(verdicts):
    for verdict in verdicts:
        chart = narrowed(membership(verdict.result))
        keys = [name for name, mark in chart.legend.items() if isinstance(mark, Dot)]
        words = [text.split()[0] for text in (*keys, *(label.text for label in marks(chart, Label)))]
        assert sorted(words) == ["Necessity", "Possibility"]


def test_neither_is_written_across_the_tolerable_line(verdicts):
    for result in (*evaluate(load("heater")), *(verdict.result for verdict in verdicts)):
        chart = narrowed(membership(result, exact=True))
        line = along(chart.x, result.tolerable) * (chart.width - 70)
        for label in marks(chart, Label):
            left, right, _, _ = edges(chart, label)
            assert not left < line < right, label.text


def test_each_outcome_stays_in_its_own_row_under_its_name(verdicts):
    chart = narrowed(overview(verdicts))
    for row, (verdict, dot, name) in enumerate(
        zip(verdicts, marks(chart, Dot), marks(chart, Label), strict=True)
    ):
        assert row - 0.5 == name.y < dot.y < row + 0.5
        assert name.text[:10] == verdict.result.scenario_name[:10]
        assert dot.x == verdict.result.frequency
