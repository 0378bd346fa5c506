"""Words, opinions and updated rates keep their form in a report."""

import pytest
from reports.reading import FORMATS, squeezed, text_of

from lopa_core import Study, load
from lopa_dashboard import report
from lopa_dashboard.reports.opinions import behind_the_values


def test_a_study_without_them_has_no_such_section():
    assert behind_the_values(load("heater")) == []


@pytest.mark.parametrize("suffix", FORMATS)
def test_each_is_written_out(tmp_path, suffix):
    experts = {"Operations": "fair", "Process": "0.01..0.1..0.3", "<b>Vendor": "1e-4..1e-3..3e-3"}
    count = {"events": 1, "exposure": "4.89 yr", "prior": "0.144/yr"}
    study = Study(
        words={"fair": "0.01..0.03..0.1"},
        criteria={"fire": {"tolerable": 0.02}},
        layers={"dike": {"name": "Dike", "pfd": {"experts": experts, "pool": "consensus"}}},
        scenarios={"leak": {"criterion": "fire", "causes": {"seal": {"frequency": count, "layers": "dike"}}}},
    )
    report(study, tmp_path / f"report.{suffix}")
    text = squeezed(text_of(tmp_path / f"report.{suffix}"))
    for words in (
        "fair 0.01..0.03..0.1 Dike",
        "<b>Vendor 1e-4..1e-3..3e-3",
        "Their envelope – 0.1 (1×10⁻⁴ to 0.3)",
        "Their consensus, in use – 0.0191 (3.03×10⁻³ to 0.0595)",
        "The choice of pool changes the verdict",
        "Observed 1 event in 4.89 yr 0.204",
        "Updated, in use – 0.179",
    ):
        assert squeezed(words) in text
