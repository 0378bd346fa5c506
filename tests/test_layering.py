"""Imports run one way. A module may import from its own part and from the lines above it."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
FOLDERS = {"lopa_core": "lopa_core", "lopa_dashboard": "dashboard"}
LAYERS = {
    "lopa_core": [
        "errors",
        "limits gc_pause findings formulas",
        "values",
        "model",
        "evaluation",
        "wording",
        "editing",
        "methods",
        "checks",
        "decide",
        "files.text files.atomic files.examples",
        "files.study files.tabular",
        "files.importing files.exporting files.other_files",
        "files.formats",
        "files.loading",
        "files.saving",
        "files.documents",
    ],
    "lopa_dashboard": [
        "palette legible notebook screen.markup",
        "glossary help",
        "tables",
        "state lessons",
        "charts story",
        "reports plots",
        "screen",
        "widgets",
        "views",
        "app",
        "server",
        "cli",
    ],
}
ALLOWED = {
    ("lopa_core.model.study", "lopa_core.evaluation"),  # Study.results(), imported when it is called
}
PARENTS = {"lopa_core", "lopa_core.files", "lopa_dashboard"}
SCREEN_LIBRARIES = {"panel", "bokeh", "holoviews", "lopa_dashboard"}


def imports(package):
    """(module, imported name, whether it is relative) for each import in a package, in functions too."""
    folder = ROOT / FOLDERS[package]
    for path in sorted(folder.rglob("*.py")):
        parts = (package, *path.relative_to(folder).with_suffix("").parts)
        module, home = ".".join(parts), ".".join(parts[:-1])
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from ((module, alias.name, False) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), home)
                names = [f"{source}.{alias.name}" for alias in node.names] if source in PARENTS else [source]
                yield from ((module, name, node.level > 0) for name in names)


def part_of(module):
    """The line and the entry of LAYERS that name a module, or None."""
    package, *path = module.split(".")
    if path[-1] in ("__init__", "__main__") and path[:-1] in ([], ["files"]):
        return len(LAYERS[package]), ""
    entries = {part: line for line, parts in enumerate(LAYERS[package]) for part in parts.split()}
    for part in (".".join(path[:2]), path[0]):
        if part in entries:
            return entries[part], part
    return None


@pytest.mark.parametrize("package", LAYERS)
def test_every_module_has_a_layer(package):
    folder = ROOT / FOLDERS[package]
    paths = [path.relative_to(folder).with_suffix("") for path in folder.rglob("*.py")]
    assert [path for path in paths if part_of(".".join([package, *path.parts])) is None] == []


@pytest.mark.parametrize("package", LAYERS)
def test_a_module_imports_only_from_earlier_layers(package):
    inside = {(module, name) for module, name, _ in imports(package) if name.startswith(f"{package}.")}
    across = {(module, name) for module, name in inside if part_of(name) != part_of(module)}
    assert across
    assert {(module, name) for module, name in across if part_of(name)[0] >= part_of(module)[0]} == (
        ALLOWED if package == "lopa_core" else set()
    )


def test_the_core_knows_nothing_of_the_screen():
    assert [entry for entry in imports("lopa_core") if entry[1].split(".")[0] in SCREEN_LIBRARIES] == []


@pytest.mark.parametrize("package", LAYERS)
def test_a_package_imports_itself_relatively(package):
    own = [entry for entry in imports(package) if entry[1].split(".")[0] == package]
    assert [(module, name) for module, name, relative in own if not relative] == []
