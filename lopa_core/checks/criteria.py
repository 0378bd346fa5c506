"""Whether a criterion is plausible, and whether the outcomes that share a total stay within it."""

import re
from collections.abc import Iterator
from operator import attrgetter

import numpy as np

from .. import wording
from ..evaluation import Results
from ..findings import Finding
from ..formulas.judgement import at_most
from ..methods.risk_matrix import Column, columns, receptor_of
from ..model import Criterion
from .audit import Audit, Doubt

_DEATH = re.compile(r"(?<!non-)(?<!non )\b(fatal|death|lethal|killed|loss of life)", re.IGNORECASE)


def check(audit: Audit) -> Iterator[Finding | Doubt]:
    yield from _lenient(audit)
    yield from _out_of_order(audit)
    yield from _totals(audit)


def _lenient(audit: Audit) -> Iterator[Doubt]:
    """A lost minus sign turns 1e-5 into a line that every scenario meets."""
    settings, network = audit.study.settings, audit.results.network
    highest, for_a_death = float(settings.highest_tolerable or 0), float(settings.fatality_tolerable or 0)
    over: dict[str, dict[int, float]] = {}
    for index in np.flatnonzero(network.tolerable > min(highest, for_a_death)).tolist():
        head = network.heads[index]
        names = f"{head.outcome} {head.name} {head.criterion} {head.criterion_name}".replace("_", " ")
        limit = min(highest, for_a_death) if _DEATH.search(names) else highest
        if head.criterion and not at_most(network.tolerable[index], limit):
            over.setdefault(head.criterion, {})[index] = limit
    for key, limits in over.items():
        criterion, limit = audit.study.criteria[key], min(limits.values())
        line = float(network.tolerable[next(iter(limits))])
        harm = "any outcome" if limit == highest else "a fatality"
        message = (
            f"'{criterion.label}' tolerates {wording.frequency(line, 3, [limit])}, and the most for {harm} "
            f"is {wording.frequency(limit, 3, [line])}."
        )
        stated = float(criterion.tolerable or 0)
        if stated > 1:
            message += f" Did you mean {wording.frequency(1 / stated, 3, [1])}?"
        finding = Finding("lenient-criterion", criterion.place, message, field="tolerable")
        yield Doubt(finding, "", {}, tuple(limits.items()))


def _out_of_order(audit: Audit) -> Iterator[Finding | Doubt]:
    """A worse harm to the same receptor must not be tolerated more often than a lesser one."""
    study = audit.study
    graded = {receptor_of(each) for each in study.criteria.values() if each.severity is not None}
    for receptor in sorted(graded):
        across = [column for column in columns(study, receptor) if column.severity is not None]
        for column in across:
            lesser = [other for other in across if (other.severity or 0) < (column.severity or 0)]
            yield from _laxer(audit, column, lesser)


def _laxer(audit: Audit, column: Column, lesser: list[Column]) -> Iterator[Finding | Doubt]:
    """At most one finding: on the tolerable frequency, or else on the broadly acceptable one."""
    for key, words in (("tolerable", "tolerated"), ("acceptable", "broadly acceptable")):
        own, others = getattr(column, key), [other for other in lesser if getattr(other, key)]
        strictest = min(others, key=attrgetter(key), default=None)
        if own is None or strictest is None or at_most(own, getattr(strictest, key)):
            continue
        line = getattr(strictest, key)
        message = (
            f"'{column.name}' (severity {column.severity}) is {words} up to "
            f"{wording.frequency(own, 3, [line])}, but the lesser '{strictest.name}' (severity "
            f"{strictest.severity}) only up to {wording.frequency(line, 3, [own])}. "
            "Check the limits and the severities."
        )
        finding = Finding("criteria-order", ("criteria", column.criterion), message, field=key)
        heads = enumerate(audit.results.network.heads)
        held = tuple((n, line) for n, head in heads if head.criterion == column.criterion)
        if held or audit.is_whole:
            yield Doubt(finding, "", {}, held) if held and key == "tolerable" else finding
        return


def _totals(audit: Audit) -> Iterator[Finding]:
    if not audit.is_whole:
        return  # a part of the sum would read as the whole of it
    for criterion in audit.study.criteria.values():
        if message := exceeded_total(criterion, audit.results):
            yield Finding("total-exceeded", criterion.place, message, field="shared_by")


def exceeded_total(criterion: Criterion, results: Results) -> str:
    """A sentence if the whole study's results exceed the total that they share, or else nothing."""
    if criterion.shared_by == 1 or criterion.tolerable is None:
        return ""
    network, key = results.network, criterion.id
    members = [index for index, head in enumerate(network.heads) if head.criterion == key]
    total, line = float(np.nansum(results.solution.frequency[members])), criterion.tolerable.point
    how = "is"
    # With a share for each outcome, one of them is short at λ whenever their sum is.
    if at_most(total, line) and isinstance(criterion.shared_by, int) and criterion.shared_by < len(members):
        total = float(np.nansum(network.wiring.upper(1 - network.confidence)[members]))
        how = f"could, at λ = {network.confidence:g}, be"
    if at_most(total, line):
        return ""
    return (
        f"The sum over {wording.count(len(members), 'outcome')} under '{criterion.label}' {how} "
        f"{wording.frequency(total, edges=[line])}, above the total of "
        f"{wording.frequency(line, 3, [total])} that they share."
    )
