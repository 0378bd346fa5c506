"""The inputs of a cause, a layer, a modifier and a criterion, each made of Panel widgets."""

from collections.abc import Callable
from typing import Any, ClassVar

import panel as pn
import param
from panel.custom import PyComponent
from panel.widgets.base import WidgetBase

from lopa_core import Cause, Criterion, Factor, Layer, LopaError, Study, check, wording
from lopa_core.findings import Finding
from lopa_core.methods.evidence import evidence
from lopa_core.model import Basis, Counted, Item, Named
from lopa_core.model.per_study import PerStudy

from ..palette import THEMES
from ..screen.fields import set_credit, setter
from ..screen.markup import join, tag
from .following import GONE, Follower, Renewed, Words, with_width
from .value_input import ValueInput

WIDTH = 340
MUTED = "opacity: 0.75"
"""Text takes the page's own colour, whatever its theme."""
_Field = tuple[Item, str, str]
"""An item, the key of one of its values, and the label of its box."""


class _Findings(PerStudy):
    """A study's findings, which all its lone inputs share until it changes."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._found: list[Finding] | None = None
        study.journal.listeners["views"].append(self._forget)

    def _forget(self, batch: object) -> None:
        self._found = None

    def now(self) -> list[Finding]:
        if self._found is None:
            self._found = check(self._study)
        return self._found


class ItemInput(Renewed, PyComponent, WidgetBase):
    """An item's name, its values, its kind and its open warnings. Set ``value`` to show another item."""

    _kinds: ClassVar[dict[str, str]] = {}

    def __init__(self, value: Any, **params: Any) -> None:
        params = with_width(params, WIDTH)
        super().__init__(value=value, **params)  # type: ignore[no-untyped-call]
        self._findings: Callable[[], list[Finding]] = self._findings_of_study
        self._updating = False
        self._title = Words(sizing_mode="stretch_width", margin=(5, 10, 0, 10), align="center")
        self._head = pn.Row(self._title, sizing_mode="stretch_width")
        options = {"Not stated": ""} | {words: kind for kind, words in self._kinds.items()}
        self._kind = pn.widgets.Select(label="Kind", options=options, sizing_mode="stretch_width")
        self._kind.param.watch(self._set_kind, "value")
        self._values = pn.Column(sizing_mode="stretch_width")
        self._notes = Words(sizing_mode="stretch_width", margin=(0, 10, 5, 10))
        self._follower = Follower(self._update)
        self.param.watch(lambda _: self._follow(), "value")

    def __panel__(self) -> pn.Column:
        self._follow()
        return pn.Column(self._head, self._values, self._kind, self._notes)

    def _fields(self) -> list[_Field]:
        raise NotImplementedError

    def _hint(self) -> str:
        return ""

    def _follow(self) -> None:
        if self._follows:
            self._follower.follow(self.value)
            self._update()

    def _join(self, findings: Callable[[], list[Finding]]) -> None:
        """Become part of a larger widget, which has the findings and says when to update."""
        self._findings, self._follows = findings, False

    def _set_kind(self, event: param.parameterized.Event) -> None:
        if not self._updating:
            setter(self.value, "kind")(event.new)

    def _findings_of_study(self) -> list[Finding]:
        return _Findings.of(self.value.study).now() if self.value.study else []

    def _update(self) -> None:
        self._updating = True
        try:
            self._show(self.value)
        finally:
            self._updating = False

    def _show(self, item: Named) -> None:
        self._title.object = str(tag("b", self.label or item.label, style="font-size: 14px"))
        is_gone = self._follower.is_gone
        self._values.visible, self._kind.visible = not is_gone, bool(self._kinds) and not is_gone
        if is_gone:
            self._notes.object = notes(GONE, [])
            return
        if self._kinds:
            self._kind.value = item.stored("kind")
        fields = self._fields()
        inputs: list[Any] = self._values.objects[: len(fields)]
        inputs += [ValueInput(sizing_mode="stretch_width") for _ in fields[len(inputs) :]]
        for dropped in self._values.objects[len(fields) :]:
            dropped._follower.follow(None)
        for widget, (owner, key, label) in zip(inputs, fields, strict=True):
            if widget._field != (owner, key):
                widget._link(owner, key, label=label)
        if inputs != self._values.objects:
            self._values.objects = inputs
        warnings = [each for each in self._findings() if each.is_open_warning and each.concerns(item.place)]
        self._notes.object = notes(self._hint(), warnings)


def notes(hint: str, warnings: list[Finding]) -> str:
    """A hint and warnings as HTML, in which users' text stays text."""
    colour = f"color-mix(in srgb, {THEMES['light']['intolerable']}, {THEMES['dark']['intolerable']})"
    bar = f"border-left: 3px solid {colour}; padding-left: 0.5em; margin: 0.3em 0"
    return str(
        join(
            tag("div", hint, style=MUTED) if hint else None,
            [tag("div", tag("b", f"{each.title}. "), each.message, style=bar) for each in warnings],
        )
    )


