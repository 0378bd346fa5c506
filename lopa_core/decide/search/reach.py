"""Which alternatives bear on which parts of a study, and on what the checks find there."""

from collections.abc import Mapping
from typing import NamedTuple

from ...checks.audit import Doubt
from ...errors import Place
from ...model import Study
from ...model.fields import Data
from .cells import changes_at, find, texts_in
from .terms import Chosen

_FOLLOWED = {"words", "criteria", "layers", "modifiers", "scenarios"}
_BETWEEN_LAYERS = ("shared-equipment", "post-protection-data", "bpcs-count", "alarm-count")
"""The findings on a cause that stand for as long as the cause and the layers that they name stay the same."""


class Rule(NamedTuple):
    """Where a doubt holds: for every set that agrees, within ``scope``, with the set that it was found in."""

    scope: Chosen
    cause: Place = ()
    """Where it holds for one cause alone."""
    layers: frozenset[str] = frozenset()
    """The layers that must meet for it to hold."""


Floors = dict[Place, dict[Rule, dict[Chosen, float]]]
"""The least that the checks allow an input: by its place, by the rule, and by the choice in its scope."""


class Reach:
    """The alternatives, by position, that touch each item of the study's registers."""

    def __init__(self, study: Study, changes: list[Data]) -> None:
        self._study = study
        self._touching: dict[Place, dict[int, Data]] = {}
        for position, whole in enumerate(changes):
            for register, items in whole.items():
                for key in items:
                    self._touching.setdefault((register, key), {})[position] = whole
        self._follow_words()
        added = (key for register, key in self._touching if register == "scenarios")
        self.scenarios = list(dict.fromkeys([*study.scenarios, *added]))
        """The ids of all that the study can have."""
        self.is_complete = all(register in _FOLLOWED for register, _ in self._touching)
        """Whether the terms follow every change that the alternatives make."""

    def _follow_words(self) -> None:
        """An alternative that changes a word touches each item that uses it, as stated or with another."""
        words = {key: dict(by) for (register, key), by in self._touching.items() if register == "words"}
        if not words:
            return
        uses = {
            (item.place, word) for item, _, value in self._study.worded_values() for word in value.words()
        }
        for place, by in self._touching.items():
            uses |= {(place, text) for whole in by.values() for text in texts_in(changes_at(whole, place))}
        for place, word in uses:
            if word in words:
                self._touching.setdefault((*place, "", "")[:2], {}).update(words[word])

    def changes_to(self, place: Place) -> dict[int, Data]:
        """The alternatives that touch the item which holds a place, each with all of its changes."""
        return self._touching.get(place[:2], {})

    def touching(self, *places: Place) -> Chosen:
        return frozenset().union(*map(self.changes_to, places))

    def _touching_any(self, register: str) -> Chosen:
        return self.touching(*(place for place in self._touching if place[0] == register))

    def changing_scenarios(self) -> list[Place]:
        """The scenarios whose standing some alternative can change."""
        # The checks compare criteria with each other, and a share can count the outcomes of all scenarios.
        counted = any(criterion.shared_by == "all" for criterion in self._study.criteria.values())
        every = bool(self._touching_any("criteria"))

        def can_change(key: str) -> bool:
            if every or self.changes_to(("scenarios", key)):
                return True
            scenario, criteria = self._study.scenarios[key], self._study.criteria
            if counted and any(
                criteria[e.criterion].shared_by == "all" for e in scenario.endings() if e.criterion
            ):
                return True
            layers = (("layers", layer) for layer in scenario.layer_ids())
            return bool(self.touching(*layers, *(("modifiers", m) for m in scenario.shared_modifier_ids())))

        return [("scenarios", key) for key in self.scenarios if can_change(key)]

    def bearing_on(self, goal: Place) -> Chosen:
        """The alternatives that can change what the checks find of a goal, without changing its numbers."""
        own = self.touching(goal) if goal[0] == "scenarios" else self._touching_any("scenarios")
        return own | self._touching_any("criteria")

    def rule_for(self, doubt: Doubt) -> Rule | None:
        """How far a doubt carries over to other sets, or None where that is not known."""
        finding, place = doubt.finding, doubt.finding.place
        if finding.code in _BETWEEN_LAYERS and not self._may_accept(place, finding.code):
            layers = self.touching(*(("layers", key) for key in finding.layers))
            return Rule(self._changing_cause(place) | layers, place, frozenset(finding.layers))
        if place[0] == "layers" and set(doubt.edits) == {place[:2]}:
            return Rule(self.touching(place))
        if set(doubt.edits) != {place}:
            return None
        if place[0] == "modifiers":
            return Rule(self.touching(place))
        if place[-2] == "causes":
            return Rule(self._changing_cause(place))
        # A cause's own modifier takes its role from the scenario's.
        return Rule(self._changing(place) | self._changing((*place[:2], "modifiers", place[-1])))

    def _changing(self, place: Place) -> Chosen:
        changes = self.changes_to(place).items()
        return frozenset(n for n, whole in changes if "words" in whole or changes_at(whole, place) != {})

    def _changing_cause(self, cause: Place) -> Chosen:
        """The alternatives that change a cause's outcomes, or more of the cause than its factors."""
        own = {n: changes_at(whole, cause) for n, whole in self.changes_to(cause).items()}
        return self._changing((*cause[:2], "outcomes")) | {
            position
            for position, changes in own.items()
            if not isinstance(changes, Mapping) or changes.keys() - {"enabling", "modifiers"}
        }

    def _may_accept(self, cause: Place, code: str) -> bool:
        """Whether a cause, as stated or with an alternative, holds a reason for some finding of this code."""
        place = (*cause, "accepted")
        changed = [changes_at(whole, place) for whole in self.changes_to(cause).values()]
        return any(
            key.startswith(code) for reasons in (find(self._study, place), *changed) for key in reasons or ()
        )
