"""A chart as SVG."""

from pytest import approx
from reports.reading import Page

from lopa_dashboard.charts.chart import Axis, Chart, Dot, Label, Line
from lopa_dashboard.charts.svg import to_svg

ACROSS, DECADES = Axis(0, 1), Axis(1e-6, 1e-2, log=True)


def drawn(kind, *marks):
    return [each for tag, each in Page(to_svg(Chart("", ACROSS, DECADES, marks))).tags if tag == kind]


def test_a_mark_lies_where_its_axes_put_it():
    [_, frame], [dot] = drawn("svg"), drawn("circle", Dot(0.25, 1e-3))
    left, top, width, height = map(float, frame["viewbox"].split())
    assert (float(dot["cx"]), float(dot["cy"])) == approx((left + width / 4, top + height / 4), abs=0.1)


def test_a_rule_is_broken_only_where_it_would_strike_a_number_through():
    rule = Line((0, 1), (1e-4, 1e-4))
    assert len(drawn("polyline", rule, Label(0.5, 1e-4, "3×10⁻⁶", baseline="bottom", dy=-3))) == 1
    before, after = drawn("polyline", rule, Label(0.5, 1e-4, "3×10⁻⁶", align="center"))
    stop, start = (float(each["points"].split()[n].split(",")[0]) for each, n in ((before, 1), (after, 0)))
    assert (start + stop) / 2 == approx(Chart.width / 2, abs=0.1) and 35 < start - stop < 60
