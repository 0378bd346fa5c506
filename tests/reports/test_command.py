"""``lopa report``, when it cannot write the report."""

import pytest


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("heater -o heater.docx", "heater.docx: a report is written as .html, .pdf or .pptx"),
        ("heater -o heater", "heater: a report is written as .html, .pdf or .pptx"),
        ("heater -o nowhere/heater.html", "not saved, because its folder does not exist"),
        ("heater -o folder.html", "this is a folder"),
        ("heater -o filed.html", "filed.html: not saved, because the file is read-only"),
        ("heater -o heater.html --alternative nobody", "nobody"),
        ("absent.yaml -o heater.html", "absent.yaml"),
        ("heater", "--output"),
    ],
)
def test_it_says_why_and_writes_nothing(arguments, said, lopa, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "folder.html").mkdir()
    (filed := tmp_path / "filed.html").write_bytes(b"signed")
    filed.chmod(0o444)
    done = lopa("report", *arguments.split())
    assert (done.exit_code, done.stdout) == (2, "") and said in done.stderr
    assert {path.name for path in tmp_path.rglob("*")} == {"folder.html", "filed.html"}
    assert filed.read_bytes() == b"signed"
