"""The public plots hold the study's numbers, and behave as HoloViews objects."""

import holoviews as hv
import numpy as np
import pytest
from awkward_studies import incomplete
from bokeh.models import GlyphRenderer, LogScale

import lopa_core as lopa
from lopa_dashboard import plots


@pytest.fixture
def heater():
    return lopa.load("heater")


def drawn(figure, glyph):
    return next(each for each in figure.renderers if type(each.glyph).__name__ == glyph)


def test_the_staircase_holds_each_step_and_its_range(heater):
    points = plots.staircase(heater, "S1").Points.I
    assert [(each.name, each.unit) for each in points.kdims] == [("step", None), ("frequency", "/yr")]
    assert points["frequency"] == pytest.approx([0.1, 0.1**1.5, 0.1**3.5])
    assert (points["lowest"][-1], points["highest"][-1]) == pytest.approx((1e-5, 1e-3))
    assert points["name"][-1] == "Trip FZAL-137"


def test_a_task_is_named_whole_under_the_step_that_gives_its_frequency():
    """50 deliveries a year, of which between 3 and 30 in 1,000 go to the wrong tank."""
    plot = plots.staircase("unit", "T1")
    assert list(plot.Points.I["name"][:2]) == ["Tasks a year", "Delivery is sent to the wrong tank"]
    assert plot.Points.I["frequency"][:2] == pytest.approx([50, 50 * (3e-3 * 3e-2) ** 0.5])
    captions = hv.render(plot).xaxis[0].major_label_overrides.values()
    assert any(" ".join(each.split()).endswith("Delivery is sent to the wrong tank") for each in captions)


def test_several_curves_span_the_papers_cuts_before_and_after_its_changes(heater):
    plot = plots.membership(heater, "S1", "S2", "S3", alternative="experts")
    curves = [each for each in plot.Contours.I.split() if each["line_width"][0] == 2.5]
    ends = sorted((each["frequency"].min(), each["frequency"].max()) for each in curves)
    before, after = [(1e-5, 1e-3), (1e-6, 1e-3), (3e-8, 3e-5)], [(1e-6, 1e-4), (1e-7, 1e-4), (3e-9, 3e-6)]
    np.testing.assert_allclose(ends, sorted(before + after), rtol=1e-5)
    names = set(plot.Labels.I["text"])
    assert {"S1 · Coil damage and fire, before: 66× short", "S3 · Fuel-gas fire, after: met"} <= names
    assert heater.layers["FZAL-137"].pfd.point == 0.01


def test_scenarios_with_different_criteria_get_their_own_lines_and_no_bands():
    names = set(plots.membership("unit", "T1", "C1").Labels.I["text"])
    assert {"Limit for T1", "Limit for C1"} <= names
    assert not any("olerable" in name for name in names)


def test_a_plot_keeps_its_look_when_it_is_composed_and_takes_options(heater):
    plot = (plots.staircase(heater, "S1") * hv.HLine(1e-3)).opts(hv.opts.Points(size=30)).opts(width=500)
    figure = hv.render(plot)
    assert isinstance(figure.y_scale, LogScale)
    assert (figure.width, drawn(figure, "Scatter").glyph.size) == (500, 30)
    assert [item.label.value for item in figure.legend[0].items] == ["Point value", "Possible range"]
    assert "#b3350b" in drawn(figure, "MultiLine").data_source.data["color"]


def test_one_plot_laid_over_another_hides_nothing_of_it(heater):
    figure = hv.render(plots.membership(heater, "S1") * plots.membership(heater, "S3"))
    first, second = [r for r in figure.renderers if r.name == "areas"]
    assert first.level == second.level == "image"  # under every line, whatever the order
    assert max(first.data_source.data["fill_alpha"]) == 1
    assert 0 < max(second.data_source.data["fill_alpha"]) < 0.5
    assert [8, 6] in list(drawn(figure, "MultiLine").data_source.data["line_dash"])


def test_plots_side_by_side_keep_their_own_axes_and_users_text_stays_text(heater, tmp_path):
    heater.scenarios["S1"].name = r"{x} $$y$$ \(z\) </script>"
    layout = plots.tornado(heater, "S1") + plots.overview(heater)
    first, second = (child for child, *_ in hv.render(layout).children)
    assert first.x_range.start > second.x_range.start
    assert first.title.text.replace("\N{ZERO WIDTH SPACE}", "").startswith(heater.scenarios["S1"].name)
    assert "$$" not in first.title.text and r"\(" not in first.title.text
    hv.save(plots.tornado(heater, "S1"), tmp_path / "plot.html")
    assert "\\) </script>" not in (tmp_path / "plot.html").read_text(encoding="utf-8")


