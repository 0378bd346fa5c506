"""A token makes a server shared, so that all of this is tested on the loopback address."""

from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import expect

from lopa_core.files.examples import examples as example_files

UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


def status(url, path="/", **headers):
    connection = HTTPConnection("127.0.0.1", urlsplit(url).port, timeout=30)
    try:
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status
    finally:
        connection.close()


def test_an_unexpected_host_or_origin_is_refused(examples):
    port = urlsplit(examples).port
    assert status(examples) == status(examples, Host=f"localhost:{port}") == 200
    assert status(examples, Host=f"elsewhere.example:{port}") == 403
    assert status(examples, Origin="http://elsewhere.example") == 403
    assert status(examples, "/ws", Origin=f"http://127.0.0.1:{port}", **UPGRADE) == 101
    assert status(examples, "/ws", Origin="http://elsewhere.example", **UPGRADE) == 403


def test_visitors_need_the_token_and_get_private_copies(shared, new_user):
    listening = [
        c.laddr.ip for c in psutil.Process(shared.process.pid).net_connections() if c.status == "LISTEN"
    ]
    assert set(listening) <= {"127.0.0.1"}
    bare = shared.url.partition("?")[0]
    assert status(bare) == status(bare, "/?token=wrong") == status(bare, "/ws", **UPGRADE) == 403
    assert status(bare, "/autoload.js?bokeh-autoload-element=x") == status(bare, "/help") == 403

    first = new_user().visit(f"{shared.url}&view=scenario")
    assert "token" not in first.page.url
    first.type("PFD of Trip FZAL-137", "1e-3").click("Keep in the study").sees("3.2×10⁻⁵ /yr", ".verdict")
    for width in (1024, 1240):
        first.page.set_viewport_size({"width": width, "height": 768})
        bar, views = (first.page.locator(each).bounding_box() for each in (".bar", ".bar nav"))
        assert bar["height"] <= views["height"] + 2, "the top bar wraps"

    second = new_user()
    second.page.goto(bare)
    second.faults.clear()  # the browser logs the refusal
    second.type("Token", "open-sesame").click("Scenario").sees("3.2×10⁻⁴ /yr", ".verdict")
    second.click("File")
    expect(second.page.locator(".menu-body")).to_contain_text("Download")
    expect(second.page.locator(".menu-body")).not_to_contain_text("Save")
    expect(second.page.locator(".lopa")).not_to_contain_text("private-folder")
    expect(second.page.get_by_role("button", name="Restore")).to_have_count(0)
    assert shared.study.read_bytes() == example_files()["heater"].read_bytes()
