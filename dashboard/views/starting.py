"""What a study without scenarios shows: one form that leads to a first verdict."""

from markupsafe import Markup

from ..screen.controls import Controls
from ..screen.drafts import Draft
from ..screen.markup import tag
from ..state import State
from .editing.scenario_form import ScenarioForm

_ABOUT = (
    "Enter moves on, and whatever you leave blank can be added later. "
    "Or open a study or a spreadsheet from the File menu."
)


def no_scenarios(ui: Controls, state: State) -> Markup:
    """The form for a first scenario. It takes the keyboard when it is first shown."""
    form = ScenarioForm(Draft.of(ui, "starting"), state)
    if not form.draft.is_open:
        form.begin()
    head = tag("div", tag("h1", "Start with one scenario"), tag("p.muted", _ABOUT))
    return tag("section.card.starting", head, form.draw())
