"""The notebooks run from top to bottom, on the public API alone."""

import ast
from importlib import import_module
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

STUDIES = Path(__file__).parent.parent / "studies"
PUBLIC = {"lopa": "lopa_core", "decide": "lopa_core.decide", "lopa_dashboard": "lopa_dashboard"}
PUBLIC |= {"plots": "lopa_dashboard.plots", "widgets": "lopa_dashboard.widgets"}
SHOWN = {
    "first-steps": ["did you mean RRF 10?", "leaves 3.16e-05 /yr", "S3 needs an RRF of 2.60", "Dashboard("],
    "own-view": [":HLine", "SIL 3, and S1 is at 3.16e-05 /yr", "ValueInput(", "ResultsTable("],
    "paper": ["65.81", "51.58", "28.5"],
    "what-ifs": ["turn intolerable", "ten times better", "least cost"],
}


def code_of(name):
    notebook = nbformat.read(STUDIES / f"{name}.ipynb", as_version=4)
    return notebook, [cell for cell in notebook.cells if cell.cell_type == "code"]


@pytest.mark.parametrize("name", [path.stem for path in sorted(STUDIES.glob("*.ipynb"))])
def test_a_notebook_is_stored_without_outputs_and_runs(name, tmp_path):
    notebook, cells = code_of(name)
    assert not any(cell.outputs or cell.execution_count for cell in cells)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": str(tmp_path)}}).execute()
    outputs = [output for cell in cells for output in cell.outputs]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    text = "\n".join(output.get("text") or output.data.get("text/plain", "") for output in outputs)
    assert [words for words in SHOWN[name] if words not in text] == []


@pytest.mark.parametrize("name", SHOWN)
def test_a_notebook_uses_the_public_api_alone(name):
    nodes = [node for cell in code_of(name)[1] for node in ast.walk(ast.parse(cell.source))]
    imports = {ast.unparse(node) for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)}
    ours = {"import lopa_core as lopa", "import lopa_dashboard", "from lopa_core import decide"}
    ours.add("from lopa_dashboard import plots, widgets")
    assert imports <= {"import holoviews as hv", "import pandas as pd", "import panel as pn", *ours}
    used = [(ast.unparse(node.value), node.attr) for node in nodes if isinstance(node, ast.Attribute)]
    assert ("lopa", "load") in used
    for owner, attribute in used:
        assert not attribute.startswith("_")
        assert owner not in PUBLIC or attribute in import_module(PUBLIC[owner]).__all__
