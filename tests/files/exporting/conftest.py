import os
import shutil
import subprocess

import pytest


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """Opens workbooks in LibreOffice, all in one launch, and returns them as it saves them."""
    program = shutil.which("soffice")
    if not program:
        if os.environ.get("CI"):
            pytest.fail("LibreOffice (soffice) is needed in CI.")
        pytest.skip("LibreOffice (soffice) is not installed.")
    profile = tmp_path_factory.mktemp("profile").as_uri()

    def convert(workbooks, suffix="xlsx"):
        folder = tmp_path_factory.mktemp("workbooks")
        paths = {key: folder / f"{number}.xlsx" for number, key in enumerate(workbooks)}
        for key, path in paths.items():
            path.write_bytes(workbooks[key])
        options = [f"-env:UserInstallation={profile}", "--headless", "--convert-to", suffix]
        command = [program, *options, "--outdir", folder / "saved", *paths.values()]
        subprocess.run(command, check=True, capture_output=True, timeout=300)
        return {key: (folder / "saved" / f"{path.stem}.{suffix}").read_bytes() for key, path in paths.items()}

    return convert
