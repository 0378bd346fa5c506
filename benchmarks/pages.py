"""``python -m benchmarks.pages PORT``: the pages that `bench_dashboard` compares, on one server."""

import sys
from typing import Any

import holoviews as hv
import panel as pn

from lopa_core import Study
from lopa_dashboard.app import Dashboard

from .generated import generated_data


def _with_text(scenarios: int) -> Any:
    """The Scenario view, and on the same page a plain Panel slider that changes nothing but a text."""
    slider = pn.widgets.IntSlider(label="Text only", end=1000)
    text = pn.pane.Str(pn.bind("text {}".format, slider), css_classes=["text-only"])
    dashboard = Dashboard(Study.from_data(generated_data(scenarios)), scenario="S1")
    return pn.Column(pn.Row(slider, text), dashboard, sizing_mode="stretch_width")


def _bare() -> Any:
    return pn.pane.HoloViews(hv.Curve([(0, 1), (1, 2), (2, 4)]))


def _first() -> Any:
    return Dashboard("heater")._as_page()


if __name__ == "__main__":
    sliders = {"slider-3": lambda: _with_text(3), "slider-2000": lambda: _with_text(2_000)}
    pages = {**sliders, "bare": _bare, "first": _first}
    port = int(sys.argv[1])
    pn.serve(pages, address="127.0.0.1", port=port, websocket_origin=f"127.0.0.1:{port}", show=False)
