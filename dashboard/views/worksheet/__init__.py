"""What is in the study?"""

from collections.abc import Callable

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...state import State
from ..base import View
from ..editing.window import window
from ..files.transfer import transfer_buttons
from ..findings import findings_list
from ..starting import no_scenarios
from .actions import action_table
from .company import lookup_form, study_form
from .registers import SECTION, criterion_table, layer_table, modifier_table
from .scenarios import scenario_table
from .words import word_table


def _scenarios(ui: Controls, state: State) -> Content:
    return scenario_table(ui, state) if state.study.scenarios else no_scenarios(ui, state)


_SECTIONS: dict[str, tuple[str, Callable[[Controls, State], Content]]] = {
    "scenarios": ("Scenarios", _scenarios),
    "layers": ("Layers", layer_table),
    "modifiers": ("Shared modifiers", modifier_table),
    "words": ("Words", word_table),
    "criteria": ("Criteria", criterion_table),
    "lookup": ("Look-up table", lookup_form),
    "study": ("Study and settings", study_form),
    "findings": ("Findings", findings_list),
    "actions": ("Actions", action_table),
}


class WorksheetView(View):
    """The study as editable tables. A change here is an edit, not a what-if.

    Parameters
    ----------
    study : Study, str or path
        A study, a file or an example's name. The view changes it and follows it.
    **layout
        Panel's layout parameters, such as ``width`` and ``height`` in pixels, and ``sizing_mode``.

    Examples
    --------
    >>> list(WorksheetView("cooling").study.layers)
    ['interlock', 'relief']
    """

    _title = "Worksheet"

    def _draw(self, ui: Controls) -> Content:
        ui.hint = "A change here edits the study itself. To try a what-if, use the Scenario view."
        section = ui.kept(SECTION, lambda: "scenarios")
        titles = {key: title for key, (title, _) in _SECTIONS.items()}
        for key in ("modifiers", "words", "actions"):
            if not self.study.stored(key) and section != key:
                del titles[key]
        sections = ui.choice(SECTION, section, titles, lambda key: ui.keep(SECTION, key), "Table")
        return tag(
            "div.sheet.worksheet",
            tag("div.toolbar", sections, tag("div.row", transfer_buttons(ui, self._state))),
            tag("div.stack", _SECTIONS[section][1](ui, self._state), data_key=section),
            window(ui),
        )