def test_a_plot_saved_inline_asks_for_no_style_sheet(heater, tmp_path):
    hv.save(plots.tornado(heater, "S1") * hv.VLine(1e-3), tmp_path / "plot.html", resources="inline")
    saved = (tmp_path / "plot.html").read_text(encoding="utf-8")
    assert '"name":"InlineStyleSheet"' in saved and '"name":"ImportedStyleSheet"' not in saved


def test_a_live_plot_follows_every_change_and_never_keeps_old_numbers(heater):
    plot = hv.renderer("bokeh").get_plot(plots.staircase(heater, "S1", live=True) * hv.HLine(1e-3))
    dots = drawn(plot.state, "Scatter").data_source
    for pfd in (1e-3, 1e-9):
        heater.layers["FZAL-137"].pfd = pfd
        assert dots.data["frequency"][-1] == pytest.approx(0.1**1.5 * pfd)
    assert plot.state.y_range.start < 0.1**1.5 * 1e-9
    heater.layers["alarm"].pfd = heater.layers["FZAL-137"].pfd = 0.1
    assert [item.label.value for item in plot.state.legend[0].items] == ["Point value"]
    lopa.editing.delete(heater.scenarios["S1"], with_references=True)
    assert len(dots.data["frequency"]) == 0
    assert "no scenario 'S1'" in drawn(plot.state, "Text").data_source.data["text"][0]
    assert len(plot.state.select(GlyphRenderer)) == 4


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda study: plots.staircase(study, "S9", live=True), "no scenario 'S9'"),
        (lambda study: plots.staircase(study, "S1", cause="flow"), "no cause 'flow'"),
        (lambda study: plots.membership(study, "S1", alternative="expert"), "no alternative 'expert'"),
        (lambda study: plots.tornado(study, "S1", "fire"), "no outcome 'fire'"),
        (lambda study: plots.bow_tie(study, study.scenarios["S1"]), "id as text, not a Scenario"),
        (lambda study: plots.membership(study, ["S1", "S2"]), "id as text, not a list"),
        (lambda study: plots.overview(study, theme="blue"), "no theme 'blue'"),
    ],
)
def test_an_unknown_name_is_refused(heater, draw, words):
    with pytest.raises(lopa.LopaError, match=words):
        draw(heater)


def test_a_live_overview_keeps_the_worst_on_top(heater):
    plot = hv.renderer("bokeh").get_plot(plots.overview(heater, live=True))
    heater.layers["FZAL-137"].pfd = "SIL 4"
    assert plot.state.y_range.start > plot.state.y_range.end
    assert plot.state.yaxis[0].major_label_overrides[0].startswith("Explosion")


def test_no_mark_shows_a_plain_pass_that_the_verdict_does_not_give():
    unit = lopa.load("unit")
    stairs = plots.staircase(unit, "C3")
    assert stairs.Points.I["marker"][-1] == "inverted_triangle"
    assert stairs.Points.I["tip"][-1].endswith("Pass in doubt")
    without_the_alarm = stairs.Contours.I.split()[-1]
    assert without_the_alarm["frequency"] == pytest.approx(0.1 * 0.01 * 0.5)
    assert any(text.endswith("pass in doubt") for text in plots.membership(unit, "C3", "C1").Labels.I["text"])
    for draw in (plots.membership, plots.tornado):
        assert draw(unit, "C3").Points.I.opts.get().kwargs["title"].startswith("Pass in doubt")
    assert plots.overview("heater").Points.I["standing"].tolist() == ["intolerable", "intolerable", "unsure"]


def test_a_study_with_gaps_is_drawn_or_refused_in_words():
    study = incomplete()
    study.criteria["harm"].severity = 0
    assert plots.overview(study).Points.I["scenario"].tolist() == ["never", "no-line"]
    figure = hv.render(plots.risk_matrix(study))
    assert figure.title.text == "Risk matrix (3 outcomes not placed)"
    assert (
        "index 2.00"
        in drawn(hv.render(plots.risk_matrix(study, fuzzy=True)), "Scatter").data_source.data["tip"][0]
    )
    assert (
        len(drawn(hv.render(plots.staircase(study, "no-frequency")), "Scatter").data_source.data["step"]) == 0
    )
    with pytest.raises(lopa.LopaError, match="needs a frequency for c and a PFD for blank"):
        plots.membership(study, "no-line", "no-frequency")
