from lopa_core import load
from lopa_core.decide.progress import Meter
from lopa_dashboard.reports.blocks import Grid
from lopa_dashboard.reports.model import Report


def sections(name):
    return {section.key: section for section in Report(load(name)).closing(Meter(None))}


def test_the_report_has_a_page_of_targets_only_where_there_is_a_safety_function():
    """The heater's trip needs 0.1 × √0.1 / 1e-5 = 3,162, which is shown rounded up."""
    [table] = [block for block in sections("heater")["sil"].shown() if isinstance(block, Grid)]
    assert table.rows[0][1].startswith("SIL 3 (PFD ≤ 3.1×10⁻⁴, RRF 3,170)")
    assert "sil" not in sections("hexane")
