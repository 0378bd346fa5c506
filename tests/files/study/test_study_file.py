"""Reading the study file: what people type, and what they are told when it is wrong."""

import json

import pytest
from pytest import approx

from lopa_core import LopaError, StudyError, evaluate, load
from lopa_core.files.examples import examples
from lopa_core.files.study.reading import read_study

STUDY = """\
format: 1
title: Kühler Öl, 80 °C
criteria:
  fire: {tolerable: 1e-4}
layers:
  alarm: {pfd: 0.1}
  dike:
    pfd: 0.01
scenarios:
  overflow:
    criterion: fire
    causes:
      loop:
        frequency: 0.2/yr
        layers:
          - alarm
          - dike
    modifiers: {ignition: 0.5}
"""


def frequency_in(text):
    return evaluate(read_study(text, "tank.yaml"))[0].frequency


def refusal_of(text):
    with pytest.raises(StudyError) as refusal:
        read_study(text, "tank.yaml")
    return str(refusal.value)


@pytest.mark.parametrize(
    ("old", "new", "line", "hint"),
    [
        ("pfd: 0.01", "pdf: 0.01", 8, "layers > dike > pdf: Unknown key 'pdf'. Did you mean 'pfd'?"),
        ("pfd: 0.01", "pfd: 100", 8, "did you mean RRF 100?"),
        ("pfd: 0.01", "pfd: 0.01\n    pfd: 0.1", 9, "'pfd' is given twice"),
        ("pfd: 0.01", "pfd: !0.01", 8, "must be in quotes"),
        ("pfd: 0.01", "pfd: *site", 8, "refers to nothing above"),
        ("- dike", "- dyke", 17, "There is no layer 'dyke'. Did you mean 'dike'?"),
        ("- dike", "- alarm", 15, "'alarm' is listed twice"),
        ("criterion: fire", "criterion: FIRE", 11, "Did you mean 'fire'?"),
        ("0.2/yr", "{events: 4}", 14, "'exposure' is missing"),
        ("0.2/yr", "0.2\n        modifiers: {ignite: 1}", 15, "Did you mean 'ignition'?"),
        ("ignition: 0.5", "ignition: 0,5", 18, "Put the value in quotes: '0,5'"),
        ("ignition: 0.5", "ignition: 0.5/yr", 18, "a frequency's unit"),
        ("{pfd: 0.1}", "0.1", 6, "Expected 'key: value'"),
        ("{pfd: 0.1}", "{pfd: 0.1", 7, "in what starts on line 6"),
        ("    pfd: 0.01", "\tpfd: 0.01", 8, "not with tabs"),
        ("title: ", "title:\u00a0", 3, "no-break space"),
        ("Kühler", "K\x07hler", 2, "control character"),
        ("format: 1", "```yaml\nformat: 1", 1, "Remove the lines that start with ```"),
        ("format: 1", "format: one", 1, "Write 'format: 1'"),
        ("scenarios:", "---\nscenarios:", 9, "A second document"),
        (
            "0.5}",
            "0.5}\nalternatives:\n  a:\n    layers:\n      dyke: {pfd: 0.1}",
            22,
            "Did you mean 'dike'?",
        ),
    ],
)
def test_a_fault_is_named_with_its_file_line_and_hint(old, new, line, hint):
    (message,) = refusal_of(STUDY.replace(old, new)).splitlines()
    assert message.startswith(f"tank.yaml, line {line}: ")
    assert hint in message


def test_all_faults_are_listed_at_once_in_the_order_of_the_file():
    text = STUDY.replace("1e-4", "often").replace("- dike", "- dyke").replace("pfd: 0.01", "pdf: 1")
    lines = refusal_of(text + "title: Again\n").splitlines()
    assert [line.split(":")[0] for line in lines] == [f"tank.yaml, line {n}" for n in (4, 8, 17, 19)]


def test_a_newer_format_is_refused_by_name_and_nothing_else_is_said():
    (message,) = refusal_of(STUDY.replace("format: 1", "format: 2\nbarriers: {}")).splitlines()
    assert "is in format 2, and this version reads up to format 1" in message


@pytest.mark.parametrize("text", ["", "# nothing\n", "- a\n- b\n", "just words"])
def test_what_is_no_study_is_refused(text):
    assert "This is not a study" in refusal_of(text)


@pytest.mark.parametrize("key", ["1.10", "1e3", "no", "null", "007", "2024-01-02", "0x1F", "name"])
def test_ids_are_text_whatever_they_look_like(key):
    (result,) = evaluate(read_study(STUDY.replace("dike", key).replace("overflow", key), "tank.yaml"))
    assert (result.scenario, result.causes[0].layers[1].id, result.frequency) == (key, key, approx(1e-4))


def test_a_study_with_gaps_opens_as_incomplete():
    for gap in ("        frequency: 0.2/yr\n", "    criterion: fire\n"):
        assert evaluate(read_study(STUDY.replace(gap, ""), "tank.yaml"))[0].band == "incomplete"


def test_the_rest_of_the_file_says_what_a_comma_means():
    text = STUDY.replace("0.2/yr", "1,500/yr")
    assert frequency_in(text) == approx(0.75)
    plain = text.replace("0.1}", "1e-1}").replace("0.5}", "50%}")
    assert frequency_in(plain.replace("0.01", "0,01")) == approx(7.5e-4)
    assert "two ways" in refusal_of(plain.replace("0.01", "1e-2"))
    assert "two ways" in refusal_of(text.replace("0.01", "0,01"))


def test_anchors_and_merges_are_read():
    layers = "a: &a {pfd: 0.1}\n  b: &b {pfd: 0.5, kind: alarm}\n  alarm: {<<: [*a, *b]}"
    assert frequency_in(STUDY.replace("alarm: {pfd: 0.1}", layers)) == approx(1e-4)


@pytest.mark.parametrize("layout", [{}, {"indent": "\t"}, {"separators": (",", ":")}])
def test_json_is_read(layout):
    data = read_study(STUDY, "").to_data() | {"format": 1.0, "title": "🔥 \\ud83d\\udd25", "notes": None}
    data["layers"]["dike"]["pfd"] = 1e-05
    study = read_study(json.dumps(data, **layout), "tank.json")
    assert (study.title, evaluate(study)[0].frequency) == (data["title"], approx(1e-7))


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_usual_encodings(tmp_path, encoding, newline):
    (path := tmp_path / "tank.yaml").write_text(STUDY, encoding, newline=newline)
    assert load(path).title == "Kühler Öl, 80 °C"


def test_one_stray_byte_does_not_garble_the_rest(tmp_path):
    (path := tmp_path / "tank.yaml").write_bytes(STUDY.encode() + b"notes: caf\xe9\n")
    with pytest.raises(LopaError, match=r"line 19: .* Save it as UTF-8"):
        load(path)


@pytest.mark.parametrize("name", list(examples()))
def test_each_example_opens_by_name_and_each_of_its_alternatives_applies(name):
    study = load(name)
    for alternatives in [(), *((key,) for key in study.alternatives)]:
        results = evaluate(study.with_alternatives(*alternatives))
        assert len(results) > 0
        assert results.counts()["incomplete"] == 0
