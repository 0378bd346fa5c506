"""What goes into one scenario, as the table that engineers know. Each input has one row."""

from collections.abc import Iterator, Sequence

from lopa_core import Cause, OutcomeResult, Scenario, Study, wording
from lopa_core.evaluation import Step
from lopa_core.methods.criteria import describe_share
from lopa_core.methods.evidence import evidence
from lopa_core.model import Basis, Item, Named

from .blocks import Block, Grid, lines

_Row = tuple[str, str, str, str]
"""What it is, what it applies to, its value and its source."""
_Paths = list[tuple[str, str]]
"""The ids of each cause and outcome whose path an input lies on."""
_NONE: _Row = ("None", "", "", "")


def form(study: Study, scenario: Scenario, results: Sequence[OutcomeResult]) -> list[Block]:
    """Consequence, criterion, cause, enabling conditions, modifiers, layers and safeguards with no credit."""
    groups: dict[str, list[_Row]] = {
        "Consequence": _consequences(scenario, results),
        "Criterion": list(_criteria(study, results)),
        "Cause": [],
        "Enabling": [],
        "Modifiers": [],
        "Layers": [],
        "No credit": [],
    }
    for step, paths in _inputs(results):
        groups[_group(step)].append(_row(study, scenario, results, step, paths))
    rows = [
        ["" if position else title, *row]
        for title, own in groups.items()
        for position, row in enumerate(own or [_NONE])
    ]
    head = ["", "Description", "Applies to", "Value (range)", "Source and notes"]
    used = [n for n in range(len(head)) if any(row[n] for row in rows)]
    return [Grid([head[n] for n in used], [[row[n] for n in used] for row in rows])]


def is_of_frequency(step: Step) -> bool:
    """Whether it is a cause's frequency or a part of that, such as a task's error probability."""
    return step.kind == "initiating" or step.place[4:] == ("frequency",)


def cause_title(scenario: Scenario, key: str) -> str:
    """What the form and the arithmetic call one of several causes."""
    return f"Cause {list(scenario.causes).index(key) + 1}"


def _consequences(scenario: Scenario, results: Sequence[OutcomeResult]) -> list[_Row]:
    """Outcomes with the same source and notes, which is usually none, share a row."""
    names: dict[str, list[str]] = {}
    for result in results:
        outcome = scenario.outcomes.get(result.outcome)
        names.setdefault(lines(outcome.source, outcome.notes) if outcome else "", []).append(result.name)
    return [("; ".join(own), "", "", origin) for origin, own in names.items()]


def _criteria(study: Study, results: Sequence[OutcomeResult]) -> Iterator[_Row]:
    for key in dict.fromkeys(result.criterion for result in results):
        own = [result for result in results if result.criterion == key]
        first, source = own[0], study.criteria[key].source if key else ""
        applies = ", ".join(result.name for result in own) if len(own) < len(results) else ""
        limit = f"≤ {wording.line(first.tolerable, first)}" if first.tolerable else "Not stated"
        yield first.criterion_name or "None", applies, limit, lines(source, describe_share(study, first))


def _inputs(results: Sequence[OutcomeResult]) -> list[tuple[Step, _Paths]]:
    found: dict[object, tuple[Step, _Paths]] = {}
    for result in results:
        for cause in result.causes:
            for step in cause.steps:
                found.setdefault((step.place, step.key), (step, []))[1].append((cause.id, result.outcome))
    return list(found.values())


def _group(step: Step) -> str:
    if step.kind == "layer":
        return "Layers" if step.credited else "No credit"
    if step.kind == "modifier":
        return "Modifiers"
    return "Cause" if is_of_frequency(step) else "Enabling"


def _row(
    study: Study, scenario: Scenario, results: Sequence[OutcomeResult], step: Step, paths: _Paths
) -> _Row:
    name, value, source = step.name, wording.fuzzy(step.value), _source(study, step)
    if step.kind == "initiating":
        cause = scenario.causes[paths[0][0]]
        if len(scenario.causes) > 1:
            name = f"{cause_title(scenario, cause.id)}: {name}"
        return name, "", f"{value} /yr" if step.value else value, lines(source, *_about(study, cause))
    if not step.credited:
        name, value = f"{name} ({study.layers[step.id].status})", "no credit"
    elif step.place[0] == "modifiers":
        name += " (shared)"
    return name, _applies_to(scenario, results, paths), value, source


def _applies_to(scenario: Scenario, results: Sequence[OutcomeResult], paths: _Paths) -> str:
    """The causes and outcomes that an input bears on, in words. Empty if it lies on every path."""
    causes_of: dict[str, list[str]] = {}
    for cause, outcome in dict.fromkeys(paths):
        causes_of.setdefault(outcome, []).append(cause)
    outcomes_of: dict[tuple[str, ...], list[str]] = {}
    for result in results:
        if result.outcome in causes_of:
            outcomes_of.setdefault(tuple(causes_of[result.outcome]), []).append(result.name)
    parts = []
    for causes, outcomes in outcomes_of.items():
        some_causes = [cause_title(scenario, key) for key in causes if len(causes) < len(scenario.causes)]
        some_outcomes = outcomes if len(outcomes) < len(results) else []
        parts.append(": ".join(filter(None, [", ".join(some_causes), ", ".join(some_outcomes)])))
    return lines(*parts)


def _source(study: Study, step: Step) -> str:
    """A layer's notes stand in the register, unless they may say why it has no credit."""
    item: Item | None = study.find(step.place)
    while item is not None and not isinstance(item, Named):
        item = item.parent
    assert item is not None
    basis = item.frequency if isinstance(item, Cause) else None
    source = item.source or (basis.source if isinstance(basis, Basis) else "") or "Not stated"
    is_elsewhere = isinstance(item, Cause) or (step.kind == "layer" and step.credited)
    return source if is_elsewhere else lines(source, item.notes)


def _about(study: Study, cause: Cause) -> list[str]:
    """The cause's notes and the evidence for its frequency."""
    found = evidence(cause)
    pairs = [("Operating mode", cause.mode), ("Equipment", ", ".join(cause.uses))]
    if found and isinstance(basis := cause.frequency, Basis):
        pairs += [("Evidence", found.summary)]
        pairs += [(label, text) for label, text in found.record if text != (cause.source or basis.source)]
        pairs += [("Counted downstream of", ", ".join(study.layers[k].label for k in basis.downstream_of))]
    return [cause.notes, *(f"{label}: {text}" for label, text in pairs if text)]
