"""What a study without scenarios shows."""

from markupsafe import Markup

from ..state import State
from ..widgets.controls import Controls
from .parts import empty


def no_scenarios(ui: Controls, state: State) -> Markup:
    return empty("This study has no scenarios yet")
