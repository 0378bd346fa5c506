"""``python -m tools.api_pages``: write the manual's pages that are made from the docstrings."""

import ast
import inspect
import pkgutil
import re
from collections.abc import Iterator
from functools import cached_property
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from types import ModuleType
from typing import Any

import param

from lopa_core import formulas
from lopa_dashboard.help import slug

FOLDER = Path(__file__).parents[1] / "docs" / "reference"
PACKAGES = (
    "lopa_core",
    "lopa_core.decide",
    "lopa_dashboard",
    "lopa_dashboard.widgets",
    "lopa_dashboard.plots",
)
_MADE = "This page is [made from the docstrings](../maintainers/extending.md#the-manual)."
_LISTS = ("Parameters", "Other Parameters", "Attributes", "Returns", "Yields", "Raises", "See Also")


def pages() -> dict[str, str]:
    """Each page's file name and text."""
    made = {"api.md": _api(), "formulas.md": _formulas()}
    return {name: "\n\n".join(filter(None, blocks)) + "\n" for name, blocks in made.items()}


def _api() -> Iterator[str]:
    yield f"# Python API\n\nEvery public name. [Python](python.md) shows them at work together. {_MADE}"
    shown: set[type] = set()
    for module in map(import_module, PACKAGES):
        yield f"## `{module.__name__}`\n\n{markdown(module.__doc__)}"
        members = [getattr(module, name) for name in module.__all__]
        yield ", ".join(_link(_title(each, module)) for each in members if not inspect.ismodule(each))
        bases = [base for each in members if inspect.isclass(each) for base in _bases(each)]
        for member in dict.fromkeys([*members, *bases]):
            if inspect.isfunction(member):
                yield from _function(member, f"### `{_title(member, module)}`")
            elif inspect.isclass(member) and member not in shown:
                shown.add(member)
                yield from _class(member, is_public=member in members)


def _formulas() -> Iterator[str]:
    yield (
        "# Formulas\n\nThe functions that do the arithmetic of [the method](method.md), to check against "
        f"their sources.\nThey are in `lopa_core.formulas`, and are not public API.\n{_MADE}"
    )
    for found in pkgutil.iter_modules(formulas.__path__):
        module = import_module(f"{formulas.__name__}.{found.name}")
        yield f"## {found.name.replace('_', ' ').capitalize()}\n\n{markdown(module.__doc__)}"
        for name, member in vars(module).items():
            if inspect.isfunction(member) and member.__module__ == module.__name__ and name[0] != "_":
                yield from _function(member, f"### `{name}`")


def _title(member: Any, module: ModuleType) -> str:
    """A function of a subpackage is named with it, since `decide.tornado` is not `plots.tornado`."""
    _, _, subpackage = module.__name__.partition(".")
    name: str = member.__name__
    return f"{subpackage}.{name}" if subpackage and inspect.isfunction(member) else name


def _link(title: str) -> str:
    return f"[`{title}`](#{slug(title)})"


def _function(function: Any, heading: str) -> Iterator[str]:
    """The signature leaves out the annotations, since the docstring gives the types."""
    given = inspect.signature(function).parameters.values()
    plain = [each.replace(annotation=each.empty) for each in given if each.name not in ("self", "cls")]
    signature = re.sub(r"<function (\S+) at \w+>", r"\1", str(inspect.Signature(plain)))
    yield f"{heading}\n\n```text\n{function.__name__}{signature}\n```"
    yield markdown(function.__doc__)


def _bases(kind: type) -> list[type]:
    """Our own classes that it inherits documented methods from."""
    ours = [base for base in kind.__mro__[1:] if base.__module__.startswith("lopa_")]
    return [base for base in ours if _methods(base)]


