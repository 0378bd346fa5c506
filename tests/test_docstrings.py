"""Every public name and every formula explains itself. The examples themselves run as doctests."""

import inspect
import pkgutil
import re
from functools import cached_property
from importlib import import_module

import lopa_core
from lopa_core import formulas

PACKAGES = (
    "lopa_core",
    "lopa_core.decide",
    "lopa_dashboard",
    "lopa_dashboard.widgets",
    "lopa_dashboard.plots",
)
MADE_FOR_THE_USER = {"Finding", "OutcomeResult", "Results"}
"""Classes that only our functions make, so that their arguments are not the user's concern."""


def public():
    members = [getattr(module, name) for module in map(import_module, PACKAGES) for name in module.__all__]
    return [each for each in members if not inspect.ismodule(each)]


def formula_functions():
    names = [f"{formulas.__name__}.{found.name}" for found in pkgutil.iter_modules(formulas.__path__)]
    return [
        each
        for module in map(import_module, names)
        for name, each in inspect.getmembers(module, inspect.isfunction)
        if each.__module__ == module.__name__ and not name.startswith("_")
    ]


def members():
    """The methods and properties that public classes have from our code, by their full names."""
    bases = {base for each in filter(inspect.isclass, public()) for base in each.__mro__}
    return {
        f"{base.__name__}.{name}": getattr(base, name)
        for base in bases
        if base.__module__.startswith("lopa_")
        for name, each in vars(base).items()
        if not name.startswith("_")
        and (inspect.isfunction(each) or isinstance(each, classmethod | property | cached_property))
    }


def sections(member):
    """A docstring's sections by title. The purpose has an empty title."""
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(member.__doc__ or ""), flags=re.MULTILINE)
    return dict(zip(["", *parts[1::2]], parts[::2], strict=True))


def lacks(member):
    said = sections(member)
    heads = re.findall(r"^(\S.*?)(?: : .*)?$", said.get("Parameters", ""), flags=re.MULTILINE)
    listed = {name.lstrip("*") for head in heads for name in head.split(", ")}
    if not said[""].strip():
        yield "a purpose"
    if ">>> " not in said.get("Examples", ""):
        yield "an example"
    if inspect.isclass(member):
        if not (listed or issubclass(member, Exception) or member.__name__ in MADE_FOR_THE_USER):
            yield "parameters"
        if issubclass(member, lopa_core.model.Item):
            yield from (f"the field {name}" for name in listed - set(member.fields()))
    else:
        taken = set(inspect.signature(member).parameters) - {"self"}
        yield from (f"the parameter {name}" for name in taken ^ listed)


def shortcomings(documented):
    assert documented
    return [f"{each.__qualname__} lacks {what}" for each in documented for what in lacks(each)]


def test_a_public_name_has_a_purpose_its_parameters_and_an_example():
    assert shortcomings(public()) == []


def test_a_formula_also_has_its_source():
    assert shortcomings(formula_functions()) == []
    assert [each for each in formula_functions() if "References" not in sections(each)] == []


def test_every_method_and_property_has_a_purpose():
    assert [name for name, each in members().items() if not inspect.getdoc(each)] == []


def test_the_methods_of_the_api_page_are_documented_in_full():
    """The page lists those whose docstrings have sections. The others serve the packages themselves."""
    assert (
        shortcomings([each for each in members().values() if callable(each) and len(sections(each)) > 1])
        == []
    )
