"""Making the dashboard live in a notebook that has no internet."""

import sys
from typing import Any

_carrier: dict[str, Any] = {}
"""The cell whose output holds the scripts, and the run that put them there."""


def load_extensions() -> None:
    """In a notebook, send Bokeh and Panel to the page from the installed packages. Elsewhere, do nothing.

    They are sent once, and again when their cell is run again, which has cleared them from the notebook.
    Our components must be imported first, or Panel leaves out the scripts that they need.
    """
    shell: Any = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if getattr(shell, "kernel", None) is None:
        return
    cell, run = shell.parent_header.get("metadata", {}).get("cellId"), shell.execution_count
    if _carrier and (cell is None or cell != _carrier["cell"] or run == _carrier["run"]):
        return
    import panel as pn

    _carrier.update(cell=cell, run=run)
    pn.extension("tabulator", inline=True)
