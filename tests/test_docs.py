"""The manual's examples run, its links lead somewhere, and what is made from the code is current."""

import re
import runpy
import shlex
from pathlib import Path

import click
import pytest
from lxml import html
from mkdocs.commands.build import build
from mkdocs.config import load_config

import lopa_core as lopa
from lopa_dashboard.cli import main
from lopa_dashboard.help import help_page

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", list(filter(blocks, PAGES)), ids=lambda page: page.name)
def test_the_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks(page):
        exec(compile(block, str(page), "exec"), names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for name, section in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)", prose):
        target = page.parent / name if name else page
        assert target.exists()
        if section:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert section in [re.sub(r"[^\w -]", "", each).replace(" ", "-").lower() for each in headings]


def test_the_pages_from_the_docstrings_are_current():
    for name, text in runpy.run_path(str(ROOT / "tools" / "api_pages.py"))["pages"]().items():
        kept = (ROOT / "docs" / "reference" / name).read_text(encoding="utf-8")
        assert kept == text, "Run: python -m tools.api_pages"


def test_the_commands_that_are_shown_are_understood():
    shown = r"^ *(?:lopa|py run\.py|python3 run\.py) (?!gather)(.*)"
    lines = [line for page in PAGES for line in re.findall(shown, page.read_text("utf-8"), re.MULTILINE)]
    assert lines
    for line in lines:
        name, *arguments = shlex.split(line, comments=True)
        main.get_command(click.Context(main), name).make_context(name, arguments)


def test_the_guides_practice_table_has_the_results_and_sil_targets_that_it_states(tmp_path):
    (table,) = html.fromstring(help_page()).xpath("//article[@id='guide/worksheet']/table")
    rows = [",".join(cell.text_content() for cell in row) for row in table.iter("tr")]
    (tmp_path / "practice.csv").write_text("\n".join(rows), encoding="utf-8")
    study = lopa.load(tmp_path / "practice.csv")
    assert study.results().frequency.tolist() == pytest.approx([0.5 * 0.1, 0.2 * 0.01])
    (trip,) = (layer for layer in study.layers.values() if layer.name == "Low-flow trip")
    trip.kind = "sif"
    (function,) = lopa.decide.sil_targets(study).functions
    assert function.worst.pfd == pytest.approx(1e-3 / 0.2)


def test_the_maintainers_pages_name_files_that_exist():
    homes = [ROOT / each for each in (".", "lopa_core", "dashboard")]
    for name in ("architecture.md", "extending.md"):
        text = (ROOT / "docs" / "maintainers" / name).read_text(encoding="utf-8")
        paths = re.findall(r"`(\w+/[\w/]+\.\w+)`", text)
        assert paths
        assert not [path for path in paths if not any((home / path).exists() for home in homes)]


def test_the_site_builds_without_a_warning_and_needs_only_its_own_files(tmp_path):
    config = load_config(str(ROOT / "mkdocs.yml"), site_dir=str(tmp_path))
    assert config.strict
    build(config)
    for page in PAGES[1:]:
        built = tmp_path / page.relative_to(ROOT / "docs").with_suffix(".html")
        needed = html.parse(built).xpath("//@src | //link/@href")
        assert not [address for address in needed if not (built.parent / address).is_file()]
    for sheet in tmp_path.rglob("*.css"):
        assert not re.search(r"""(url\(|@import)[ '"]*(https?:)?//""", sheet.read_text(encoding="utf-8"))