class CauseInput(ItemInput):
    """The inputs of an initiating event: its frequency or the evidence for it, and its kind.

    Parameters
    ----------
    value
        The `lopa_core.Cause`. The widget changes it and follows it.
    **params
        Panel's parameters, such as ``width``.

    Examples
    --------
    >>> cause = Cause(name="Pump stops", frequency=0.1)
    >>> CauseInput(cause).select(ValueInput)[0].value = "1 in 50 years"
    >>> cause.frequency.point
    0.02
    """

    value: Any = param.ClassSelector(class_=Cause, allow_refs=False, doc="The cause.")
    _kinds = wording.CAUSE_KINDS

    def _fields(self) -> list[_Field]:
        cause, basis = self.value, self.value.frequency
        fields: list[_Field] = [(cause, "frequency", "Per year")]
        if isinstance(basis, Basis):
            keys = ["events", "exposure"] if isinstance(basis, Counted) else list(basis.factors())
            fields = [(basis, key, str(basis.fields()[key].label)) for key in keys]
        return fields + [(factor, "probability", factor.label) for factor in cause.enabling.values()]

    def _hint(self) -> str:
        worked = evidence(self.value)
        return worked.arithmetic if worked else ""


class LayerInput(ItemInput):
    """The inputs of a protection layer: whether it is credited, its PFD and its kind.

    Parameters
    ----------
    value
        The `lopa_core.Layer`. The widget changes it and follows it.
    **params
        Panel's parameters, such as ``width``.

    Examples
    --------
    >>> layer = Layer(name="Dike", pfd=0.01)
    >>> LayerInput(layer).select(pn.widgets.Switch)[0].value = False
    >>> layer.status
    'rejected'
    """

    value: Any = param.ClassSelector(class_=Layer, allow_refs=False, doc="The layer.")
    _kinds = wording.LAYER_KINDS

    def __init__(self, value: Layer, **params: Any) -> None:
        super().__init__(value, **params)
        self._credit = pn.widgets.Switch(label="Credited", align="center", margin=(5, 10, 0, 10))
        self._credit.param.watch(self._set_credit, "value")
        self._head.append(self._credit)

    def _set_credit(self, event: param.parameterized.Event) -> None:
        if self._updating:
            return
        try:
            set_credit(self.value, event.new)
        except LopaError:
            self._update()
            raise

    def _show(self, item: Named) -> None:
        self._credit.value, self._credit.visible = self.value.credited, not self._follower.is_gone
        super()._show(item)

    def _fields(self) -> list[_Field]:
        if isinstance(self.value.pfd, Item):
            return [(self.value, "test_interval", "Test interval")]
        return [(self.value, "pfd", "PFD")]

    def _hint(self) -> str:
        is_from_parts = isinstance(self.value.pfd, Item)
        return f"PFD {wording.fuzzy(self.value.pfd_value)}, from its parts" if is_from_parts else ""


class ModifierInput(ItemInput):
    """The inputs of a conditional modifier, such as ignition or presence, or of an enabling condition.

    Parameters
    ----------
    value
        The `lopa_core.Factor`. Where it uses a shared modifier, the widget changes that.
    **params
        Panel's parameters, such as ``width``.

    Examples
    --------
    >>> ignition = Factor(name="Ignition", probability=0.3)
    >>> ModifierInput(ignition).select(ValueInput)[0].value = "10%"
    >>> ignition.probability.point
    0.1
    """

    value: Any = param.ClassSelector(class_=Factor, allow_refs=False, doc="The modifier.")
    _kinds = wording.FACTOR_KINDS

    def _fields(self) -> list[_Field]:
        return [(self.value.holder, "probability", "Chance")]

    def _hint(self) -> str:
        return "Shared: every scenario that uses it follows a change" if self.value.use else ""


class CriterionInput(ItemInput):
    """The inputs of a criterion: its tolerable and its broadly acceptable frequency, per year.

    Parameters
    ----------
    value
        The `lopa_core.Criterion`. The widget changes it and follows it.
    **params
        Panel's parameters, such as ``width``.

    Examples
    --------
    >>> [each.label for each in CriterionInput(Criterion(tolerable=1e-4)).select(ValueInput)]
    ['Tolerable, /yr', 'Broadly acceptable, /yr']
    """

    value: Any = param.ClassSelector(class_=Criterion, allow_refs=False, doc="The criterion.")

    def _fields(self) -> list[_Field]:
        return [
            (self.value, "tolerable", "Tolerable, /yr"),
            (self.value, "acceptable", "Broadly acceptable, /yr"),
        ]

    def _hint(self) -> str:
        shared_by = self.value.shared_by
        return "" if shared_by == 1 else f"These are totals, shared by {shared_by} outcomes"
