"""Files that are too large, too deep or plain nonsense get our own error."""

from random import Random

import pytest

from lopa_core import LopaError, Study, StudyError, evaluate, limits, load
from lopa_core.files.examples import examples
from lopa_core.files.study.reading import read_study
from lopa_core.files.text import decode


def entries(count, value="{}", indent="  "):
    return "".join(f"{indent}k{n}: {value}\n" for n in range(count))


def chained(count, pattern):
    return "a0: &a0 {x: y}\n" + "".join(
        f"a{n + 1}: &a{n + 1} {pattern.replace('*', f'*a{n}')}\n" for n in range(count)
    )


PAST_A_LIMIT = {
    "brackets": (lambda: "notes: " + "[" * 100_000, "20 levels of nesting"),
    "indents": (lambda: "".join(f"{' ' * n}a:\n" for n in range(2000)), "20 levels of nesting"),
    "nesting by aliases": (lambda: chained(1200, "{x: *}"), "20 levels of nesting"),
    "aliases of aliases": (lambda: chained(12, "[*, *, *, *, *, *, *, *, *]"), "1,000,000 entries repeated"),
    "aliases of long text": (lambda: f"a: &a {'1' * 100_000}\nb: [{'*a, ' * 600}]", "50,000,000 characters"),
    "scenarios": (lambda: "scenarios:\n" + entries(50_001), "50,000 scenarios"),
    "alternatives": (lambda: "alternatives:\n" + entries(1001), "1,000 alternatives"),
    "items": (
        lambda: "scenarios:\n  s: &s\n    causes:\n" + entries(1000, indent=" " * 6) + entries(400, "*s"),
        "400,000 causes, layers, modifiers and other items",
    ),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_a_file_past_a_limit_is_refused_with_the_limit(case):
    text, limit = PAST_A_LIMIT[case]
    with pytest.raises(LopaError, match=f"big.yaml: this is past the limit of {limit}"):
        read_study(text(), "big.yaml")


def test_the_limit_on_entries(monkeypatch):
    monkeypatch.setattr(limits, "ENTRIES", 100)
    assert len(read_study("layers:\n" + entries(99), "big.yaml").layers) == 99
    with pytest.raises(LopaError, match="limit of 100 entries"):
        read_study("layers:\n" + entries(100), "big.yaml")


def test_a_file_that_is_too_large_is_refused(tmp_path):
    with (path := tmp_path / "big.yaml").open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(LopaError, match="limit of 50,000,000 bytes"):
        load(path)


def test_arithmetic_that_would_not_fit_in_memory_is_refused():
    many = {str(n): {} for n in range(250)}
    study = Study(scenarios={"S": {"causes": many, "outcomes": many, "modifiers": many}})
    with pytest.raises(LopaError, match="scenarios > S: this is past the limit of 10,000,000 terms"):
        evaluate(study)


@pytest.mark.parametrize(
    "text",
    [
        entries(5000, indent=""),
        "title: x\n" * 5000,
        "scenarios:\n" + entries(2000, "{criterion: gone}"),
        "alternatives:\n  a:\n    layers:\n" + entries(5000, indent=" " * 6),
    ],
    ids=["unknown keys", "repeated keys", "dangling ids", "in an alternative"],
)
def test_a_flood_of_faults_is_cut_short_and_says_so(text):
    with pytest.raises(StudyError) as refusal:
        read_study(text, "bad.yaml")
    *listed, last = str(refusal.value).splitlines()
    assert (len(listed), last) == (100, "There are more faults. Mend these 100 to see them.")


def test_a_huge_key_is_not_echoed_whole():
    with pytest.raises(StudyError, match=r"Unknown key 'k+ \.\.\. k+'") as refusal:
        read_study(f"? {'k' * 100_000}\n: 1", "bad.yaml")
    assert len(str(refusal.value)) < 2100


def test_the_hint_is_found_in_a_long_register():
    study = Study(layers={f"PSV-{n}": {} for n in range(3000)}, scenarios={"S": {"causes": {"C": {}}}})
    with pytest.raises(LopaError, match="Did you mean 'PSV-2999'"):
        study.scenarios["S"].causes["C"].layers = ["psv-2999"]


SPLINTERS = [
    *b"{ } [ ] : , - ? ! | > ' \" # % ~ * &a *a <<: --- {} [] null 0 -1 1e400 all \\ \xff \x00".split(),
    *(b"\n", b"\t", b"  ", b"[[a]]", b"{a: {b: c}}", b"{parts: {a: {}}}", b"{events: 0}", b"{rate: 1}"),
]


def damaged(content, random):
    lines = content.split(b"\n")
    for _ in range(random.randint(1, 2)):
        at, splinter = random.randrange(len(lines)), random.choice(SPLINTERS)
        line, cut = lines[at], random.randint(0, len(lines[at]))
        new_value = b"%s: %s" % (line.partition(b":")[0], splinter)
        spliced = line[:cut] + splinter + line[cut:]
        lines[at] = random.choice([new_value, new_value, spliced, b"", line[2:], random.choice(lines)])
    return b"\n".join(lines)


@pytest.mark.parametrize("name", ["heater", "trips"])
def test_a_damaged_file_gives_results_or_our_own_error(name):
    random, content, opened = Random(0), examples()[name].read_bytes(), 0
    for _ in range(150):
        try:
            study = read_study(decode(damaged(content, random), "bad.yaml"), "bad.yaml")
        except LopaError as error:
            assert str(error).startswith("bad.yaml, line ")
        else:
            opened += 1
            assert evaluate(study).to_records() == evaluate(study.copy()).to_records()
    assert 10 < opened < 140
