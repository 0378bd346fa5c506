from offscreen import Offscreen

from lopa_core import editing, load
from lopa_dashboard import Dashboard

STUDY = """format: 1
scenarios: {a: {}, b: {}}
alternatives: {without: {scenarios: {a: null}}}
import_warnings: {scenarios: {a: {value-missing: [Cell C4 says TBD.]}}}
"""


def test_a_what_if_that_removes_a_scenario_does_not_cost_the_file_its_warnings(tmp_path, caplog):
    (path := tmp_path / "study.yaml").write_text(STUDY, "utf-8")
    dashboard = Dashboard(path)
    screen, study = Offscreen(dashboard).use("overview/findings"), dashboard.study
    editing.change(study, "title", "Edited")
    with study.batch("what-if"):
        study.apply("without")
    screen.use("undo").use("redo").use("Save").use("Save without the what-if")
    saved = load(path)
    assert saved.title == "Edited" and [each.place for each in saved.import_warnings] == [("scenarios", "a")]
    assert not caplog.records
