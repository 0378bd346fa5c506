"""Imports run one way. A module may import from its own layer and from those listed before it."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
FOLDERS = {"lopa_core": "lopa_core", "lopa_dashboard": "dashboard"}
LAYERS = {
    "lopa_core": [
        "errors limits collector findings formulas values notation",
        "model",
        "evaluation what_if history references editing",
        "wording",
        "checks methods decide",
        "files",
    ],
    # What is not listed, such as the palette and the session's state, lies below the plots.
    "lopa_dashboard": ["", "plots", "reports", "widgets", "views", "app", "server notebook", "cli"],
}
ALLOWED = {
    ("lopa_core.model.study", "lopa_core.evaluation"),  # Study.results(), imported when it is called
}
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
                names = [f"{source}.{alias.name}" for alias in node.names] if source == package else [source]
                yield from ((module, name, node.level > 0) for name in names)


def rank(module):
    package, part = module.split(".")[:2]
    if part in ("__init__", "__main__"):
        return len(LAYERS[package])
    return next((n for n, layer in enumerate(LAYERS[package]) if part in layer.split()), 0)


@pytest.mark.parametrize("package", LAYERS)
def test_no_module_imports_from_a_later_layer(package):
    inside = {(module, name) for module, name, _ in imports(package) if name.startswith(f"{package}.")}
    assert any(rank(name) < rank(module) for module, name in inside)
    assert {(module, name) for module, name in inside if rank(name) > rank(module)} - ALLOWED == set()


def test_the_core_knows_nothing_of_the_screen():
    assert [entry for entry in imports("lopa_core") if entry[1].split(".")[0] in SCREEN_LIBRARIES] == []


@pytest.mark.parametrize("package", LAYERS)
def test_a_package_imports_itself_relatively(package):
    own = [entry for entry in imports(package) if entry[1].split(".")[0] == package]
    assert [(module, name) for module, name, relative in own if not relative] == []
