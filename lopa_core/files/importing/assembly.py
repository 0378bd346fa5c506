"""From drafts to a study: ids, shared layers, criteria and findings."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Hashable, Iterable
from dataclasses import asdict
from pathlib import PurePath

from ... import limits, wording
from ...editing import id_from
from ...findings import Finding, Remark
from ...model import Study
from ...model.fields import Data
from .audit import audit
from .doubts import Asked
from .drafts import ActionDraft, CauseDraft, Heading, LayerDraft, OutcomeDraft, ScenarioDraft, Term
from .vocabulary import plain
from .words import words_used


def assemble(
    heading: Heading, name: str, drafts: list[ScenarioDraft], remarks: Iterable[Remark] = ()
) -> Study:
    """The study, with its stated results audited. Each remark is a finding."""
    limits.refuse_above(len(drafts), limits.SCENARIOS, name, "scenarios")
    limits.refuse_above(sum(map(_size, drafts)), limits.ITEMS, name, "causes, layers and modifiers")
    audit(drafts)
    builder, remarks = _Builder(), list(remarks)
    findings = [_finding(remark, ()) for remark in remarks]
    scenarios: Data = {}
    for draft in drafts:
        wanted = f"{draft.sheet} {draft.id}".strip() if draft.id in scenarios else draft.id
        key = builder.unique(wanted, scenarios)
        scenarios[key] = builder.scenario(draft, key)
    for key, draft in zip(scenarios, drafts, strict=True):
        findings += [_finding(remark, builder.place_of(remark, key)) for remark in draft.remarks]
    _drop_reversed_levels(list(builder.criteria.values()))
    data = {
        "title": heading.title,
        "revision": heading.revision,
        "meetings": heading.meetings,
        "actions": _actions(zip(scenarios, drafts, strict=True)),
        "source": PurePath(name).name,
        "notes": _notes(heading.notes, remarks),
        "scenarios": scenarios,
    }
    data |= {"criteria": builder.criteria, "layers": builder.layers}
    study = Study.from_data({"words": words_used(data)} | data)
    study.note_import(dict.fromkeys(findings))
    return study


def _actions(scenarios: Iterable[tuple[str, ScenarioDraft]]) -> Data:
    """An action that several scenarios list is one action."""
    concerned: dict[ActionDraft, dict[str, None]] = {}
    for key, draft in scenarios:
        for action in draft.actions:
            concerned.setdefault(action, {})[key] = None
    return {
        f"A{number}": asdict(action) | {"scenarios": list(keys)}
        for number, (action, keys) in enumerate(concerned.items(), 1)
    }


def _drop_reversed_levels(criteria: list[Data]) -> None:
    """In a study, a higher severity is worse. A scale on which 1 is the worst keeps only its names."""
    ranked = sorted(
        (c["severity"], c["tolerable"].point) for c in criteria if c["severity"] and c["tolerable"]
    )
    if ranked and ranked[0][0] < ranked[-1][0] and ranked[0][1] < ranked[-1][1]:
        for criterion in criteria:
            criterion["severity"] = None


def _size(draft: ScenarioDraft) -> int:
    """A cause that lacks one of its scenario's modifiers has to say so, which makes an item too."""
    modifiers = len({key for cause in draft.causes for key in cause.modifiers})
    layers = {(layer.column, layer.name) for cause in draft.causes for layer in cause.layers}
    own = sum(1 + len(cause.enabling) + modifiers - len(cause.modifiers) for cause in draft.causes)
    return 1 + modifiers + len(layers) + own


def _finding(remark: Remark, place: tuple[str, ...]) -> Finding:
    return Finding(remark.code, place, remark.message, "warning" if remark.warning else "note")


def _notes(notes: list[str], remarks: Iterable[Remark] = ()) -> str:
    """The study keeps warnings as such. Other remarks would be lost, unless they are in the notes."""
    return "\n".join(dict.fromkeys([*notes, *(r.message for r in remarks if not r.warning)]))


