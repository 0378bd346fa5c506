"""All the inputs of one scenario."""

from typing import Any

import panel as pn
import param
from panel.custom import PyComponent
from panel.widgets.base import WidgetBase

from lopa_core import Factor, Scenario, Study, check, evaluate
from lopa_core.findings import Finding
from lopa_core.model import Named

from ..screen.markup import tag
from ..state import Source
from .following import Follower, Renewed, Words, study_of, with_width
from .item_inputs import MUTED, WIDTH, CauseInput, CriterionInput, ItemInput, LayerInput, ModifierInput, notes
from .value_input import ValueInput


class ScenarioInputs(Renewed, PyComponent, WidgetBase):
    """A scenario's causes, layers, modifiers and criteria, in the order in which they act, and then λ.

    It follows the study, also when items come and go.

    Parameters
    ----------
    study
        A study, a file or an example's name.
    value
        The scenario's id. Without one, it is the first. Set it to show another on the same widgets.
    **params
        Panel's parameters, such as ``width``.

    Examples
    --------
    >>> inputs = ScenarioInputs("heater", "S1")
    >>> [each.value.id for each in inputs.select(LayerInput)]
    ['alarm', 'FZAL-137']
    """

    value: Any = param.String(default="", allow_refs=True, doc="The scenario's id.")

    def __init__(self, study: Source, value: Any = "", **params: Any) -> None:
        params = with_width(params, WIDTH)
        self._study = study_of(study)
        value = value or next(iter(self._study.scenarios), "")
        super().__init__(value=value, **params)  # type: ignore[no-untyped-call]
        if self.value:
            evaluate(self._study, self.value)  # refuses an unknown id, with the likely one
        self._found: list[Finding] = []
        self._inputs: dict[type[ItemInput], list[ItemInput]] = {}
        self._headings: dict[str, pn.pane.HTML] = {}
        self._notes = Words(sizing_mode="stretch_width", margin=(0, 10))
        self._confidence = ValueInput.from_param(self._study.param.confidence, sizing_mode="stretch_width")
        self._column = pn.Column()
        self._update()
        Follower(self._update).follow(self._study)
        self.param.watch(lambda _: self._update(), "value")

    @property
    def study(self) -> Study:
        """The study that the inputs change and follow."""
        return self._study

    def __panel__(self) -> pn.Column:
        return self._column

    def _update(self) -> None:
        scenario = self._study.scenarios.get(self.value)
        if scenario is None:
            self._notes.object = notes(f"The study has no scenario '{self.value}'.", [])
            self._column.objects = [self._notes]
            return
        self._found = check(self._study, evaluate(self._study, scenario.id))
        objects: list[Any] = [self._notes]
        places = []
        for title, kind, items in _groups(self._study, scenario):
            if items:
                objects += [self._heading(title), *self._inputs_for(kind, items)]
                places += [item.place for item in items]
        warnings = [each for each in self._found if each.is_open_warning]
        self._notes.object = notes("", [each for each in warnings if not any(map(each.concerns, places))])
        objects.append(self._confidence)
        if objects != self._column.objects:
            self._column.objects = objects

    def _heading(self, title: str) -> pn.pane.HTML:
        if title not in self._headings:
            style = f"{MUTED}; letter-spacing: 0.06em"
            self._headings[title] = pn.pane.HTML(
                str(tag("b", title.upper(), style=style)), margin=(10, 10, 0, 10)
            )
        return self._headings[title]

    def _inputs_for(self, kind: type[ItemInput], items: list[Any]) -> list[ItemInput]:
        """Widgets are reused, since binding one anew is several times quicker than making one."""
        inputs = self._inputs.setdefault(kind, [])
        for item in items[len(inputs) :]:
            inputs.append(kind(item, sizing_mode="stretch_width"))
            inputs[-1]._join(lambda: self._found)
        for widget, item in zip(inputs, items, strict=False):
            widget.value = item
            widget.label = _own_value(item)
            widget._update()
        return inputs[: len(items)]


def _groups(study: Study, scenario: Scenario) -> list[tuple[str, type[ItemInput], list[Any]]]:
    causes = list(scenario.causes.values())
    own_values = [factor for cause in causes for factor in cause.modifiers.values()]
    criteria = dict.fromkeys(ending.criterion for ending in scenario.endings() if ending.criterion)
    return [
        ("Causes", CauseInput, causes),
        ("Protection layers", LayerInput, [study.layers[key] for key in scenario.layer_ids()]),
        ("Conditional modifiers", ModifierInput, [*scenario.modifiers.values(), *own_values]),
        ("Criteria", CriterionInput, [study.criteria[key] for key in criteria]),
    ]


def _own_value(item: Named) -> str:
    """The title of one cause's own value for a modifier, or nothing for any other item."""
    cause = item.parent
    if not isinstance(item, Factor) or not isinstance(cause, Named) or not isinstance(cause.parent, Scenario):
        return ""
    return f"{cause.parent.modifiers[item.id].label}, for {cause.label} alone"
