"""A real `expert serve` on a free port of loopback, for the tests and the measurements of the page."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple


class Served(NamedTuple):
    """`address` is as the server printed it."""

    address: str
    pid: int


@contextmanager
def serving(*flags: str | Path) -> Iterator[Served]:
    command = [sys.executable, "-m", "expert", "serve", "--port", "0", *map(str, flags)]
    with subprocess.Popen(command, cwd=Path(__file__).parent.parent, stdout=subprocess.PIPE, text=True) as server:
        try:
            if not (printed := server.stdout.readline() if server.stdout else ""):
                raise RuntimeError("the server did not start")
            yield Served(printed.split()[-1], server.pid)
        finally:
            server.terminate()
