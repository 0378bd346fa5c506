"""What one user is looking at: the study, the place in it, and its results."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from os import PathLike
from typing import Any, TypeVar

import param

from lopa_core import OutcomeResult, Results, Scenario, Study, evaluate
from lopa_core.checks import Verdicts, keep_lapsed
from lopa_core.checks.criteria import exceeded_total
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf
from lopa_core.evaluation import CauseResult
from lopa_core.files.documents.document import Document
from lopa_core.model.changes import Batch
from lopa_core.wording import Verdict

from .palette import THEMES
from .tables import dominant

T = TypeVar("T")
Source = Study | str | PathLike[str]
"""A study, a file or an example's name."""


class State(param.Parameterized):
    """Results are computed when they are first asked for, and kept until the study changes."""

    view = param.String("overview", doc="The view that is shown.")
    scenario = param.String(doc="The id of the chosen scenario. Without one, it is the first.")
    outcome = param.String(doc="The id of the chosen outcome. Without one, it is the governing one.")
    cause = param.String(doc="The id of the chosen cause. Without one, it is the one that dominates.")
    lesson = param.String(doc="The id of the lesson that is shown. Without one, they are listed.")
    theme: "param.Selector[str]" = param.Selector(default="light", objects=list(THEMES))
    message = param.String(doc="What the last action has to tell the user.")
    revision = param.Integer(0, doc="Rises with every change to the study, and when another is opened.")

    def __init__(self, source: Source | Document, visitor: str = "", **params: Any) -> None:
        super().__init__(**params)  # type: ignore[no-untyped-call]
        self.visitor = visitor
        """On a shared server, a secret that stands for this browser. A visitor has no access to files."""
        self.addresses: Sequence[str] = ()
        """On a shared server, the addresses at which others can join."""
        self.help_address = ""
        """Where the server shows the manual, if it does."""
        self.document = _document(source)
        self._now: dict[object, Any] = {}
        self._baseline: dict[object, Any] = {}
        self._structure: dict[object, Any] = {}
        self.study.journal.listeners["views"].append(self._changed)

    @property
    def study(self) -> Study:
        return self.document.study

    @property
    def what_if(self) -> WhatIf:
        return WhatIf.of(self.study)

    @property
    def history(self) -> History:
        return History.of(self.study)

    def open(self, source: Source | Document) -> None:
        document = _document(source)
        self.study.journal.listeners["views"].remove(self._changed)
        self.document, self._now, self._baseline, self._structure = document, {}, {}, {}
        self.study.journal.listeners["views"].append(self._changed)
        self.param.update(scenario="", outcome="", cause="", revision=self.revision + 1)

    def go(self, scenario: str, outcome: str = "", view: str = "") -> None:
        self.param.update(scenario=scenario, outcome=outcome, cause="", view=view or self.view)

    def keep_what_if(self) -> None:
        self.what_if.keep()
        keep_lapsed(self.study)
        self._now, self._baseline = {}, {}
        self.revision += 1

    def _changed(self, batch: Batch) -> None:
        self._now = {}
        baseline = self.what_if.baseline
        if batch.mode == "restore" or any(
            (change.item, change.key) not in baseline for change in batch.changes
        ):
            self._baseline = {}
        if any(change.structural for change in batch.changes):
            self._structure = {}
        self.revision += 1
        if batch.mode != "restore" and any((each.item, each.key) not in baseline for each in batch.changes):
            keep_lapsed(self.study)

    def cached(self, key: object, compute: Callable[[], T]) -> T:
        """Something that holds until the study changes."""
        return _cached(self._now, key, compute)

    def cached_for_saved(self, key: tuple[object, ...], compute: Callable[[], T]) -> T:
        """Something that holds until the study is edited, whatever a what-if does."""
        return _cached(self._baseline, key, compute)

    def results(self, scenario: str | None = None) -> Results:
        """Of the whole study, or of one scenario, which is as quick in a study of any size."""
        return self.cached(("results", scenario), lambda: evaluate(self.study, scenario))

    def verdicts(self, scenario: str | None = None) -> Verdicts:
        """The same results, with what the checks make of them."""
        return self.cached(("verdicts", scenario), lambda: Verdicts(self.study, self.results(scenario)))

    def verdict(self, result: OutcomeResult) -> Verdict:
        """The verdict on an outcome of the study as it is now."""
        return replace(self.verdicts(result.scenario).of(result), exceeded=self.exceeded(result))

    def exceeded(self, result: OutcomeResult) -> str:
        """A sentence if the outcome shares a total that is exceeded, which takes the whole study to tell."""
        criterion = self.study.criteria.get(result.criterion or "")
        if criterion is None or criterion.shared_by == 1:
            return ""
        return self.cached(("exceeded", criterion.id), lambda: exceeded_total(criterion, self.results()))

    def saved_results(self, scenario: str | None = None) -> Results | None:
        """The same without the what-if, or None if there is no what-if or it added the scenario."""

        def compute() -> Results | None:
            with self.what_if.lifted() as study:
                return evaluate(study, scenario) if scenario is None or scenario in study.scenarios else None

        return _cached(self._baseline, scenario, compute) if self.what_if else None

    def saved_verdict(self, result: OutcomeResult) -> Verdict | None:
        """The verdict on the same outcome without the what-if, if there is one."""
        results = self.saved_results(result.scenario)
        if results is None:
            return None

        def compute() -> dict[str, Verdict]:
            with self.what_if.lifted() as study:
                return {each.result.outcome: each for each in Verdicts(study, results)}

        return _cached(self._baseline, ("verdicts", result.scenario), compute).get(result.outcome)

    def scenario_ids(self) -> list[str]:
        return _cached(self._structure, "ids", lambda: list(self.study.scenarios))

    def scenarios_using(self, layer: str) -> list[str]:
        return self._users(Scenario.layer_ids).get(layer, [])

    def scenarios_sharing(self, modifier: str) -> list[str]:
        return self._users(Scenario.shared_modifier_ids).get(modifier, [])

    def _users(self, used_by: Callable[[Scenario], list[str]]) -> dict[str, list[str]]:
        """The ids of the scenarios, by the id of what they use."""

        def compute() -> dict[str, list[str]]:
            users: dict[str, list[str]] = {}
            for key, scenario in self.study.scenarios.items():
                for used in used_by(scenario):
                    users.setdefault(used, []).append(key)
            return users

        return _cached(self._structure, used_by, compute)

    def chosen_scenario(self) -> str | None:
        """None if the study has no scenario."""
        return (
            self.scenario if self.scenario in self.study.scenarios else next(iter(self.study.scenarios), None)
        )

    def chosen(self) -> tuple[OutcomeResult, CauseResult | None]:
        """The chosen scenario's outcome and cause. Once shown they stay, whatever a what-if does."""
        scenario = self.chosen_scenario()
        assert scenario is not None
        results = self.results(scenario)
        result = results.get(scenario, self.outcome) or self.verdicts(scenario).governing(scenario).result
        cause = next((cause for cause in result.causes if cause.id == self.cause), dominant(result))
        with param.discard_events(self):
            self.param.update(outcome=result.outcome, cause=cause.id if cause else "")
        return result, cause

    def saved(self, result: OutcomeResult) -> OutcomeResult | None:
        """The same outcome without the what-if, if there is one."""
        results = self.saved_results(result.scenario)
        return results.get(result.scenario, result.outcome) if results else None


def _document(source: Source | Document) -> Document:
    if isinstance(source, Document):
        return source
    return Document(source) if isinstance(source, Study) else Document.open(source)


def _cached(store: dict[object, Any], key: object, compute: Callable[[], T]) -> T:
    if key not in store:
        store[key] = compute()
    found: T = store[key]
    return found
