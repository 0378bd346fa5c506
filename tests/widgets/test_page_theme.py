"""Lone widgets and plots can be read on a template's dark page."""

import json

import panel as pn
import pytest
from bokeh.document import Document
from bokeh.models import ImportedStyleSheet, Plot
from panel.io.state import set_curdoc

import lopa_core as lopa
from lopa_dashboard import plots, widgets
from lopa_dashboard.palette import THEMES


@pytest.fixture
def doc():
    with set_curdoc(Document()):
        yield pn.state.curdoc


def show_dark(doc, part):
    pn.template.FastListTemplate(main=[part], theme="dark").server_doc(doc)


def test_widgets_take_the_theme_of_a_template_that_is_made_after_them(doc):
    inputs = widgets.ScenarioInputs("heater", "S1")
    show_dark(doc, inputs)
    inputs.value = "S3"  # which needs more widgets
    assert {json.loads(each.frame)["theme"] for each in inputs.select(widgets.ValueInput)} == {"dark"}
    models = [model for each in inputs.select() for model, _ in each._models.values()]
    sheets = [each.url for model in models for each in model.stylesheets if type(each) is ImportedStyleSheet]
    assert sheets
    assert not [url for url in sheets if "theme/default.css" in url]


@pytest.mark.parametrize(("live", "theme"), [(True, "dark"), (False, "light")])
def test_a_plot_keeps_its_ink_on_its_own_paper_and_its_grid(doc, live, theme):
    study = lopa.load("heater")
    show_dark(doc, plots.staircase(study, "S1", live=live))
    study.layers["FZAL-137"].pfd = "SIL 3"
    [figure] = doc.select({"type": Plot})
    assert figure.border_fill_color.startswith(THEMES[theme]["paper"])
    assert figure.border_fill_alpha == pytest.approx(1, abs=0.01)
    assert figure.title.text_color == figure.ygrid[0].grid_line_color == THEMES[theme]["ink"]


def test_a_light_plot_keeps_dark_ticks_in_a_dark_pane():
    pane = pn.pane.HoloViews(plots.overview("heater", theme="light"), theme="dark_minimal")
    [figure] = pane.get_root(Document()).select({"type": Plot})
    assert {axis.major_label_text_color for axis in figure.axis} == {THEMES["light"]["ink"]}