def _class(kind: type, is_public: bool) -> Iterator[str]:
    yield f"### `{kind.__name__}`"
    if is_public:
        source = ast.parse(inspect.getsource(kind)).body[0]
        assert isinstance(source, ast.ClassDef)
        yield markdown(ast.get_docstring(source))
        yield _table("Further attributes", _attributes(kind, source))
    else:
        yield "An internal base class. It is listed for the methods that public classes have from it."
    if bases := [_link(base.__name__) for base in _bases(kind)]:
        yield f"It also has the methods of {', '.join(bases)}."
    for name, method in _methods(kind).items():
        yield from _function(method, f"#### `{kind.__name__}.{name}`")


def _methods(kind: type) -> dict[str, Any]:
    """Those that are documented in full, with sections. The others serve the packages themselves."""
    public = {name: inspect.unwrap(each) for name, each in vars(kind).items() if name[0] != "_"}
    functions = {name: each for name, each in public.items() if inspect.isfunction(each)}
    return {name: each for name, each in functions.items() if "----" in (each.__doc__ or "")}


def _attributes(kind: type, source: ast.ClassDef) -> dict[str, str]:
    """What is said of each parameter, property and annotated attribute that the class's docstring omits."""
    said = {}
    for statement, after in pairwise(source.body):
        if isinstance(statement, ast.AnnAssign) and isinstance(after, ast.Expr):
            said[ast.unparse(statement.target)] = ast.literal_eval(after.value)
    for name, member in vars(kind).items():
        if isinstance(member, property | cached_property):
            said[name] = member.__doc__
        elif isinstance(member, param.Parameter) and name != "name":
            said[name] = member.doc
    heads = re.findall(r"^([\w, ]+?)(?: : .*)?$", ast.get_docstring(source) or "", flags=re.MULTILINE)
    listed = {name for head in heads for name in head.split(", ")}
    wanted = [name for name, text in said.items() if text and name[0] != "_" and name not in listed]
    return {
        f"`{name}`": said[name].split("\n\n")[0] for name in wanted if not said[name].startswith("Internal:")
    }


def markdown(docstring: str | None) -> str:
    """A numpydoc docstring as Markdown."""
    opening, *rest = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(docstring or ""), flags=re.MULTILINE)
    blocks = [_prose(opening)]
    for title, text in zip(rest[::2], rest[1::2], strict=True):
        if title in _LISTS:
            blocks.append(_table(title, _entries(text)))
        elif title == "References":
            sources = re.split(r"^\.\. (?=\[)", text, flags=re.MULTILINE)
            blocks += ["**Sources**", "\n".join(f"- {_line(each)}" for each in sources if each.strip())]
        else:
            blocks.append(_prose(text))
    return "\n\n".join(filter(None, blocks))


def _prose(text: str) -> str:
    """Doctests are fenced. An indented equation is code in Markdown as it stands."""
    text = re.sub(r"^>>> .*(\n.+)*", r"```pycon\n\g<0>\n```", text.strip("\n"), flags=re.MULTILINE)
    text = re.sub(r"::$", ":", re.sub(r"^::\n\n", "", text, flags=re.MULTILINE), flags=re.MULTILINE)
    return _inline(text)


def _entries(text: str) -> dict[str, str]:
    """Each ``name : type`` with the indented words under it."""
    entries = {}
    for head, words in re.findall(r"^(\S.*)((?:\n+ +.*)*)", text, flags=re.MULTILINE):
        name, _, kind = head.partition(" : ")
        entries[f"`{name}`" + (f" ({kind})" if kind else "")] = words
    return entries


def _table(title: str, rows: dict[str, str]) -> str:
    lines = [f"| {_cell(name)} | {_cell(words)} |" for name, words in rows.items()]
    return "\n".join([f"| {title} | |", "|---|---|", *lines]) if rows else ""


def _cell(text: str) -> str:
    return _line(text).replace("|", r"\|")


def _line(text: str) -> str:
    return _inline(" ".join(text.split()))


def _inline(text: str) -> str:
    return re.sub(r"(\[\w+\])_", r"\1", re.sub(r"(?<!`)``(?!`)", "`", text))


if __name__ == "__main__":
    for name, text in pages().items():
        (FOLDER / name).write_text(text, encoding="utf-8", newline="\n")
