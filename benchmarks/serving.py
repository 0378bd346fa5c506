"""A server in a process of its own, on the loopback address."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryDirectory

import psutil


@contextmanager
def serving(*arguments: str, cwd: str | None = None) -> Iterator[tuple[str, psutil.Process]]:
    """Run ``python -m`` with these arguments and then a free port. Gives the host and the process."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with TemporaryDirectory() as folder:
        command, environment = [sys.executable, "-m", *arguments, str(port)], {"LOPA_STATE_DIR": folder}
        server = subprocess.Popen(command, env=os.environ | environment, stdout=subprocess.DEVNULL, cwd=cwd)
        try:
            while not _listens(port):
                if server.poll() is not None:
                    raise RuntimeError("The server did not start.")
                time.sleep(0.2)
            yield f"127.0.0.1:{port}", psutil.Process(server.pid)
        finally:
            server.kill()
            server.wait()


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
