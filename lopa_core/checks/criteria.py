"""Whether a criterion is plausible, and whether the outcomes that share a total stay within it."""

from collections.abc import Iterator

import numpy as np

from .. import wording
from ..findings import Finding
from ..formulas.judgement import at_most
from .audit import Audit, Doubt


def check(audit: Audit) -> Iterator[Finding | Doubt]:
    yield from _lenient(audit)
    yield from _totals(audit)


def _lenient(audit: Audit) -> Iterator[Doubt]:
    """A lost minus sign turns 1e-5 into a line that every scenario meets."""
    used = {head.criterion for head in audit.results.network.heads}
    for key, criterion in audit.study.criteria.items():
        if key in used and criterion.tolerable and not at_most(line := criterion.tolerable.point, 1):
            message = (
                f"'{criterion.label}' tolerates {wording.frequency(line, 3, [1])}, which is more than once a "
                f"year. Did you mean {wording.frequency(1 / line, 3, [1])}?"
            )
            finding = Finding("lenient-criterion", criterion.place, message, field="tolerable")
            heads = enumerate(audit.results.network.heads)
            yield Doubt(finding, "", {}, tuple((n, 1.0) for n, head in heads if head.criterion == key))


def _totals(audit: Audit) -> Iterator[Finding]:
    if not audit.is_whole:
        return  # a part of the sum would read as the whole of it
    heads = audit.results.network.heads
    for key, criterion in audit.study.criteria.items():
        if criterion.shared_by == 1 or criterion.tolerable is None:
            continue
        members = [index for index, head in enumerate(heads) if head.criterion == key]
        total, line = float(np.nansum(audit.results.solution.frequency[members])), criterion.tolerable.point
        if not at_most(total, line):
            message = (
                f"The sum over {wording.count(len(members), 'outcome')} under '{criterion.label}' is "
                f"{wording.frequency(total, edges=[line])}, above the total of "
                f"{wording.frequency(line, 3, [total])} that they share."
            )
            yield Finding("total-exceeded", criterion.place, message, field="shared_by")
