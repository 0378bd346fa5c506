"""The manual as the app shows it."""

from lxml import html
from offscreen import Offscreen

from lopa_dashboard import Dashboard
from lopa_dashboard.help import FOLDER, help_page


def test_help_holds_every_page_and_picture_and_fetches_nothing():
    page = html.fromstring(help_page())
    pages = {path.relative_to(FOLDER).with_suffix("").as_posix() for path in FOLDER.rglob("*.md")}
    assert set(page.xpath("//article/@id")) == pages
    sources = set(page.xpath("//@src"))
    assert all(source.startswith("data:image/png;") for source in sources)
    assert not page.xpath("//link | //script")
    inside = {link for link in page.xpath("//a/@href") if "://" not in link}
    assert inside <= {f"#{name}" for name in page.xpath("//@id")}


def test_in_a_notebook_help_is_handed_over_as_a_file(monkeypatch):
    page, files = Offscreen(Dashboard("cooling")), {}
    monkeypatch.setattr(type(page.screen), "download", lambda _, name, data: files.update({name: data}))
    assert "lopa-help.html" in page.use("Help").text
    assert "A first study in ten minutes" in files["lopa-help.html"].decode()
