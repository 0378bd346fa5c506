import json
from base64 import b64encode
from urllib.parse import quote

import pytest
from offscreen import Offscreen

import lopa_core as lopa
from lopa_dashboard import Dashboard, LearnView
from lopa_dashboard.lessons.lesson import EXHIBITS
from lopa_dashboard.lessons.marking import expected
from lopa_dashboard.lessons.reading import installed_lessons

LESSONS = installed_lessons()[0]
HEATER = "8-possibility-and-necessity"
MARKUP = "<img src=x onerror=alert(1)> **{x}**"


@pytest.fixture(autouse=True)
def _no_progress_yet(tmp_path, monkeypatch):
    monkeypatch.setenv("LOPA_STATE_DIR", str(tmp_path / "state"))


def upload(screen, name, text):
    content = text.encode()
    piece = {"name": name, "size": len(content), "start": 0, "data": b64encode(content).decode()}
    return screen.use("learn/upload", piece)


@pytest.mark.parametrize("key", LESSONS)
def test_every_lesson_can_be_finished_on_the_screen(key):
    screen = Offscreen(LearnView()).use(f"learn/open/{key}")
    assert screen.frame["charts"] or "worksheet" in LESSONS[key].show
    assert "Solved" not in screen.text
    for name, task in LESSONS[key].tasks.items():
        at = f"lesson/{key}/task/{name}"
        screen.use(f"{at}/worked")
        if task.goal:
            assert "Not yet" in screen.use(f"{at}/check").text
            assert "Not yet" not in screen.use(f"{at}/show").text
            screen.use(f"{at}/check")
        elif task.options:
            screen.use(f"{at}/choice/{quote(expected(LESSONS[key], task))}")
        else:
            screen.use(f"{at}/answer", f"{expected(LESSONS[key], task):.2g}")
    assert screen.text.count("✓ Solved") == len(LESSONS[key].tasks)
    assert screen.control("learn/onward")
    assert screen.use("All lessons").text.count("✓ Solved") == 1


def test_a_lesson_leaves_the_open_study_and_its_what_if_alone():
    study = lopa.load("heater")
    screen = Offscreen(Dashboard(study, scenario="S3")).use("PFD of Trip FZAL-125", "0.05")
    before, own_key = study.to_data(), screen.control("PFD of Trip FZAL-125")["data-act"]
    screen.use("Learn")
    assert "Keep in the study" not in screen.text
    screen.use(f"learn/open/{HEATER}")
    assert screen.control("PFD of Trip FZAL-125")["value"] == "SIL 2"
    assert "disabled" in screen.control("↶ Undo")
    screen.use("PFD of Trip FZAL-125", "SIL 3").use("Confidence, λ", "0.9").use("↶ Undo")
    assert "Changed in this lesson Trip FZAL-125: PFD SIL 2 → SIL 3Reset" in screen.text
    assert screen.use("Reset").control("PFD of Trip FZAL-125")["value"] == "SIL 2"
    late = screen.use("PFD of Trip FZAL-125", "nonsense").control("PFD of Trip FZAL-125")["data-act"]
    assert late != own_key
    screen.use("Scenario").view._receive({"key": late, "value": "0.5", "id": "1"})
    assert "nonsense" not in screen.text
    assert study.to_data() == before
    assert screen.use("↶ Undo").control("PFD of Trip FZAL-125")["value"] == "SIL 2"


def test_the_address_names_the_lesson():
    screen = Offscreen(Dashboard()).use("Learn").use("learn/open/6-high-demand")
    again = Offscreen(Dashboard())
    again.view._receive({"key": "@address", "value": screen.frame["address"], "id": "1"})
    assert f"Lesson 6 of {len(LESSONS)}" in again.text
    again.view._receive({"key": "@address", "value": "?view=learn&lesson=gone", "id": "1"})
    assert "Glossary" in again.text


def test_an_uploaded_lesson_can_show_everything_and_its_text_stays_text():
    words = {"ask": MARKUP, "hint": MARKUP, "answer": f"[{MARKUP}](pfd)"}
    study = lopa.load("trips").to_data()
    study["layers"]["trip"]["name"] = MARKUP
    lesson = {
        **dict.fromkeys(["title", "summary", "text"], MARKUP),
        "study": study,
        "show": EXHIBITS,
        "inputs": ["layers > trip > pfd > parts > loop > voting", "layers > trip > test_interval"],
        "tasks": {MARKUP: {**words, "choices": {"a": MARKUP, "b": "No"}, "correct": "a"}},
    }
    screen = upload(Offscreen(LearnView()), "<img>.yaml", json.dumps(lesson))
    screen.use("Hint").use("Worked answer").use(MARKUP)
    assert f"Lesson {len(LESSONS) + 1} of {len(LESSONS) + 1}" in screen.text
    assert "✓ Right" in screen.text
    assert len(screen.frame["charts"]) == 6
    assert screen.text.count(MARKUP) >= 6
    assert "img" not in screen.page.tags + screen.use("All lessons").page.tags


def test_a_bad_file_is_explained_beside_the_other_lessons(tmp_path, monkeypatch):
    (tmp_path / "broken.yaml").write_text("title: Mine\ntext: [")
    monkeypatch.setenv("LOPA_LESSONS", str(tmp_path))
    screen = upload(Offscreen(LearnView()), "mine.yaml", "text: Hello\n<img>: 1")
    assert "broken.yaml, line " in screen.text
    assert "mine.yaml, line 2: <img>: Unknown key" in screen.text
    assert "img" not in screen.page.tags
    assert f"Lesson 1 of {len(LESSONS)}" in screen.use("learn/open/1-frequency-and-pfd").text


def test_an_emptied_input_is_asked_for():
    screen = Offscreen(LearnView()).use("learn/open/7-fuzzy-numbers").use("PFD of Automatic isolation", "")
    assert "Needs a PFD for Automatic isolation" in screen.text
    assert "5.63×10⁻⁴" in screen.use("Reset").text