class _Builder:
    def __init__(self) -> None:
        self.criteria: Data = {}
        self.layers: Data = {}
        self._criterion_ids: dict[Hashable, str] = {}
        self._layer_ids: dict[Hashable, str] = {}
        self._first_tagged: dict[Hashable, LayerDraft] = {}
        self._named: dict[tuple[str, str], set[str]] = defaultdict(set)
        self._users: dict[str, set[str]] = defaultdict(set)
        self._numbers: Counter[tuple[int, str]] = Counter()

    def place_of(self, remark: Remark, scenario: str) -> tuple[str, ...]:
        """A question about a column is the study's. One about a layer is the layer's, unless it is shared."""
        if isinstance(remark, Asked):
            if remark.doubt.of_column:
                return ()
            layers = self._named.get((scenario, remark.subject), set())
            if len(layers) == 1 and self._users[min(layers)] == {scenario}:
                return ("layers", min(layers))
        return ("scenarios", scenario)

    def unique(self, wanted: str, taken: Container[str]) -> str:
        """``wanted``, or the first of ``wanted-2``, ``wanted-3``, ... that is free."""
        key, counter = wanted, (id(taken), wanted)
        if wanted not in taken:
            self._numbers[counter] = 0
        while key in taken:
            self._numbers[counter] += 1
            key = f"{wanted}-{self._numbers[counter] + 1}"
        return key

    def scenario(self, draft: ScenarioDraft, key: str) -> Data:
        shared: dict[str, Term] = {}
        for cause in draft.causes:
            shared |= {name: term for name, term in cause.modifiers.items() if name not in shared}
        modifiers = self._factors(shared.values(), "modifier")
        ids = dict(zip(shared, modifiers, strict=True))
        causes: Data = {}
        for cause in draft.causes:
            data = causes[self.unique(id_from(cause.name, "cause"), causes)] = self._cause(cause, draft, key)
            data["modifiers"] = {
                ids[name]: {
                    "probability": own.value if own else "1",
                    "source": (own or cause.frequency).where,
                }
                for name, term in shared.items()
                if not (own := cause.modifiers.get(name)) or own.value != term.value
            }
        return {
            "name": "" if draft.name == key else draft.name,
            "notes": _notes(draft.notes, draft.remarks),
            "hazop": draft.hazop,
            "causes": causes,
            "modifiers": modifiers,
            **self._outcomes(draft.outcomes, ids),
        }

    def _outcomes(self, outcomes: list[OutcomeDraft], modifier_ids: dict[str, str]) -> Data:
        if len(outcomes) == 1 and not outcomes[0].name:
            return {"criterion": self._criterion(outcomes[0])}
        return {
            "outcomes": {
                id_from(outcome.name, "outcome"): {
                    "name": outcome.name,
                    "criterion": self._criterion(outcome),
                    "modifiers": [
                        modifier_ids[key] for key in outcome.modifiers or () if key in modifier_ids
                    ],
                }
                for outcome in outcomes
            }
        }

    def _criterion(self, outcome: OutcomeDraft) -> str:
        if not (outcome.tolerable or outcome.severity):
            return ""
        identity = (outcome.receptor, outcome.severity, outcome.tolerable, outcome.acceptable)
        if identity not in self._criterion_ids:
            line = outcome.tolerable.point if outcome.tolerable else 0
            wanted = id_from(outcome.severity, "") or "target-" + re.sub(
                r"\.?0*e\+?(-?)0?", r"e\1", f"{line:.3e}"
            )
            key = self._criterion_ids[identity] = self.unique(wanted, self.criteria)
            name = outcome.severity or f"Target {wording.frequency(line, 3)}"
            name = f"Severity {name}" if len(name) < 3 else name
            self.criteria[key] = {
                "name": name,
                "receptor": outcome.receptor,
                "severity": outcome.level,
                "tolerable": outcome.tolerable,
                "source": outcome.where,
                "acceptable": outcome.acceptable,
            }
        return self._criterion_ids[identity]

    def _factors(self, terms: Iterable[Term], fallback: str) -> Data:
        factors: Data = {}
        for term in terms:
            key = self.unique(id_from(term.name, fallback), factors)
            factors[key] = {"name": term.name, "probability": term.value, "source": term.where}
        return factors

    def _cause(self, cause: CauseDraft, scenario: ScenarioDraft, key: str) -> Data:
        layers: dict[str, None] = {}
        for layer in cause.layers:
            own = self._layer(layer, scenario, key, layers)
            layers[own] = None
            self._named[key, layer.name].add(own)
            self._users[own].add(key)
        return {
            "name": cause.name or "Initiating event",
            "source": cause.source or cause.frequency.where,
            "notes": _notes(cause.notes),
            "frequency": cause.frequency.value,
            "enabling": self._factors(cause.enabling.values(), "condition"),
            "layers": list(layers),
        }

    def _layer(self, layer: LayerDraft, scenario: ScenarioDraft, key: str, taken: Container[str]) -> str:
        """Only a tag ties a layer to other scenarios. A name ties it to its own scenario's causes."""
        tags = tuple(sorted(plain(tag).replace(" ", "") for tag in layer.tags))
        identity: Hashable = (
            tags or layer.identity or (key, plain(layer.name)),
            (layer.value, layer.status, layer.interval),
        )
        while self._layer_ids.get(identity) in taken:  # one instrument, in two of a cause's layers
            identity = (identity, plain(layer.name))
        if identity not in self._layer_ids:
            wanted = layer.tags[0] if layer.tags else id_from(layer.name, "layer")
            self._layer_ids[identity] = self.unique(wanted, self.layers)
            first = self._first_tagged.setdefault(tags, layer) if tags else layer
            if first.value and layer.value and first.value != layer.value:
                message = (
                    f"{layer.tags[0]} has a PFD of {layer.value} here and of {first.value} in {first.where}. "
                    "They are kept as two layers: check which value is right."
                )
                scenario.remark("tag-values-differ", layer.where, message)
            self.layers[self._layer_ids[identity]] = {
                "name": layer.name,
                "kind": layer.kind,
                "pfd": layer.value,
                "status": layer.status,
                "test_interval": layer.interval,
                "uses": list(layer.tags),
                "source": layer.source or layer.where,
            }
        return self._layer_ids[identity]
