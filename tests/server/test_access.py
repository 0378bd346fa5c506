import socket

import pytest
from click.testing import CliRunner

from lopa_core import LopaError
from lopa_dashboard.cli import main
from lopa_dashboard.server.access import Access


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
def test_loopback_is_private_and_needs_no_token(host):
    access = Access.of(host)
    assert (access.shared, access.token, access.addresses(80)) == (False, "", [f"http://{host}:80/"])


@pytest.mark.parametrize("options", [{"host": "0.0.0.0"}, {"host": "192.0.2.7"}, {"names": ["lopa.example"]}])
def test_anything_else_is_shared_behind_a_fresh_token(options):
    access = Access.of(**options)
    assert access.shared
    assert len(access.token) == 14
    assert access.token != Access.of(**options).token
    assert all(address.endswith(f"/?token={access.token}") for address in access.addresses(5006))


def test_without_a_token_visitors_are_still_visitors():
    access = Access.of("192.0.2.7", no_token=True)
    assert (access.shared, access.token) == (True, "")


@pytest.mark.parametrize("options", [{"token": " "}, {"token": "x", "no_token": True}, {"host": ""}])
def test_contradictions_are_refused(options):
    with pytest.raises(LopaError, match="--"):
        Access.of(**options)


def test_a_port_in_use_and_a_missing_study_are_told_in_words():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        result = CliRunner().invoke(main, ["serve", "--port", port, "--no-browser"])
    assert result.exit_code == 2
    assert f"cannot listen on 127.0.0.1, port {port}" in result.stderr
    result = CliRunner().invoke(main, ["serve", "heatre"])
    assert result.exit_code == 2
    assert "Did you mean 'heater'?" in result.stderr
