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


def test_a_wheel_built_from_a_git_url_is_whole_and_runs_outside_the_checkout(tmp_path):
    def run(*command, **options):
        return subprocess.check_output(command, cwd=tmp_path, **options)

    if not shutil.which("git") and not os.environ.get("CI"):
        pytest.skip("git is not installed.")
    source, site = tmp_path / "source", tmp_path / "site"
    for folder in PACKAGES.values():
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    wanted = {
        f"{package.replace('.', '/')}/{path.relative_to(source / folder).as_posix()}"
        for package, folder in PACKAGES.items()
        for path in (source / folder).rglob("*")
        if path.is_file()
    }
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "All"]):
        run(*git, *step)

    pip, alone = [sys.executable, "-m", "pip"], ["--no-deps", "--no-index", "--no-cache-dir"]
    run(*pip, "wheel", *alone, "--no-build-isolation", f"git+{source.as_uri()}")
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == wanted
    run(*pip, "install", *alone, "--no-compile", "--target", site, wheel)

    script = """
import json, lopa_core, lopa_dashboard, lopa_studies
from lopa_dashboard import help
from offscreen import Offscreen

page = Offscreen(lopa_dashboard.Dashboard("cooling"))
files = [module.__file__ for module in (lopa_core, lopa_dashboard, lopa_studies)] + [str(help.FOLDER)]
print(json.dumps([files, page.text, page.use("Learn").text, help.help_page()]))
"""
    shutil.copy(ROOT / "tests" / "offscreen.py", tmp_path)
    output = run(sys.executable, "-c", script, env={**os.environ, "PYTHONPATH": str(site)})
    files, overview, lessons, manual = json.loads(output)
    assert all(Path(file).is_relative_to(site) for file in files)
    assert "1×10⁻⁴ /yr" in overview
    assert "Frequency and PFD" in lessons
    assert "A first study in ten minutes" in manual
    assert "data:image/png" in manual
