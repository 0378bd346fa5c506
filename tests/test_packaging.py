import ast
import json
import os
import shutil
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from lopa_core import LopaError
from lopa_dashboard import report

ROOT = Path(__file__).parents[1]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
PACKAGES = SETTINGS["tool"]["setuptools"]["package-dir"]


def test_the_conda_environment_agrees_with_pyproject():
    project = SETTINGS["project"]
    python, _, pip = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    assert python == f"python{project['requires-python']}"
    assert pip["pip"] == [*project["dependencies"], *project["optional-dependencies"]["notebook"], "-e ."]


def test_what_is_declared_is_what_is_imported():
    imported = set()
    for folder in PACKAGES.values():
        for path in (ROOT / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.Import):
                    imported |= {alias.name.split(".")[0] for alias in node.names}
                elif isinstance(node, ast.ImportFrom) and not node.level:
                    imported.add(node.module.split(".")[0])
    owners = packages_distributions()
    used = {canonicalize_name(owners[name][0]) for name in imported - sys.stdlib_module_names - set(PACKAGES)}
    assert used == {Requirement(line).name for line in SETTINGS["project"]["dependencies"]}


def test_typst_is_left_out_only_where_it_has_no_wheel():
    (typst,) = (Requirement(line) for line in SETTINGS["project"]["dependencies"] if "typst" in line)
    computers = [("win32", "ARM64"), ("win32", "AMD64"), ("darwin", "arm64"), ("linux", "x86_64")]
    installed = [typst.marker.evaluate({"sys_platform": a, "platform_machine": b}) for a, b in computers]
    assert installed == [False, True, True, True]


def test_without_typst_a_web_page_is_written_and_the_other_reports_say_why_not(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    report("cooling", tmp_path / "report.html")
    for name in ("report.pdf", "report.pptx"):
        with pytest.raises(LopaError, match="need the package typst"):
            report("cooling", tmp_path / name)
    assert [path.name for path in tmp_path.iterdir()] == ["report.html"]


def test_the_wheel_is_whole_and_runs_outside_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for folder in PACKAGES.values():
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    wanted = {
        f"{package}/{path.relative_to(source / folder).as_posix()}"
        for package, folder in PACKAGES.items()
        for path in (source / folder).rglob("*")
        if path.is_file()
    }
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, source]
    subprocess.run(build, check=True, capture_output=True, cwd=tmp_path)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == wanted
        wheel.extractall(site)

    script = """
import json, lopa_core, lopa_dashboard, lopa_studies
page = lopa_dashboard.Dashboard("cooling").__panel__().frame
files = [module.__file__ for module in (lopa_core, lopa_dashboard, lopa_studies)]
print(json.dumps([files, lopa_core.load("cooling").results().frequency[0], json.loads(page)["html"]]))
"""
    environment = {**os.environ, "PYTHONPATH": str(site)}
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
    files, frequency, page = json.loads(output)
    assert all(Path(file).is_relative_to(site) for file in files)
    assert frequency == pytest.approx(1e-4)
    assert "1×10⁻⁴ /yr" in page
