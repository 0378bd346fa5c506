"""The study: the root of the model."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, Self

import param

from ..errors import MOST_PROBLEMS, LopaError, Place, Problem, StudyError
from ..findings import Finding
from ..values import Value
from ..values.notation import Decimal
from .changes import Journal, Mode
from .claims import Remembered, as_read
from .criterion import Criterion
from .decisions import Alternative, Appraisal, Decision
from .fields import Data, Number, Reading, Text
from .import_warnings import Warnings
from .item import Item
from .layer import Layer
from .matrix import Matrix
from .overlay import clash, merge_checked, pfds_following, refuse_clashes
from .record import Action, Meetings
from .registers import Child, Children
from .scenario import Factor, Scenario
from .settings import Lookup, Settings
from .words import Word, meanings_of

if TYPE_CHECKING:
    import pandas as pd


class Study(Item):
    """A LOPA study. Every field is validated when it is set, and can be watched.

    The arguments are the keys of the study file. Each register takes items or their plain data, by id.

    Parameters
    ----------
    criteria, layers, scenarios : mapping of str to Criterion, Layer and Scenario
    modifiers : mapping of str to Factor
        Modifiers that scenarios share.
    words : mapping of str to value
        The study's own words, which can stand for frequencies and probabilities.
    confidence : float
        λ, the necessity that a tolerable frequency must reach: above 0 and at most 1.
    alternatives, decisions, actions : mapping
    settings, lookup, appraisal : mapping
    meetings : list of mapping
        Each with its ``date``, ``team`` and ``notes``.
    title, revision, source, notes : str

    Attributes
    ----------
    changed : param.Event
        Fires once after each change or `batch`, at any depth, and after Keep, Undo and Reset.

    Raises
    ------
    StudyError
        With every fault and its place.

    Examples
    --------
    >>> study = Study(layers={"dike": {"pfd": 0.01}})
    >>> watcher = study.param.watch(lambda event: print(study.layers["dike"].pfd), "changed")
    >>> study.layers["dike"].pfd = "1 in 50"
    1 in 50
    """

    title = Text(doc="The study's title.")
    revision = Text(doc="The study's revision, such as B.")
    meetings = Meetings(doc="The team's meetings, each with its date, team and notes.")
    source = Text(doc="Where the study comes from.")
    notes = Text(doc="Anything else that a reader should know.")
    confidence = Number(
        0.5,
        bounds=(0, 1),
        above=True,
        what_if=True,
        label="Confidence, λ",
        doc="How certain it must be that an outcome is tolerable: the necessity to reach.",
    )
    settings = Child(Settings, doc="The method's settings.")
    words = Children(Word, doc="The study's own words, which can stand for values.")
    criteria = Children(Criterion, doc="The risk criteria.")
    lookup = Child(Lookup, doc="The company's look-up table.")
    matrix = Child(Matrix, doc="The company's rules for the fuzzy risk matrix.")
    layers = Children(Layer, doc="The register of protection layers.")
    modifiers = Children(Factor, doc="The register of modifiers that scenarios share.")
    scenarios = Children(Scenario, doc="The scenarios.")
    appraisal = Child(Appraisal, doc="The assumptions behind sensitivity and cost-benefit.")
    alternatives = Children(Alternative, doc="Named what-ifs.")
    decisions = Children(Decision, doc="What was decided, and why.")
    actions = Children(Action, doc="What must be done, by whom and by when.")
    import_warnings = Warnings(doc="What the import of a worksheet warned of, as things stood then.")

    changed = param.Event(precedence=-1, doc="Fires once after each change or batch, anywhere in the study.")

    _import_notes: tuple[Finding, ...] = ()
    _remembered: Remembered | None = None

    @property
    def import_findings(self) -> tuple[Finding, ...]:
        """What reading the study from a worksheet brought to light. The study file holds the warnings."""
        return self._import_notes + self.import_warnings

    def _set_import_findings(self, findings: Sequence[Finding]) -> None:
        """Replace the findings. That is no edit, so it has no place in the history."""
        self._values["import_warnings"] = tuple(f for f in findings if f.level == "warning")
        self._import_notes = tuple(f for f in findings if f.level != "warning")

    def note_import(self, findings: Iterable[Finding]) -> None:
        """Add to `import_findings`."""
        self._set_import_findings(list(dict.fromkeys([*self.import_findings, *findings])))

    def copy(self) -> Self:
        """An independent copy of the study as it stands, without its history and watchers.

        Returns
        -------
        Study

        Examples
        --------
        >>> study = Study(layers={"dike": {"pfd": 0.01}})
        >>> study.copy().layers["dike"].pfd = 0.1
        >>> study.layers["dike"].pfd.point
        0.01
        """
        study = super().copy()
        study._set_import_findings(self.import_findings)
        study._remembered = self.remembered
        for key, layer in self.layers.items():  # plain data does not say how a test interval has moved
            for field in ("pfd", "test_interval"):
                if isinstance(value := layer.stored(field), Value) and (value.stated or value.former):
                    study.layers[key]._store(field, value)
        return study

    @property
    def remembered(self) -> Remembered:
        """Internal: the numbers behind accepted findings whose reasons name none. Copies share them."""
        if self._remembered is None:
            self._remembered = {}
        return self._remembered

    @property
    def study(self) -> "Study":
        """The study itself, as for each of its items."""
        return self

    @cached_property
    def journal(self) -> Journal:
        """Internal: what records each change, checks it and tells the listeners."""
        return Journal(self._announce)

    def _announce(self) -> None:
        if self.param.watchers.get("changed"):
            self._tell_watchers("changed", False, True)

    def meanings(self) -> dict[str, str]:
        """What each of the study's words means, in the value notation."""
        return meanings_of(self.stored("words"))

    @classmethod
    def _read_fields(cls, raw: Mapping[str, object], reading: Reading, place: Place) -> Data:
        """The words come first, wherever they stand, because any other value can use them."""
        words = cls.read_field("words", raw["words"], reading, place) if "words" in raw else {}
        reading.words = meanings_of(words.get("words", {}))
        rest = {key: entry for key, entry in raw.items() if key != "words"}
        return words | super()._read_fields(rest, reading, place)

    def follow_words(self, item: Item, key: str, newcomers: list[Item]) -> None:
        """Keep each word's uses at its meaning, now that a field is set and has brought these items in.

        A use still says the same word, so its moving is no change of its own to undo, reset or save.
        """
        value = item.stored(key)
        if (item is self and key == "words") or (isinstance(item, Word) and key == "value"):
            uses = list(self.worded_values())
        elif isinstance(value, Value):
            uses = [(item, key, value)] if value.words() else []
        else:
            uses = [use for newcomer in newcomers for use in newcomer.worded_values()]
        meanings = self.meanings() if uses else {}
        for user, field, old in uses:
            if not old.words().items() <= meanings.items():
                with suppress(LopaError):  # the check at the end of the batch reports it
                    user._values[field] = user._quantities()[field].reworded(old, meanings)
                    self.journal.touched.add((user, field))
                    self.journal.reworded.setdefault((user, field), old)

    def batch(self, mode: Mode = "auto") -> AbstractContextManager[None]:
        """Make the changes in a ``with`` block as one: all of them, or none if the result is invalid.

        Parameters
        ----------
        mode : {"auto", "edit", "what-if"}
            Whether the changes edit the study or are a what-if. By default the fields that change decide.

        Raises
        ------
        StudyError
            At the end of the block, with the study as it was before it.

        Examples
        --------
        The first change alone would put the lines in the wrong order:

        >>> study = Study(criteria={"fire": {"tolerable": 1e-4, "acceptable": 1e-6}})
        >>> with study.batch():
        ...     study.criteria["fire"].tolerable = 1e-7
        ...     study.criteria["fire"].acceptable = 1e-9
        >>> study.criteria["fire"].tolerable.point
        1e-07
        """
        return self.journal.batch(mode)

    @classmethod
    def from_data(cls, data: Mapping[str, Any], decimal: Decimal = None) -> Self:
        """Make a study from plain data, such as `to_data` gives.

        Parameters
        ----------
        data : mapping
            With the keys of the study file.
        decimal : {".", ",", None}
            The data's decimal mark. It only settles spellings such as ``1,000``.

        Returns
        -------
        Study

        Raises
        ------
        StudyError
            With every fault, those of each alternative included.

        Examples
        --------
        >>> Study.from_data({"layers": {"trip": {"pfd": "RRF 1,000"}}}, ".").layers["trip"].pfd.point
        0.001
        """
        reading = Reading(decimal)
        study = cls.from_raw(data, reading, ())
        if reading.exhausted:
            raise StudyError(reading.problems)
        unread = {problem.place[:2] for problem in reading.problems if problem.place[:1] == ("layers",)}
        between = (problem for problem in study.problems() if problem.place[:2] not in unread)
        problems = [*reading.problems, *islice(between, MOST_PROBLEMS + 1)]
        for key in study.alternatives:
            if len(problems) > MOST_PROBLEMS:
                break
            try:
                with study.journal.trial():
                    study.apply(key)
            except StudyError as error:
                inherited = {(problem.place, problem.message) for problem in problems}
                problems += [p for p in error.problems if (p.place[2:], p.message) not in inherited]
        if problems:
            raise StudyError(problems)
        study.place_import_findings()
        study._remembered = as_read(study)
        return study

    def place_import_findings(self) -> None:
        """Move those whose item is not there to the nearest that is. An id changed by hand hides none."""
        self._set_import_findings([replace(f, place=self._nearest(f.place)) for f in self.import_findings])

    def _nearest(self, place: Place) -> Place:
        with suppress(KeyError):
            if not place or isinstance(self.find(place), Item):
                return place
        return self._nearest(place[:-1])

    def find(self, place: Place) -> Any:
        """The item, register or value at a place.

        Parameters
        ----------
        place : tuple of str
            The keys from the top of the study down, such as a finding's ``place``.

        Raises
        ------
        KeyError
            If there is nothing there.

        Examples
        --------
        >>> Study(layers={"dike": {"pfd": 0.01}}).find(("layers", "dike", "pfd")).point
        0.01
        """
        found: Any = self
        for key in place:
            if isinstance(found, Item) and key in found.fields():
                found = getattr(found, key)
            elif isinstance(found, Mapping):
                found = found[key]
            else:
                raise KeyError(key)
        return found

    def apply(self, *alternatives: str) -> None:
        """Lay alternatives over this study itself, as one what-if. See `with_alternatives` for a copy.

        Parameters
        ----------
        *alternatives : str
            Their ids.

        Raises
        ------
        LopaError
            If one is unknown, two set a field to different values, or the study would be invalid.

        Examples
        --------
        >>> study = Study(layers={"trip": {"pfd": 0.1}})
        >>> study.alternatives["better"] = {"layers": {"trip": {"pfd": 0.01}}}
        >>> study.apply("better")
        >>> study.layers["trip"].pfd.point
        0.01
        """
        refuse_clashes(self, alternatives)
        overlays = {key: self.alternatives[key].changes for key in alternatives}
        with self.batch("what-if"), pfds_following(self, list(overlays.values())):
            for key, changes in overlays.items():
                try:
                    merge_checked(self, changes)
                except StudyError as error:
                    within = (Problem(("alternatives", key, *p.place), p.message) for p in error.problems)
                    raise StudyError(within) from None

    def with_alternatives(self, *alternatives: str) -> Self:
        """A copy of the study with alternatives laid over it, as by `apply`.

        Parameters
        ----------
        *alternatives : str
            Their ids.

        Returns
        -------
        Study

        Examples
        --------
        S3 of Ouazraoui and others (2013), after the experts' changes:

        >>> import lopa_core as lopa
        >>> lopa.evaluate(lopa.load("heater").with_alternatives("experts")).governing("S3").necessity
        1.0
        """
        study = self.copy()
        study.apply(*alternatives)
        return study

    def clash(self, first: str, second: str) -> Place | None:
        """A field that two alternatives set to different values, which makes them exclude each other."""
        return clash(Study, self.alternatives[first].changes, self.alternatives[second].changes, ())

    def scenarios_using(self, layer: str) -> list[str]:
        """The ids of the scenarios in which a cause or an outcome lists this layer."""
        return [key for key, scenario in self.scenarios.items() if layer in scenario.layer_ids()]

    def scenarios_sharing(self, modifier: str) -> list[str]:
        """The ids of the scenarios that use this one of the study's ``modifiers``."""
        return [key for key, scenario in self.scenarios.items() if modifier in scenario.shared_modifier_ids()]

    def results(self, scenarios: Iterable[str] | None = None) -> "pd.DataFrame":
        """Judge the study, as a table. `evaluate` gives the same as objects, with every intermediate.

        Parameters
        ----------
        scenarios : list of str, optional
            The ids of the scenarios to judge. By default all.

        Returns
        -------
        pandas.DataFrame
            One row for each outcome, in file order. The columns are named as in `OutcomeResult`, and
            frequencies are per year. A number that cannot be computed is NaN.

        Examples
        --------
        The necessities of Ouazraoui and others (2013):

        >>> import lopa_core as lopa
        >>> lopa.load("heater").results()["necessity"].round(2).tolist()
        [0.0, 0.0, 0.38]
        """
        from ..evaluation import evaluate  # the one import that runs against the layering

        return evaluate(self, scenarios).to_frame()
