"""``python -m benchmarks.pages PORT``: the pages that `bench_dashboard` compares, on one server."""

import gc
import sys
from typing import Any

import holoviews as hv
import panel as pn
import param
from panel.custom import JSComponent

from lopa_core import Study
from lopa_dashboard.app import Dashboard
from lopa_dashboard.screen.component import send_at_once

from .generated import generated_data


class Echo(JSComponent):
    """The baseline: a bare message there and back, on a socket that holds nothing back."""

    text = param.String()

    _esm = """export function render({model}) {
        const line = Object.assign(document.createElement("p"), {className: "echo", textContent: "Ready"})
        line.echo = (text) => new Promise((done) => {
            line.answered = done
            model.send_msg(text)
        })
        model.on("text", () => {
            line.textContent = model.text
            line.answered()
        })
        return line
    }"""

    def _handle_msg(self, data: Any) -> None:
        send_at_once()
        self.text = data


def _study(scenarios: int) -> Any:
    return Dashboard(Study.from_data(generated_data(scenarios)))._as_page()


def _echo() -> Any:
    return Echo()  # type: ignore[no-untyped-call]


def _bare() -> Any:
    return pn.pane.HoloViews(hv.Curve([(0, 1), (1, 2), (2, 4)]))


def _heater() -> Any:
    return Dashboard("heater")._as_page()


if __name__ == "__main__":
    studies = {"study-3": lambda: _study(3), "study-2000": lambda: _study(2_000)}
    pages = {**studies, "echo": _echo, "bare": _bare, "heater": _heater}
    port = int(sys.argv[1])
    gc.freeze()  # as `lopa serve` does
    origin = f"127.0.0.1:{port}"
    pn.serve(pages, address="127.0.0.1", port=port, websocket_origin=origin, show=False, location=False)
