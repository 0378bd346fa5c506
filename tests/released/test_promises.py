"""What was written for release d04b464, or by it, keeps working.

The files beside this one were written by that release, and must never change. Its results are the expected
values here because agreeing with them is the promise. Other tests hold the results to their sources.
"""

import inspect
import json
import re
from contextlib import suppress
from pathlib import Path
from pkgutil import resolve_name

import click
import pytest
from click.testing import CliRunner

import lopa_core as lopa
from lopa_dashboard.cli import main

HERE = Path(__file__).parent


def kept(name):
    return json.loads((HERE / name).read_text(encoding="utf-8"))


def assert_results(study, name):
    now, then = study.results().to_dict("records"), kept("results.json")[name]
    assert len(now) == len(then)
    for row, former in zip(now, then, strict=True):
        for key, value in former.items():
            if value is not None:
                expected = value if isinstance(value, str) else pytest.approx(value, rel=1e-5, abs=1e-15)
                assert row[key] == expected, (row["scenario"], key)


def numbers_by_value(data):
    """An export holds 1E-06 and 1/yr as plain numbers, so a spelling may differ."""
    if isinstance(data, dict):
        return {key: numbers_by_value(entry) for key, entry in data.items()}
    for kind in ("number", "frequency", "pfd") if isinstance(data, str) else ():
        with suppress(lopa.LopaError):
            return [f"{corner:.12g}" for corner in lopa.parse(data, kind).corners]
    return data


@pytest.mark.parametrize("name", ["study.yaml", "export.xlsx", "export.csv"])
def test_a_study_with_every_field_opens_whole(name):
    study = lopa.load(HERE / name)
    assert numbers_by_value(study.to_data()) == numbers_by_value(kept("study-data.json"))
    assert_results(study, "study.yaml")


@pytest.mark.parametrize("name", ["heater", "cooling", "hexane", "trips", "unit"])
def test_an_example_keeps_its_ids_and_results(name):
    assert_results(lopa.load(name), name)


def test_a_mapping_reads_its_worksheet():
    arguments = ["eval", str(HERE / "worksheet.csv"), "--mapping", str(HERE / "mapping.yaml"), "--json"]
    results = json.loads(CliRunner().invoke(main, arguments).stdout)["results"]
    assert [row["frequency"] for row in results] == pytest.approx([0.1 / 10, 0.2 / 1000])
    assert [row["tolerable"] for row in results] == pytest.approx([1e-5, 1e-4])


def test_names_keep_their_arguments():
    """Each name has its positional arguments, then a star, then those that are keywords only."""
    for name, arguments in kept("names.json").items():
        package, path = name.split(".", 1)
        found = resolve_name(f"{package}:{path}")
        positional, keywords = (part.split() for part in arguments.split("*"))
        if positional or keywords:
            signature = inspect.signature(found)
            assert list(signature.parameters)[: len(positional)] == positional, name
            signature.bind(*positional, **dict.fromkeys(keywords))


def test_commands_keep_their_flags():
    for name, flags in kept("flags.json").items():
        command = main.get_command(click.Context(main), name)
        assert set(flags) <= {flag for option in command.params for flag in option.opts}, name


def test_the_examples_in_its_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, names = (HERE / "programs.md").read_text(encoding="utf-8"), {}
    for block in re.findall(r"^```python\n(.*?)^```", text, re.DOTALL | re.MULTILINE):
        exec(block, names)
    assert (tmp_path / "pump.yaml").exists()
