from pathlib import Path

from lopa_core.files.documents.baseline import BaselineData
from lopa_core.files.documents.document import Document

EVERY_FIELD = Path(__file__).parents[1] / "study" / "format-1.yaml"


def test_a_twin_is_the_upload_as_read_and_shares_no_change():
    content = EVERY_FIELD.read_bytes()
    original, read_again = (Document.upload("a.yaml", content) for _ in range(2))
    first, second = original.twin(), original.twin()
    assert not set(first.study.walk()) & set(second.study.walk())
    assert [item.place for item in first.study.walk()] == [item.place for item in read_again.study.walk()]

    layer = next(iter(first.study.layers.values()))
    layer.notes = "Seen by the first alone"
    first.study.remembered[(layer.place, "code", "words")] = {}
    assert first.dirty and b"Seen by the first alone" in first.download()
    for other in (second, original.twin()):
        assert other.study.to_data() == BaselineData.of(other.study).now() == read_again.study.to_data()
        assert other.study.remembered == read_again.study.remembered
        assert not other.dirty and other.download() == content and other.key != first.key
