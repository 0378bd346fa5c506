from functools import cache

import pytest
from click.testing import CliRunner

from lopa_dashboard.cli import main


@pytest.fixture(scope="session")
def lopa():
    return lambda *arguments: CliRunner().invoke(main, [*map(str, arguments)], catch_exceptions=False)


@pytest.fixture(scope="session")
def written(lopa, tmp_path_factory):
    """The file that `lopa report` writes with these arguments. Each is written once."""

    @cache
    def write(suffix, *arguments):
        path = tmp_path_factory.mktemp("report") / f"report.{suffix}"
        done = lopa("report", *arguments, "-o", path)
        assert (done.exit_code, done.stdout, done.stderr) == (0, f"Wrote {path}.\n", "")
        return path

    return write
