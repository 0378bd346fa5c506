"""Making the dashboard live in a notebook that has no internet."""

import sys
from functools import cache


@cache
def load_extensions() -> None:
    """In a notebook, send Bokeh and Panel to the page from the installed packages. Elsewhere, do nothing."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if getattr(shell, "kernel", None) is not None:
        import panel as pn

        from . import app  # noqa: F401  (its component must be known before the extension loads)

        pn.extension(inline=True)
