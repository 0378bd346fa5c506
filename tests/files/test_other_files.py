"""Encodings that look alike, and files that are neither a study nor a worksheet."""

import io
import json
from zipfile import ZipFile

import pytest

from lopa_core import LopaError
from lopa_core.files.loading import read
from lopa_core.files.text import decode

WORDS = {
    "gb18030": ["场景,初始事件,频率,保护层", "液位控制失效", "储罐溢流,安全阀", "冷却水中断", "反应器超压"],
    "cp950": ["情境,起始事件,頻率,保護層", "液位控制失效", "儲槽溢流,安全閥", "冷卻水中斷", "反應器超壓"],
    "cp949": [
        "시나리오,개시사건,빈도,방호계층",
        "액위 제어 실패",
        "탱크 넘침,안전밸브",
        "냉각수 상실",
        "반응기 과압",
    ],
    "cp932": ["シナリオ,起因事象,頻度,防護層", "液面制御の故障", "タンク溢流,安全弁"],
    "cp1251": ["Сценарий,Причина,Частота,Слой защиты", "СЦЕНАРИЙ,ОТКАЗ НАСОСА,ЧАСТОТА"],
    "cp1252": ["Überdruck,Häufigkeit,80 °C,Öl läuft aus", "l’opérateur,défaillance,20 °C"],
}


@pytest.mark.parametrize(("encoding", "words"), [(page, each) for page in WORDS for each in WORDS[page]])
def test_a_few_words_are_enough_to_tell_the_code_page(encoding, words):
    text = f"Scenario,Cause,Frequency\nA,{words},0.1\n"
    assert decode(text.encode(encoding), "sheet.csv") == text


def zipped(*paths):
    output = io.BytesIO()
    with ZipFile(output, "w") as archive:
        for path in paths:
            archive.writestr(path, "<a/>")
    return output.getvalue()


def compound(stream):
    return b"\xd0\xcf\x11\xe0" + bytes(508) + stream.encode("utf-16-le")


OTHER_TOOL = json.dumps({"version": 3, "title": "Unit 2", "scenarios": [{"ief": 0.1, "ipls": []}]}).encode()


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.json", OTHER_TOOL, "another program's JSON, with the keys 'version', 'title'.*export"),
        ("a.txt", OTHER_TOOL, "another program's JSON.*export"),
        ("a.json", b'{"Nodes": [], "Links": []}', "another program's JSON.*export"),
        ("a.json", b'[{"ief": 0.1}]', "a list of records.*export"),
        ("a.json", b'{"results": [], "findings": []}', "results that this program printed.*Open the study"),
        ("a.ipynb", b'{"cells": [], "nbformat": 4}', "Jupyter notebook"),
        ("a.yml", b"name: lopa\nchannels: [main]\n", "another program's YAML.*'format: 1'"),
        ("a.yaml", b"decimal: ','\ncolumns: {Credit: rrf}\n", "mapping.*--mapping"),
        ("a.docx", zipped("word/document.xml"), "Word document.*Paste a table"),
        ("a.doc", compound("WordDocument"), "Word document.*Paste a table"),
        ("a.rtf", rb"{\rtf1 LOPA}", "Word document"),
        ("a.pptx", zipped("ppt/presentation.xml"), "presentation"),
        ("a.xlsx", compound("EncryptedPackage"), "password.*save it as .xlsx"),
        ("a.zip", zipped("unit.xlsx"), "archive.*Unpack"),
        ("a.yaml", b"%PDF-1.7\n\xff\xfe", "PDF document"),
        ("a.png", b"\x89PNG\r\n\x1a\n", "picture"),
        ("a.xml", b'<?xml version="1.0"?><Project/>', "another program's XML"),
        ("a.pha", bytes(range(256)) + b"\1\0\2\3" * 9, "another program's own file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_says_what_the_file_seems_to_be_and_what_to_do(name, data, message):
    with pytest.raises(LopaError, match=f"^{name}: this is not a study or a worksheet. It seems.*{message}"):
        read(data, name)


@pytest.mark.parametrize("text", ["title: A\nsenarios: {}\n", "format: 1\nsenarios: {}\nlayer: {}\n"])
def test_a_study_with_a_slip_still_gets_its_faults(text):
    with pytest.raises(LopaError, match="Did you mean 'scenarios'"):
        read(text.encode(), "a.yaml")
