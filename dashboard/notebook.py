"""Making the dashboard live in a notebook that has no internet."""

import sys
from importlib import import_module
from typing import Any

_carrier: dict[str, Any] = {}
"""The cell whose output holds the scripts, and the run that put them there."""


def load_extensions() -> None:
    """In a notebook, send Bokeh and Panel to the page from the installed packages. Elsewhere, do nothing.

    They are sent once, and again when their cell is run again, which has cleared them from the notebook.
    Our components must be imported first, or Panel leaves out the scripts that they need.
    """
    shell = _notebook_shell()
    if shell is None:
        return
    cell, run = shell.parent_header.get("metadata", {}).get("cellId"), shell.execution_count
    if _carrier and (cell is None or cell != _carrier["cell"] or run == _carrier["run"]):
        return
    import panel as pn

    _carrier.update(cell=cell, run=run)
    pn.extension("tabulator", inline=True)


def load_holoviews() -> None:
    """In a notebook, let a plot show itself without ``hv.extension``, which would ask the internet."""
    if _notebook_shell() is None:
        return
    import holoviews as hv
    from holoviews.core.dimension import LabelledData

    import_module(".screen.component", __package__)
    load_extensions()
    if not hv.Store._display_hooks["html+js"]:
        hv.Store.set_display_hook("html+js", LabelledData, _display)


def _display(plot: object) -> Any:
    import panel as pn

    pane: Any = pn.panel(plot)
    return pane._repr_mimebundle_()


def _notebook_shell() -> Any:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return shell if getattr(shell, "kernel", None) is not None else None
