"""The page of SIL targets."""

from lopa_core import Study
from lopa_core.decide.sil import safety_functions, sil_targets
from lopa_core.wording import outcome_names

from ..charts.scales import Span
from ..charts.sil import sil_chart
from .blocks import Block, Figure, Paragraph, Section, grid

_MOST_ROWS = 12


def sil_pages(study: Study) -> list[Section]:
    """One section, or none for a study with no safety function."""
    if not safety_functions(study):
        return []
    found, span = sil_targets(study), Span()
    functions = found.functions
    sil_chart(functions, found.confidence, span)  # so that all the charts have the same axis
    blocks: list[Block] = [Paragraph(found.summary)]
    for start in range(0, len(functions), _MOST_ROWS):
        blocks.append(Figure(sil_chart(functions[start : start + _MOST_ROWS], found.confidence, span)))
    blocks += grid(*found.table())
    blocks += [
        Paragraph(f"{each.name}: {' '.join(each.warnings)}", "warning") for each in functions if each.warnings
    ]
    if found.uncovered:
        gaps = outcome_names(found.uncovered)
        blocks.append(Paragraph(f"Gaps that no safety function covers: {gaps}.", "warning"))
    return [Section("sil", "SIL targets", [*blocks, Paragraph(found.note, "muted")])]
