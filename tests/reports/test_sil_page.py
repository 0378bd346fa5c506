from lopa_core import load
from lopa_core.decide.progress import Meter
from lopa_dashboard.reports.blocks import Grid, Paragraph
from lopa_dashboard.reports.model import Report


def sections(name):
    return {section.key: section for section in Report(load(name)).closing(Meter(None))}


def test_the_report_has_a_page_of_targets_only_where_there_is_a_safety_function():
    """The heater's trip needs 0.1 × √0.1 / 1e-5 = 3,162, which is shown rounded up."""
    [table] = [block for block in sections("heater")["sil"].shown() if isinstance(block, Grid)]
    assert table.rows[0][1].startswith("SIL 3 (PFD ≤ 3.1×10⁻⁴, RRF 3,170)")
    said = [block.text for block in sections("heater")["sil"].shown() if isinstance(block, Paragraph)]
    assert "Gaps that no safety function covers: S2 (Fatalities)." in said
    assert "sil" not in sections("hexane")
