"""The LOPA dashboard, and each of its views alone.

The names listed here are the public API. They are imported when they are first used, so that the
command line starts without Panel.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .app import Dashboard
    from .reports import report
    from .views.decide import DecideView
    from .views.learn import LearnView
    from .views.overview import OverviewView
    from .views.scenario import ScenarioView
    from .views.uncertainty import UncertaintyView
    from .views.worksheet import WorksheetView

__all__ = [
    "Dashboard",
    "DecideView",
    "LearnView",
    "OverviewView",
    "ScenarioView",
    "UncertaintyView",
    "WorksheetView",
    "report",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if name == "report":
        return import_module(".reports", __name__).report
    from .notebook import load_extensions

    app = import_module(".app", __name__)
    load_extensions()
    return getattr(app, name)


def __dir__() -> list[str]:
    return __all__
